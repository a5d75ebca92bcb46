import { Factor } from '../factor';
import { Reals } from '../memory';

export function solve(factor: Factor, x: Reals): void {
  const size = factor.matrix.size;
  const w = factor.work;
  for (let k = 0; k < size; k++) w[k] = x[factor.order[k]];
  for (let k = 0; k < factor.thinCount; k++) {
    for (let p = factor.thinStart[k] + 1; p < factor.thinStart[k + 1]; p++)
      w[factor.rows[p]] -= factor.entries[p] * w[k];
  }
  for (let s = 0; s < factor.panelCount; s++) {
    const panel = factor.panels[s];
    const own = w.from(panel.first);
    for (let i = 1; i < panel.height; i++) {
      const row = panel.row(i);
      let sum = 0.0;
      for (let c = 0, end = min(i, panel.width); c < end; c++) sum += row[c] * own[c];
      w[panel.rows[i]] -= sum;
    }
  }
  for (let k = 0; k < size; k++) w[k] *= factor.inverse[k];
  backSubstitute(factor, x);
}

export function backSubstitute(factor: Factor, x: Reals): void {
  const w = factor.work;
  for (let s = factor.panelCount - 1; s >= 0; s--) {
    const panel = factor.panels[s];
    const own = w.from(panel.first);
    for (let i = panel.height - 1; i > 0; i--) {
      const row = panel.row(i);
      const known = w[panel.rows[i]];
      for (let c = 0, end = min(i, panel.width); c < end; c++) own[c] -= row[c] * known;
    }
  }
  for (let k = factor.thinCount - 1; k >= 0; k--) {
    let sum = w[k];
    for (let p = factor.thinStart[k] + 1; p < factor.thinStart[k + 1]; p++)
      sum -= factor.entries[p] * w[factor.rows[p]];
    w[k] = sum;
  }
  for (let k = 0; k < factor.matrix.size; k++) x[factor.order[k]] = w[k];
}

export function solvePair(factor: Factor, x: Reals, y: Reals): void {
  solve(factor, x);
  solve(factor, y);
}
