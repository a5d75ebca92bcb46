import type { Iteration, Phase, Result, ToView } from '../../src/view-messages';

export interface Run {
  /** When it began, by this page's clock. */
  since: number;
  phase: Phase;
  log: Iteration[];
}

/** All that the view shows. */
export interface Session {
  run?: Run;
  result?: Result;
  failure?: string;
  stale: boolean;
}

export const EMPTY_SESSION: Session = { stale: false };

export function update(session: Session, message: ToView): Session {
  const { stale } = session;
  switch (message.kind) {
    case 'started':
      return { stale, result: session.result, run: { since: Date.now() - message.elapsed, phase: 'reading', log: [] } };
    case 'progress':
      return session.run
        ? { ...session, run: { ...session.run, phase: message.phase, log: session.run.log.concat(message.iterations) } }
        : session;
    case 'result':
      return { stale, result: message.result };
    case 'failed':
      return { stale, failure: message.message };
    case 'stale':
      return { ...session, stale: message.stale };
  }
}

/** What a screen reader says when the session changes. */
export function announcement({ run, result, failure }: Session): string {
  return run ? 'Solving.' : (failure ?? result?.report.summary ?? '');
}
