/** What a section does with each of its data lines, and when it ends. */
export interface Section {
  line(): void;
  close?(): void;
}

export const SKIPPED: Section = { line() {} };

/** A section that treats its first line in one way, and then goes on as `rest`. */
export function withFirstLine(first: () => void, rest = SKIPPED, ifEmpty?: () => void): Section {
  let isFirst = true;
  return {
    line() {
      if (isFirst) first();
      else rest.line();
      isFirst = false;
    },
    close: () => (isFirst ? ifEmpty?.() : undefined),
  };
}
