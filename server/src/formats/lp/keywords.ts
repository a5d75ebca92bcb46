import { isNameCharacter } from './lexer';

/** Each kind of section with its spellings in CPLEX, Gurobi, MOSEK, Xpress, HiGHS and SCIP. Longer ones come first. */
const SPELLINGS = {
  minimize: 'minimi[sz]e|minimum|min',
  maximize: 'maximi[sz]e|maximum|max',
  rows: 'subject to:?|subj to|such that|subjectto|suchthat|subject|such|s\\.t\\.|st\\.?',
  bounds: 'bounds?',
  lazy: 'lazy constraints|delayed rows',
  cuts: 'user cuts|model cuts',
  functions: 'general (?:constraints?|constrs)|gencons',
  general: 'generals?|gens?',
  integer: 'integers?|ints?',
  binary: 'binary|binaries|bins?',
  semi: 'semi-continuous|semi continuous|semi[- ]integers?|semis?|s\\.[ci]\\.|partial integers?|p\\.i\\.',
  sos: 'sos',
  piecewise: 'pwlobj|pwl',
  scenario: 'scenario',
  end: 'end',
};

export type SectionKind = keyof typeof SPELLINGS;

export interface Keyword {
  kind: SectionKind;
  end: number;
}

const KINDS = Object.keys(SPELLINGS) as SectionKind[];
let pattern: RegExp | undefined;

/** The keyword that starts with the word from `start` to `end`. It may run on over a second word. */
export function keywordAt(text: string, start: number, end: number): Keyword | undefined {
  pattern ??= new RegExp(
    Object.values(SPELLINGS)
      .map((spellings) => `(${spellings.replace(/(?<!-) /g, '[^\\S\\r\\n]+')})(?![\\w.])`)
      .join('|'),
    'iy',
  );
  pattern.lastIndex = start;
  const match = pattern.exec(text);
  if (!match) return undefined;
  const last = start + match[0].length;
  if (last < end || (last > end && last < text.length && isNameCharacter(text.charCodeAt(last)))) return undefined;
  return { kind: KINDS[match.indexOf(match[0], 1) - 1], end: last };
}

/** Whether a name is one that some solver takes for a keyword or a number. */
export function isReserved(name: string): boolean {
  return keywordAt(name, 0, name.length) !== undefined || /^(free|inf|infinity|nan)$/i.test(name);
}
