// What a finding is about: the objective, one row or variable, or those members of a family that share a fault.
import { OBJECTIVE } from '../../../solver/src/problem/problem';
import type { Span } from '../formats/diagnostic';
import { quote } from '../formats/diagnostic-log';
import { spanAt, type Family, type Model } from '../formats/model';
import { counted, grouped } from './text';

export interface Subject {
  /** The rows or variables at fault; messages speak of the first. */
  members: number[];
  /** Quoted: the family's name, or the one member's. */
  name: string;
  /** For a family, " in 3 of 200 rows, first at t = 7"; otherwise empty. */
  extent: string;
  span: Span;
}

/** The most findings of one kind. Nobody reads more, and a file with one fault on every line must not slow a check. */
export const MOST_FINDINGS = 1000;

/** One subject for each family among these rising rows or variables, and one for each of the others. */
export function subjectsOf(model: Model, kind: 'row' | 'variable', members: number[]): Subject[] {
  const { source } = model;
  const [families, names, spans] =
    kind === 'row'
      ? [model.rowFamilies, model.rowNames, source.rows]
      : [model.variableFamilies, model.variableNames, source.variables];
  const subjects: Subject[] = [];
  for (let from = 0, to = 1; from < members.length && subjects.length < MOST_FINDINGS; from = to++) {
    const first = members[from];
    if (first === OBJECTIVE) {
      subjects.push({ members: [first], name: quote(model.objectiveName), extent: '', span: source.objective });
      continue;
    }
    const family = familyOf(families, first);
    while (family && members[to] < family.first + family.count) to++;
    subjects.push({
      members: members.slice(from, to),
      name: quote(family?.name ?? names[first]),
      extent: family ? extentText(family, kind, first, to - from, names[first]) : '',
      span: spanAt(spans, first) ?? source.objective,
    });
  }
  return subjects;
}

/** The indexed family that holds this row or variable. Families are in rising order. */
export function familyOf(families: Family[], member: number): Family | undefined {
  const family = families.findLast(({ first }) => first <= member);
  return family && member < family.first + family.count && family.indexNames.length > 0 ? family : undefined;
}

function extentText(family: Family, kind: string, first: number, count: number, firstName: string): string {
  const { indexNames, subscripts } = family;
  const offset = (first - family.first) * indexNames.length;
  const place = indexNames.includes('')
    ? quote(firstName)
    : indexNames.map((name, k) => `${name} = ${subscripts[offset + k]}`).join(', ');
  return ` in ${grouped(count)} of ${counted(family.count, kind)}, ${count > 1 ? 'first at' : 'at'} ${place}`;
}
