import { useMemo } from 'preact/hooks';
import type { Result, Table } from '../../src/view-messages';
import { count } from '../../src/wording';
import { findChanges } from '../logic/changes';
import { dearest } from '../logic/meaning';
import { formatCount } from '../logic/numbers';
import { isBinding } from '../logic/rows';
import { Convergence } from '../pictures/convergence';
import { Curve } from '../pictures/curve';
import { Eigenvalues } from '../pictures/eigenvalues';
import { Families } from '../pictures/families';
import { Plane } from '../pictures/plane';
import { SparsityPlot } from '../pictures/sparsity';
import { Log } from '../tables/log';
import { Meaning, ResultTable } from '../tables/result-table';
import { Section } from './basics';
import { WhatChanged } from './changes';
import { Conflict, Findings, Runaways } from './explanations';
import { Outcome } from './outcome';

const MOST_PRICES = 3;

function tally({ name, binding }: Table, state: string): string {
  const bound = binding?.filter(isBinding).length;
  return bound ? `${formatCount(bound)} of ${formatCount(name.length)} ${state}` : formatCount(name.length);
}

/** A finished solve: the outcome, then the reasons for it, then the details. */
export function Results({ result }: { result: Result }) {
  const { report } = result;
  const { status, variables, constraints, conflict, runaways, diagnostics, log, pictures = {} } = report;
  const { plane, curve, sparsity, eigenvalues } = pictures;
  const changes = useMemo(() => findChanges(result), [result]);
  const priced = status === 'optimal';
  const prices = useMemo(() => (priced && constraints ? dearest(constraints, MOST_PRICES) : []), [priced, constraints]);
  const nameOfQ = `Q of ${pictures.quadraticRow?.name ?? 'the objective'}`;
  const needs = pictures.quadraticRow?.needs ?? (report.sense === 'minimize' ? 'convex' : 'concave');
  const explained = !!conflict || !!runaways?.length || !!curve;

  return (
    <>
      <Outcome report={report} />
      {conflict && <Conflict conflict={conflict} />}
      {!!runaways?.length && <Runaways runaways={runaways} />}
      {diagnostics.length > 0 && <Findings diagnostics={diagnostics} />}
      {curve && (
        <Section title="The offending direction">
          <Curve curve={curve} />
        </Section>
      )}
      {changes && variables && constraints && <WhatChanged {...{ changes, variables, constraints }} />}
      {plane && variables && (
        <Section title="Feasible region">
          <Plane report={report} plane={plane} names={variables.name} />
        </Section>
      )}
      {!!variables?.name.length && (
        <Section title="Variables" note={tally(variables, 'at a bound')} folded={explained}>
          {variables.value && status !== 'unbounded' && <Families table={variables} />}
          <ResultTable kind="variable" table={variables} priced={priced} changes={changes?.variables} />
        </Section>
      )}
      {!!constraints?.name.length && (
        <Section title="Constraints" note={tally(constraints, 'binding')} folded={explained}>
          {prices.length > 0 && (
            <ul class="sentences" aria-label="The largest duals">
              {prices.map((row) => (
                <li>
                  <Meaning table={constraints} kind="constraint" row={row} priced linked />
                </li>
              ))}
            </ul>
          )}
          <ResultTable kind="constraint" table={constraints} priced={priced} changes={changes?.constraints} />
        </Section>
      )}
      {(sparsity?.A || sparsity?.Q || eigenvalues) && (
        <Section title="Structure" folded={explained && !curve}>
          <div class="side-by-side">
            {sparsity?.A && <SparsityPlot name="A, the rows’ linear terms" sparsity={sparsity.A} />}
            {sparsity?.Q && <SparsityPlot name={nameOfQ} sparsity={sparsity.Q} />}
          </div>
          {!!eigenvalues?.values.length && <Eigenvalues eigenvalues={eigenvalues} name={nameOfQ} needs={needs} />}
        </Section>
      )}
      {log.length > 0 && (
        <Section title="Convergence" note={count(report.iterations ?? log.length, 'iteration')} folded={explained}>
          <Convergence log={log} />
          <Log log={log} />
        </Section>
      )}
    </>
  );
}
