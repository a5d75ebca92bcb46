import { Factor } from '../factor';
import { applyUpdate, eliminatePanel, openPanel } from './panel';
import { eliminateThin } from './thin';
import { Workspace } from './workspace';

/** Factorises K + diag(shift). Returns how many pivots were replaced, or −1 if one was not finite. */
export function factorise(space: Workspace, threshold: f64, replacement: f64): i32 {
  const factor = space.factor;
  factor.threshold = threshold;
  factor.replacement = replacement;
  space.replaced = 0;
  space.failed = false;
  assemble(factor);
  eliminateThin(space, 0, factor.thinCount, factor.targets);
  for (let s = 0; s < factor.panelCount; s++) {
    const panel = factor.panels[s];
    openPanel(space, panel);
    for (let u = 0; u < panel.updateCount; u++) applyUpdate(space, panel, panel.updates[u]);
    eliminatePanel(space, panel);
  }
  return space.failed ? -1 : space.replaced;
}

/** Copies K + diag(shift) into the factor's storage. */
function assemble(factor: Factor): void {
  const matrix = factor.matrix;
  const destinations = factor.destinations;
  const values = matrix.values;
  const start = matrix.start;
  const shift = matrix.shift;
  memory.fill(factor.entries.at(0), 0, (<usize>factor.entryCount) << 3);
  for (let p = 0, end = start[matrix.size]; p < end; p++) store<f64>(destinations[p], values[p]);
  for (let j = 0, size = matrix.size; j < size; j++) store<f64>(destinations[start[j]], values[start[j]] + shift[j]);
}
