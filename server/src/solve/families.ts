import type { Table } from './report';

/** The runs of two or more names that differ only in their subscripts or their trailing number: x[a], x(1), x_1, x1. */
export function familiesOf(names: string[]): Table['families'] {
  const runs: Table['families'] = [];
  names.forEach((name, first) => {
    const stem = stemOf(name);
    if (!stem) return;
    const run = runs.at(-1);
    if (run?.name === stem && run.first + run.count === first) run.count++;
    else runs.push({ name: stem, first, count: 1 });
  });
  return runs.filter(({ count }) => count > 1);
}

function stemOf(name: string): string | undefined {
  const bracket = name.search(/[[(]/);
  if (bracket >= 0) return name.slice(0, bracket);
  let end = name.length;
  while (end > 0 && '0123456789_.#-'.includes(name[end - 1])) end--;
  return end < name.length ? name.slice(0, end) : undefined;
}
