export interface Column {
  heading: string;
  cells: string[];
  align: 'left' | 'right';
}

/** One long name should not push the numbers of every line off the screen. */
const WIDEST_COLUMN = 48;

/** The headings and then the rows, aligned. A column with nothing in it is left out. */
export function layOut(columns: Column[]): string[] {
  const padded = columns
    .filter(({ cells }) => cells.some(Boolean))
    .map(({ heading, cells, align }) => {
      const texts = [heading, ...cells];
      const widest = texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
      return texts.map((text) => {
        const gap = ' '.repeat(Math.max(0, Math.min(widest, WIDEST_COLUMN) - widthOf(text)));
        return align === 'left' ? text + gap : gap + text;
      });
    });
  return (padded[0] ?? []).map((_, row) =>
    padded
      .map((texts) => texts[row])
      .join('  ')
      .trimEnd(),
  );
}

/** The cells that a terminal gives the text: none for a combining accent, two for an East Asian character. */
function widthOf(text: string): number {
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  return text.length - count(/[\u0300-\u036f]/g) + count(/[\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]/g);
}
