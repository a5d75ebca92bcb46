import { useEffect, useReducer } from 'preact/hooks';
import { useLasting } from './hooks';
import { listen, send } from './host';
import { announcement, EMPTY_SESSION, update } from './logic/session';
import { Notice } from './parts/basics';
import { Headline } from './parts/outcome';
import { Results } from './parts/results';
import { Running } from './parts/running';
import { Toolbar } from './parts/toolbar';

/** The last result stays in view this long, so that a quick solve replaces it without a flash. */
const LINGER_MILLISECONDS = 250;

export function App() {
  const [session, dispatch] = useReducer(update, EMPTY_SESSION);
  useEffect(() => listen(dispatch), []);
  const { run, result, failure, stale } = session;
  const live = useLasting(run !== undefined, LINGER_MILLISECONDS);
  const idle = useLasting(!run && !result && failure === undefined, 4 * LINGER_MILLISECONDS);

  return (
    <>
      <Toolbar solving={live} report={live ? undefined : result?.report} />
      <p class="spoken" role="status">
        {announcement(session)}
      </p>
      <main aria-busy={run !== undefined}>
        {live && run && <Running run={run} />}
        {failure !== undefined && (
          <Headline tone="bad" icon="error" title="Not solved">
            {failure}
          </Headline>
        )}
        {idle && (
          <Headline tone="plain" icon="info" title="No results yet">
            Solve the model to see them here.
          </Headline>
        )}
        {result && (
          // Hidden rather than removed, so that the tables keep their order and filters from solve to solve.
          <div hidden={live}>
            {stale && (
              <Notice icon="history" sticky>
                The model has changed since this solve.{' '}
                <button class="link" onClick={() => send({ kind: 'solve' })}>
                  Solve again
                </button>
              </Notice>
            )}
            <Results result={result} />
          </div>
        )}
      </main>
    </>
  );
}
