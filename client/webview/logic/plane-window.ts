// Chooses the part of the plane to draw for a model with two variables.
import type { PlaneQuadratic, Report } from '../../src/view-messages';
import { extent } from './numbers';

export type Point = [x: number, y: number];

/** A row or a variable's bounds: lower ≤ f(x, y) ≤ upper. */
export interface Limit {
  name: string;
  kind: 'constraint' | 'bound';
  f: PlaneQuadratic;
  lower: number;
  upper: number;
  /** It binds, or is part of the conflict. */
  binding: boolean;
}

export interface PlaneWindow {
  x: [number, number];
  y: [number, number];
}

/** A landmark this many times farther out than all nearer ones (a huge bound, say) is left out of the picture. */
const OUTLIER_RATIO = 25;
/** Corners are sought among this many lines, the nearest to the point of interest. */
const MOST_LINES = 40;
/** Up to this ratio of width to height both axes get one scale, so that a circle looks like one. */
const MOST_STRETCH = 4;
const MARGIN = 0.18;

export const evaluate = ([xx, xy, yy, a, b, c]: PlaneQuadratic, x: number, y: number): number =>
  (xx * x + xy * y + a) * x + (yy * y + b) * y + c;

export const gradient = ([xx, xy, yy, a, b]: PlaneQuadratic, x: number, y: number): Point => [
  2 * xx * x + xy * y + a,
  xy * x + 2 * yy * y + b,
];

export const levelsOf = ({ lower, upper }: Limit): number[] => [...new Set([lower, upper])].filter(Number.isFinite);

export function limitsOf({ variables, constraints, conflict, pictures }: Report): Limit[] {
  const axes: PlaneQuadratic[] = [
    [0, 0, 0, 1, 0, 0],
    [0, 0, 0, 0, 1, 0],
  ];
  const sources = [
    ['constraint', constraints, pictures?.plane?.constraints ?? []],
    ['bound', variables, axes],
  ] as const;
  return sources.flatMap(([kind, table, functions]) =>
    (table?.name ?? []).map((name, row) => ({
      name,
      kind,
      f: functions[row],
      lower: table?.lower[row] ?? -Infinity,
      upper: table?.upper[row] ?? Infinity,
      binding:
        !!table?.binding?.[row] || !!conflict?.members.some((member) => member.kind === kind && member.index === row),
    })),
  );
}

/** The solution of a·x + b·y = e, c·x + d·y = f, if there is just one. */
function solvePair([a, b, e]: number[], [c, d, f]: number[]): Point[] {
  const determinant = a * d - b * c;
  if (Math.abs(determinant) <= 1e-12 * (Math.abs(a * d) + Math.abs(b * c))) return [];
  return [[(e * d - b * f) / determinant, (a * f - e * c) / determinant]];
}

const stationaryPoint = ([xx, xy, yy, a, b]: PlaneQuadratic) => solvePair([2 * xx, xy, -a], [xy, 2 * yy, -b]);

/** Where f = level on the horizontal and the vertical line through a point. */
function crossings(f: PlaneQuadratic, level: number, [x, y]: Point): Point[] {
  const c = evaluate(f, x, y) - level;
  const roots = (a: number, b: number) => {
    const root = Math.sqrt(b * b - 4 * a * c);
    return (a === 0 ? [-c / b] : [(-b - root) / (2 * a), (-b + root) / (2 * a)]).filter(Number.isFinite);
  };
  const [gx, gy] = gradient(f, x, y);
  return [...roots(f[0], gx).map((t): Point => [x + t, y]), ...roots(f[2], gy).map((t): Point => [x, y + t])];
}

/** The corners of the box around the ellipse f = level; for another curve, its crossings near the focus. */
function outline(f: PlaneQuadratic, level: number, focus: Point): Point[] {
  const [xx, xy, yy] = f;
  const determinant = xx * yy - (xy * xy) / 4;
  const [centre] = stationaryPoint(f);
  if (!centre || determinant < 0) return [...crossings(f, level, focus), ...(centre ? [centre] : [])];
  const height = level - evaluate(f, ...centre);
  const [dx, dy] = [yy, xx].map((other) => Math.sqrt(Math.max(0, (height * other) / determinant)));
  return [-1, 1].map((side) => [centre[0] + side * dx, centre[1] + side * dy]);
}

const isLinear = ({ f }: Limit) => f[0] === 0 && f[1] === 0 && f[2] === 0;

function satisfies({ f, lower, upper }: Limit, point: Point): boolean {
  const value = evaluate(f, ...point);
  const room = 1e-7 * (1 + Math.abs(value));
  return value >= lower - room && value <= upper + room;
}

/** The corners of the region that the linear limits allow; if it is empty, all the points where they meet. */
function corners(linear: Limit[], [x, y]: Point): Point[] {
  const distance = ([a, b, level]: number[]) => Math.abs(a * x + b * y - level) / (Math.hypot(a, b) || 1);
  const lines = linear
    .flatMap((limit) => levelsOf(limit).map((level) => [limit.f[3], limit.f[4], level - limit.f[5]]))
    .sort((p, q) => distance(p) - distance(q))
    .slice(0, MOST_LINES);
  const meetings = lines.flatMap((line, i) => lines.slice(0, i).flatMap((other) => solvePair(line, other)));
  const allowed = meetings.filter((point) => linear.every((limit) => satisfies(limit, point)));
  return allowed.length > 0 ? allowed : meetings;
}

/** The points moved into the variables' bounds, unless that flattens them: the curves then lie wholly outside. */
function withinBounds(points: Point[], limits: Limit[]): Point[] {
  const bounds = limits.filter(({ kind }) => kind === 'bound');
  const clamp = (value: number, { lower = -Infinity, upper = Infinity }: Partial<Limit> = {}) =>
    Math.min(upper, Math.max(lower, value));
  const moved = points.map(([x, y]): Point => [clamp(x, bounds[0]), clamp(y, bounds[1])]);
  const spread = [0, 1].every((axis) => moved.some((point) => point[axis] !== moved[0][axis]));
  return spread ? moved : points;
}

/** The range of the values around `middle`, less those beyond the first wide gap. */
function nearRange(middle: number, values: number[]): [number, number] {
  const away = (value: number) => Math.abs(value - middle);
  let reach = Math.abs(middle) < 1e-6 ? 0 : Math.abs(middle);
  const kept = [middle];
  for (const value of values.filter(Number.isFinite).sort((a, b) => away(a) - away(b))) {
    if (away(value) < 1e-6 * (1 + Math.abs(middle))) continue;
    if (away(value) > (reach > 0 ? OUTLIER_RATIO * reach : 1e6)) break;
    reach = Math.max(reach, away(value));
    kept.push(value);
  }
  return extent(kept);
}

/** A window, `aspect` times as wide as it is high, on the focus and the landmarks near it, with room for a ray. */
export function chooseWindow(
  objective: PlaneQuadratic,
  limits: Limit[],
  focus: Point,
  aspect: number,
  ray: number[] = [0, 0],
): PlaneWindow {
  const linear = limits.filter(isLinear);
  const around = (some: Limit[]) =>
    some.flatMap((limit) => levelsOf(limit).flatMap((level) => outline(limit.f, level, focus)));
  const vertices = corners(linear, focus);
  const curves = around(vertices.length > 1 ? limits.filter((limit) => !isLinear(limit)) : limits);
  const landmarks = [...vertices, ...withinBounds(curves, limits), ...stationaryPoint(objective)];
  const [x, y] = [0, 1].map((axis) => {
    const [from, to] = nearRange(
      focus[axis],
      landmarks.map((point) => point[axis]),
    );
    return extent([from, to, focus[axis] + Math.sign(ray[axis]) * (to - from)]);
  });

  const fallback = Math.max(x[1] - x[0], y[1] - y[0]) || 2 * Math.max(1, ...focus.map(Math.abs));
  let [width, height] = [x[1] - x[0] || fallback, y[1] - y[0] || fallback];
  if (width < MOST_STRETCH * height && height < MOST_STRETCH * width) {
    [width, height] = [Math.max(width, height * aspect), Math.max(height, width / aspect)];
  }
  const widen = ([from, to]: [number, number], span: number): [number, number] => {
    const half = span * (0.5 + MARGIN);
    return [(from + to) / 2 - half, (from + to) / 2 + half];
  };
  return { x: widen(x, width), y: widen(y, height) };
}
