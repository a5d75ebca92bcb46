// Seeded models of six kinds, as LP text. At scale 1, 10 and 100 a sparse family has 10,000, 100,000 and a million
// variables; the dense one has 20,000, 200,000 and two million entries in its Q.

const VARIABLES_AT_SCALE_1 = 10_000;
const TERMS_IN_A_LINE = 8;

/** Uniform in [low, high), from a Lehmer generator. */
function randomSource(seed = 20_240_607) {
  return (low = -1, high = 1) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return low + ((high - low) * seed) / 2_147_483_647;
  };
}

const range = (length, item) => Array.from({ length }, (_, k) => item(k));
const number = (value) => String(Number(value.toPrecision(5)));
const term = (coefficient, name) => `${coefficient < 0 ? '-' : '+'} ${number(Math.abs(coefficient))} ${name}`;
const sum = (terms) => terms.map((text, k) => (k % TERMS_IN_A_LINE || k === 0 ? ` ${text}` : `\n ${text}`)).join('');

/** The objective is `linear` plus half of `quadratic`. Variables are non-negative unless `bounds` says otherwise. */
function lpText({ linear = [], quadratic, rows, bounds = [] }) {
  const objective = ` obj:${sum(linear)}\n + [${sum(quadratic)} ] / 2`;
  const named = rows.map((row, k) => ` c${k}:${row}`);
  return ['Minimize', objective, 'Subject To', ...named, 'Bounds', ...bounds, 'End', ''].join('\n');
}

/** Mean and variance of a portfolio under a factor model, in which each asset loads on 3 of 30 factors. */
function portfolio(n, random) {
  const exposures = range(30, (f) => [`- f${f}`]);
  for (let i = 0; i < n; i++) {
    for (const first of [0, 10, 20]) exposures[first + Math.floor(random(0, 10))].push(term(random(), `w${i}`));
  }
  return {
    linear: range(n, (i) => term(-random(0, 1), `w${i}`)),
    quadratic: [...range(n, (i) => term(random(0.5, 2), `w${i}^2`)), ...range(30, (f) => term(2, `f${f}^2`))],
    rows: [...exposures.map((terms) => `${sum(terms)} = 0`), `${sum(range(n, (i) => `+ w${i}`))} = ${n / 10}`],
    bounds: range(30, (f) => ` f${f} free`),
  };
}

/** The same aim with a full covariance matrix, and a cap on each weight. */
function covariance(size, random) {
  const n = Math.round(2 * Math.sqrt(size));
  const loadings = range(n, () => range(10, () => random()));
  const entry = (i, j) => loadings[i].reduce((total, value, f) => total + value * loadings[j][f], 0);
  const row = (i) => [...range(i, (j) => term(2 * entry(i, j), `w${j}*w${i}`)), term(entry(i, i) + 1, `w${i}^2`)];
  return {
    linear: range(n, (i) => term(-random(0, 1), `w${i}`)),
    quadratic: range(n, row).flat(),
    rows: [`${sum(range(n, (i) => `+ w${i}`))} = ${n / 10}`],
    bounds: range(n, (i) => ` w${i} <= 0.5`),
  };
}

/** Three masses on springs, with two bounded forces, held near rest against a disturbance over a long horizon. */
function control(n, random) {
  const steps = Math.round(n / 8);
  const model = { quadratic: [], rows: [], bounds: [] };
  for (let t = 1; t <= steps; t++) {
    const before = (coefficient, name, i) =>
      t > 1 && i >= 0 && i < 3 ? [term(-coefficient, `${name}${i}_${t - 1}`)] : [];
    for (let i = 0; i < 3; i++) {
      const springs = [...before(-0.4, 'p', i), ...before(0.2, 'p', i - 1), ...before(0.2, 'p', i + 1)];
      const force = i < 2 ? [term(-0.2, `u${i}_${t}`)] : [];
      model.rows.push(
        `${sum([`p${i}_${t}`, term(-0.2, `v${i}_${t}`), ...before(1, 'p', i)])} = 0`,
        `${sum([`v${i}_${t}`, ...before(0.98, 'v', i), ...springs, ...force])} = ${number(random(-0.3, 0.3))}`,
      );
      model.quadratic.push(term(2, `p${i}_${t}^2`), term(1, `v${i}_${t}^2`));
      model.bounds.push(` p${i}_${t} free`, ` v${i}_${t} free`);
      if (i === 2) continue;
      model.quadratic.push(term(0.2, `u${i}_${t}^2`));
      model.bounds.push(` -0.5 <= u${i}_${t} <= 0.5`);
    }
  }
  return model;
}

/** ½‖Ax − b‖² + λ‖x‖₁ with x = p − q, where each sample sees 3 features out of 12 that lie side by side. */
function lasso(n, random) {
  const [features, samples] = [Math.round(n / 4), Math.round(n / 2)];
  const truth = range(features, () => (random(0, 1) < 0.1 ? random(-5, 5) : 0));
  const sample = (i) => {
    const seen = [0, 4, 8].map((offset) => [((i >> 1) + offset + Math.floor(random(0, 4))) % features, random()]);
    const observed = seen.reduce((total, [j, a]) => total + a * truth[j], random(-0.1, 0.1));
    return `${sum([...seen.flatMap(([j, a]) => [term(a, `p${j}`), term(-a, `q${j}`)]), `- r${i}`])} = ${number(observed)}`;
  };
  return {
    linear: range(features, (j) => `+ 0.1 p${j} + 0.1 q${j}`),
    quadratic: range(samples, (i) => `+ r${i}^2`),
    rows: range(samples, sample),
    bounds: range(samples, (i) => ` r${i} free`),
  };
}

/** A linear classifier with hinge loss, on noisy samples that each have 4 of 40 features. */
function svm(n, random) {
  const truth = range(40, () => random());
  const sample = (i) => {
    const seen = [0, 10, 20, 30].map((first) => [first + Math.floor(random(0, 10)), random()]);
    const label = seen.reduce((total, [j, a]) => total + a * truth[j], random(-0.5, 0.5)) > 0 ? 1 : -1;
    return `${sum([...seen.map(([j, a]) => term(label * a, `w${j}`)), term(label, 'b'), `+ s${i}`])} >= 1`;
  };
  return {
    linear: range(n, (i) => `+ s${i}`),
    quadratic: range(40, (j) => `+ w${j}^2`),
    rows: range(n, sample),
    bounds: [...range(40, (j) => ` w${j} free`), ' b free'],
  };
}

/** An elastic string drawn through a long line of small ellipses: one quadratic row for each. */
function ellipses(n, random) {
  const count = Math.round(n / 2);
  const ellipse = (k) => {
    const quadratic = [term(random(1, 2), `x${k}^2`), term(random(), `x${k}*y${k}`), term(random(1, 2), `y${k}^2`)];
    return `${sum([term(random(-4, 4), `x${k}`), term(random(-4, 4), `y${k}`)])} + [${sum(quadratic)} ] <= 0.1`;
  };
  const tension = (name) => [
    ...range(count, (k) => term(4, `${name}${k}^2`)),
    ...range(count - 1, (k) => term(-4, `${name}${k}*${name}${k + 1}`)),
  ];
  return {
    linear: range(count, (k) => term(random(0, 2), `y${k}`)),
    quadratic: [...tension('x'), ...tension('y')],
    rows: range(count, ellipse),
    bounds: range(count, (k) => ` x${k} free\n y${k} free`),
  };
}

const GENERATORS = { portfolio, covariance, control, lasso, svm, ellipses };

export const FAMILIES = Object.keys(GENERATORS);

export function generate(family, scale) {
  return lpText(GENERATORS[family](Math.round(scale * VARIABLES_AT_SCALE_1), randomSource()));
}
