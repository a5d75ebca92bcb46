import { Addresses } from '../memory';
import { Workspace, acceptPivot } from './workspace';

/** Eliminates the thin columns from `from` up to `to`, whose targets start as given. Returns where those end. */
export function eliminateThin(space: Workspace, from: i32, to: i32, targets: Addresses): Addresses {
  const factor = space.factor;
  const start = factor.thinStart;
  for (let k = from; k < to; k++) {
    const diagonal = factor.entries.at(start[k]);
    const end = factor.entries.at(start[k + 1]);
    const inverse = 1 / acceptPivot(space, k, load<f64>(diagonal));
    factor.inverse[k] = inverse;
    for (let p = diagonal + 8; p < end; p += 8) {
      const entry = load<f64>(p);
      store<f64>(p, entry * inverse);
      let q = diagonal;
      do {
        q += 8;
        const target = targets[0];
        store<f64>(target, load<f64>(target) - entry * load<f64>(q));
        targets = targets.from(1);
      } while (q < p);
    }
  }
  return targets;
}
