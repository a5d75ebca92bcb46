// Chooses the picture for an indexed variable.
import type { Table } from '../../src/view-messages';
import { allRows } from './rows';

export type Family = Table['families'][number];

/** Up to this many members, each gets a bar with its name beside it. */
const MOST_LABELLED_BARS = 16;
/** There are this many colours that can be told apart in every theme. */
const MOST_LINES = 6;
/** Fewer numbered members than this are separate things more often than a series. */
const SHORTEST_SERIES = 9;

export type FamilyPicture =
  | { kind: 'labelled-bars' | 'bars'; rows: number[]; labels: string[]; values: number[] }
  | { kind: 'lines'; x: number[]; lines: { label: string; values: (number | null)[] }[] };

/** `flow[a,2]` in the family `flow` gives `a,2`, and `x_12` in `x` gives `12`. */
export function subscript(name: string, family: string): string {
  const rest = name.startsWith(family) ? name.slice(family.length) : name;
  return rest.replace(/^[[(](.*)[\])]$/, '$1').replace(/^[_.](?=.)/, '') || name;
}

const isNumeric = (text: string) => text !== '' && Number.isFinite(Number(text));

export function familyPicture(table: Table, { name, first, count }: Family): FamilyPicture {
  const labelOf = (row: number) => subscript(table.name[row], name);
  const rows = allRows(count).map((member) => first + member);
  // An LP file lists its variables in order of appearance, which may be x2, x1, x3.
  if (count <= MOST_LABELLED_BARS && rows.map(labelOf).every(isNumeric))
    rows.sort((a, b) => Number(labelOf(a)) - Number(labelOf(b)));
  const labels = rows.map(labelOf);
  const values = rows.map((row) => table.value?.[row] ?? 0);
  const parts = labels.map((label) => label.split(','));
  const arity = parts[0].length;
  if (arity <= 2 && parts.every((own) => own.length === arity)) {
    for (const axis of allRows(arity)) {
      const picture = linesAlong(axis, name, parts, values);
      if (picture) return picture;
    }
  }
  return { kind: count <= MOST_LABELLED_BARS ? 'labelled-bars' : 'bars', rows, labels, values };
}

/** Lines along one numeric subscript, with one line for each value of the other, if there is another. */
function linesAlong(axis: number, name: string, parts: string[][], values: number[]): FamilyPicture | undefined {
  if (!parts.every((own) => isNumeric(own[axis]))) return undefined;
  const labelOf = (own: string[]) => (own.length === 1 ? name : `${name}[${own.with(axis, '·')}]`);
  const x = [...new Set(parts.map((own) => Number(own[axis])))].sort((a, b) => a - b);
  const labels = [...new Set(parts.map(labelOf))];
  if (x.length < SHORTEST_SERIES || labels.length > MOST_LINES) return undefined;

  const place = new Map(x.map((at, position) => [at, position]));
  const lines = labels.map((label) => ({ label, values: new Array<number | null>(x.length).fill(null) }));
  parts.forEach((own, member) => {
    lines[labels.indexOf(labelOf(own))].values[place.get(Number(own[axis])) ?? 0] = values[member];
  });
  return { kind: 'lines', x, lines };
}
