import { useEffect, useState } from 'preact/hooks';
import { PHASES } from '../../src/wording';
import type { Run } from '../logic/session';
import { Convergence } from '../pictures/convergence';
import { Log } from '../tables/log';
import { Figures, Headline } from './outcome';

export function Running({ run: { phase, log, since } }: { run: Run }) {
  const [now, setNow] = useState(Date.now());
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 200);
    return () => clearInterval(timer);
  }, []);
  const last = log.at(-1);

  return (
    <>
      <Headline tone="plain" icon="loading codicon-modifier-spin" title={`${PHASES[phase]}…`}>
        {phase === 'explaining'
          ? 'The model is infeasible. Rows and bounds that play no part in that are being set aside.'
          : 'You can go on editing meanwhile.'}
      </Headline>
      <Figures
        objective={last && { label: 'Objective so far', value: last.objective }}
        seconds={(now - since) / 1000}
        iterations={last?.iteration}
        residuals={last}
      />
      {last && (
        <>
          <Convergence log={log} />
          <Log log={log} follow />
        </>
      )}
    </>
  );
}
