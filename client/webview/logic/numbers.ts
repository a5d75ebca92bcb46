/** Smaller than this, a value is the solver's rounding in nearly every model; it is shown, but faintly. */
const NEGLIGIBLE = 1e-8;

export const isNegligible = (value: number): boolean => Math.abs(value) < NEGLIGIBLE;

/** At most `digits` significant digits, in a form that pastes into any program. JSON turns NaN into null. */
export function formatNumber(value: number | null | undefined, digits = 6): string {
  if (value === null || value === undefined || Number.isNaN(value)) return '';
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '-∞';
  if (value === 0) return '0';
  const size = Math.abs(value);
  if (size < 1e-4 || size >= 1e12) {
    const shown = isNegligible(value) ? Math.min(digits, 2) : digits;
    return Number(value.toPrecision(shown)).toExponential().replace('e+', 'e');
  }
  return String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

export const formatChange = (change: number): string => (change > 0 ? '+' : '') + formatNumber(change, 3);

export function formatResidual(residual: number | null): string {
  if (residual === null || !Number.isFinite(residual)) return '–';
  return residual === 0 ? '0' : residual.toExponential(1).replace('e+', 'e');
}

export function formatSeconds(seconds: number): string {
  if (seconds < 0.001) return '< 1 ms';
  if (seconds < 0.9995) return `${Math.round(seconds * 1000)} ms`;
  if (seconds < 59.95) return `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)} min ${whole % 60} s`;
}

export const formatCount = (n: number): string => n.toLocaleString('en');

/** The least and the greatest. Unlike Math.min(...values), it takes any number of them. */
export function extent(values: Iterable<number>): [number, number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  return [least, greatest];
}
