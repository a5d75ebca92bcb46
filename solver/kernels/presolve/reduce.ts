import { Form } from '../form';
import { Ints, NONE, array, ints, record } from '../memory';
import { Reductions } from './presolve';

/** What is left after the reductions, in arrays of its own. It sets their `origin` and `constant`. */
export function reduce(reductions: Reductions): Form {
  const full = reductions.form;
  const form = record<Form>();
  const place = ints(full.n + full.m);
  const origin = ints(full.n + full.m);
  let size = 0;
  for (let t = 0; t < full.n + full.m; t++) {
    place[t] = reductions.gone[t] ? NONE : size;
    if (reductions.gone[t]) continue;
    origin[size++] = t;
    if (t < full.n) form.n++;
  }
  form.m = size - form.n;
  form.end = full.end - (full.n + full.m - size);
  form.lower = array<f64>(size);
  form.upper = array<f64>(size);
  for (let t = 0; t < size; t++) {
    form.lower[t] = (t < form.n ? reductions.lower : full.lower)[origin[t]];
    form.upper[t] = (t < form.n ? reductions.upper : full.upper)[origin[t]];
  }
  reductions.origin = origin;
  reduceObjective(reductions, place, form);
  reduceRows(reductions, place, form);
  return form;
}

export function fixedObjective(reductions: Reductions): f64 {
  return reductions.constant;
}

function reduceObjective(reductions: Reductions, place: Ints, form: Form): void {
  const full = reductions.form;
  const fixed = reductions.lower;
  const q = array<f64>(form.n);
  for (let j = 0; j < full.n; j++) {
    if (place[j] != NONE) q[place[j]] = full.q[j];
    else reductions.constant += full.q[j] * fixed[j];
  }
  form.q = q;
  form.pRow = ints(full.count);
  form.pColumn = ints(full.count);
  form.pValue = array<f64>(full.count);
  for (let p = 0; p < full.count; p++) {
    const i = full.pRow[p];
    const j = full.pColumn[p];
    const value = full.pValue[p];
    if (place[i] != NONE && place[j] != NONE) {
      form.pRow[form.count] = place[i];
      form.pColumn[form.count] = place[j];
      form.pValue[form.count++] = value;
    } else if (place[i] != NONE) q[place[i]] += value * fixed[j];
    else if (place[j] != NONE) q[place[j]] += value * fixed[i];
    else reductions.constant += (i == j ? 0.5 : 1) * value * fixed[i] * fixed[j];
  }
}

/** The remaining rows, with the fixed variables' share moved into their bounds. */
function reduceRows(reductions: Reductions, place: Ints, form: Form): void {
  const full = reductions.form;
  form.start = ints(form.m + 1);
  form.index = ints(full.start[full.m]);
  form.value = array<f64>(full.start[full.m]);
  for (let k = 0, count = 0, next = 0; k < form.m; k++) {
    let row = reductions.origin[form.n + k] - full.n;
    let factor: f64 = 1;
    let share: f64 = 0;
    if (next < reductions.substitutionCount && reductions.substitutions[next].coneRow == row) {
      const substitution = reductions.substitutions[next++];
      row = substitution.equality;
      factor = substitution.factor;
      share = -full.lower[full.n + row];
    }
    for (let p = full.start[row]; p < full.start[row + 1]; p++) {
      const j = full.index[p];
      if (place[j] == NONE) share += full.value[p] * reductions.lower[j];
      else {
        form.index[count] = place[j];
        form.value[count++] = factor * full.value[p];
      }
    }
    form.lower[form.n + k] -= factor * share;
    form.upper[form.n + k] -= factor * share;
    form.start[k + 1] = count;
  }
}
