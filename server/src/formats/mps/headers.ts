import type { MpsRecord } from './record';

export const UNSUPPORTED_SECTIONS = new Map([
  ['SOS', 'SOS constraints'],
  ['SETS', 'SOS constraints'],
  ['INDICATORS', 'Indicator constraints'],
  ['LAZYCONS', 'Lazy constraints'],
  ['DELAYEDROWS', 'Lazy constraints'],
  ['USERCUTS', 'User cuts'],
  ['MODELCUTS', 'User cuts'],
  ['GENCONS', 'General constraints'],
  ['PWLOBJ', 'Piecewise-linear functions'],
  ['PWLNAM', 'Piecewise-linear functions'],
  ['PWLCON', 'Piecewise-linear functions'],
  ['SCENARIOS', 'Scenarios'],
]);

const PLAIN_HEADERS = ['ROWS', 'COLUMNS', 'RHS', 'RANGES', 'BOUNDS', 'QUADOBJ', 'QMATRIX', 'ENDATA'];
const HEADERS_WITH_ARGUMENTS = ['NAME', 'OBJSENSE', 'OBJSEN', 'OBJNAME', 'QSECTION', 'QCMATRIX', 'CSECTION'];

export function isHeaderWord(word: string): boolean {
  const upper = word.toUpperCase();
  return PLAIN_HEADERS.includes(upper) || HEADERS_WITH_ARGUMENTS.includes(upper) || UNSUPPORTED_SECTIONS.has(upper);
}

/**
 * The section that the line starts, in upper case. Free files may have data in column 1, under names such as `RHS`,
 * so a header that takes no argument must have fewer words than such a line.
 */
export function headerOf(record: MpsRecord): string | undefined {
  const word = record.word(0).toUpperCase();
  if (HEADERS_WITH_ARGUMENTS.includes(word)) return word;
  return isHeaderWord(word) && (record.count < 3 || /^[$*]/.test(record.word(1))) ? word : undefined;
}
