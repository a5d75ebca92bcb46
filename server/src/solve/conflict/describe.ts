import { boundedText, statementText } from '../../analysis/algebra';
import type { Reading } from '../read';
import type { ConflictMember, Report } from '../report';
import type { Conflict } from './find';
import { boundOf, type Member } from './subproblem';

const MOST_TERMS = 6;

/** The conflict in the user's names: the rows, and then the bounds. */
export function describeConflict(reading: Reading, { members, minimal }: Conflict): NonNullable<Report['conflict']> {
  return { members: members.map((member) => describeMember(reading, member)), minimal };
}

function describeMember({ model, locator }: Reading, member: Member): ConflictMember {
  const { problem, source } = model;
  if (member < problem.m) {
    const [text, line] = [statementText(model, member, MOST_TERMS), locator.lineOf(source.rows, member)];
    return { kind: 'constraint', index: member, name: model.rowNames[member], text, line };
  }
  const { index, side } = boundOf(problem, member);
  const name = model.variableNames[index];
  const bounds = { lower: -Infinity, upper: Infinity, [side]: problem[side][index] };
  // A bound that the format gives by default has no place of its own.
  const line = locator.lineOf(source[`${side}Bounds`], index) || locator.lineOf(source.variables, index);
  return { kind: 'bound', index, name, side, text: boundedText(name, bounds.lower, bounds.upper), line };
}
