// A ranged row is given as one end b and a width R. For some pairs of doubles no double R makes b + R, rounded, the
// other end. So a width written with more digits than a double holds is added in decimal arithmetic, and rounded once.

/** More digits than `String` gives any double, even a large one padded with zeros. */
const EXACT_DIGITS = 22;

/** Keeps the integers small. Widths beyond it are added as doubles. */
const MAX_EXPONENT = 1000;

/** digits · 10^exponent */
interface Decimal {
  digits: bigint;
  exponent: number;
}

function parse(text: string): Decimal | undefined {
  const match = /^([+-]?\d+)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text);
  if (!match || text.length > MAX_EXPONENT) return undefined;
  const [, whole, fraction = '', power = '0'] = match;
  const exponent = Number(power) - fraction.length;
  return Math.abs(exponent) > MAX_EXPONENT ? undefined : { digits: BigInt(whole + fraction), exponent };
}

function add(a: Decimal, b: Decimal, sign: bigint): Decimal {
  const exponent = Math.min(a.exponent, b.exponent);
  const scaled = (x: Decimal): bigint => x.digits * 10n ** BigInt(x.exponent - exponent);
  return { digits: scaled(a) + sign * scaled(b), exponent };
}

/** `side` + `direction` · |`width`|, where `written` is the width's text. */
export function otherEnd(side: number, direction: 1 | -1, width: number, written: string): number {
  const exact = written.length >= EXACT_DIGITS ? parse(written.replace(/^-/, '')) : undefined;
  const start = exact && String(exact.digits).length >= EXACT_DIGITS ? parse(String(side)) : undefined;
  if (!exact || !start) return side + direction * Math.abs(width);
  const { digits, exponent } = add(start, exact, BigInt(direction));
  return Number(`${digits}e${exponent}`);
}

/** The text of a width for which `otherEnd` leads from `lower` to `upper` exactly. Both are finite. */
export function exactWidth(lower: number, upper: number): string {
  const { digits, exponent } = add(parse(String(upper))!, parse(String(lower))!, -1n);
  const text = String(digits);
  return `${text[0]}.${text.slice(1).padEnd(EXACT_DIGITS - 1, '0')}e${exponent + text.length - 1}`;
}
