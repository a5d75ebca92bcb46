// LP and MPS have no indexed declarations, but the programs that write them keep the subscripts in the names.

/** Names that differ only in their subscripts, or in the numbers that end them. */
export interface Series {
  /** `risk` for `risk(7)` and `risk[7]`, and `risk_…` for `risk_7`. */
  name: string;
  /** This many members with one fault get one finding between them. */
  fewest: number;
}

/** People too call unrelated rows `c1`, `c2` and `c3`, so a number alone says less than a subscript. */
const FEWEST_NUMBERED = 11;

export function seriesOf(name: string): Series | undefined {
  const open = name.search(/[[(]/);
  // Pyomo ends the name of a row with an underscore.
  if (open > 0 && /[\])]_?$/.test(name)) return { name: name.slice(0, open), fewest: 2 };
  let end = name.length;
  let firstDigit = -1;
  while (end > 0 && '0123456789_.,'.includes(name[end - 1])) if (/\d/.test(name[--end])) firstDigit = end;
  return firstDigit < 0 ? undefined : { name: `${name.slice(0, firstDigit)}…`, fewest: FEWEST_NUMBERED };
}

/** The series among these members that have enough of them, by name. Members keep their order. */
export function seriesAmong(names: string[], members: number[]): Map<string, number[]> {
  const found = new Map<string, { fewest: number; members: number[] }>();
  for (const member of members) {
    const series = seriesOf(names[member]);
    if (!series) continue;
    if (!found.get(series.name)?.members.push(member)) found.set(series.name, { ...series, members: [member] });
  }
  const large = [...found].filter(([, series]) => series.members.length >= series.fewest);
  return new Map(large.map(([name, series]) => [name, series.members]));
}

/** How many of all the names each series has. */
export function seriesSizes(names: string[]): Map<string, number> {
  const sizes = new Map<string, number>();
  for (const name of names) {
    const series = seriesOf(name);
    if (series) sizes.set(series.name, (sizes.get(series.name) ?? 0) + 1);
  }
  return sizes;
}
