import type { Report, Table } from '../report';

/** The object that `quadric solve --json` prints. What does not apply is undefined, and so left out. */
export function toJson(report: Report): string {
  const { variables, constraints, conflict } = report;
  const result = {
    status: report.status,
    summary: report.summary,
    reducedAccuracy: report.reducedAccuracy,
    nearlyConvex: report.nearlyConvex,
    relaxed: report.relaxed,
    objective: report.objective,
    iterations: report.iterations,
    seconds: report.seconds,
    phases: report.phases,
    factor: report.factor,
    residuals: report.residuals,
    variables: variables?.value?.map((value, j) => ({ name: variables.name[j], value, dual: variables.dual?.[j] })),
    constraints: constraints?.value?.map((activity, k) => ({
      name: constraints.name[k],
      activity,
      dual: constraints.dual?.[k],
    })),
    certificate: certificateOf(report),
    conflict: conflict && {
      constraints: conflict.members.filter(({ kind }) => kind === 'constraint').map(({ name }) => name),
      bounds: conflict.members.filter(({ kind }) => kind === 'bound').map(({ name, side }) => ({ name, side })),
      minimal: conflict.minimal,
    },
    runaways: report.runaways?.map(({ name, rate, lacks }) => ({ name, rate, lacks })),
    diagnostics: report.diagnostics,
  };
  return `${JSON.stringify(result)}\n`;
}

function certificateOf({ variables, constraints, crossed }: Report): object | undefined {
  if (variables?.ray) return { ray: variables.ray.map((value, j) => ({ name: variables.name[j], value })) };
  if (!variables?.multiplier || !constraints) return undefined;
  const multipliers = (table: Table) => table.multiplier?.map((multiplier, k) => ({ name: table.name[k], multiplier }));
  return { constraints: multipliers(constraints), variables: multipliers(variables), crossed };
}
