import { Factor, PANEL_WIDTH } from '../factor';
import { Addresses, Reals, array, record } from '../memory';
import { Strip } from './product';

/** What one thread needs for a numeric factorisation. */
@unmanaged
export class Workspace {
  factor!: Factor;
  /** For each row of the panel at hand, the address of its entries. */
  rowAddresses!: Addresses;
  /** The right-hand factor of a product, as `packRows` leaves it. */
  packed!: Reals;
  /** For each column of a product, its offset in bytes within a row of the target. */
  offsets!: Addresses;
  /** A row that takes what a tile computes beyond the last row. */
  spare!: Reals;
  strip!: Strip;
}

export function createWorkspace(factor: Factor): Workspace {
  const space = record<Workspace>();
  space.factor = factor;
  if (factor.panelCount == 0) return space;
  const columns = factor.matrix.size - factor.thinCount;
  const width = min(PANEL_WIDTH, columns + 3);
  space.rowAddresses = array<usize>(columns).from(-factor.thinCount);
  space.packed = array<f64>(width * width);
  space.offsets = array<usize>(width);
  space.spare = array<f64>(width);
  space.strip = record<Strip>();
  return space;
}
