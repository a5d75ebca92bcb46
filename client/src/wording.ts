// The words that the status bar, the notifications and the results view share.
import type { Iteration, ModelStatus, Phase } from '../../server/src/lsp/messages';

export const PHASES: Record<Phase, string> = {
  reading: 'Reading the model',
  checking: 'Checking convexity',
  solving: 'Solving',
  explaining: 'Looking for the conflict',
};

export const VERDICTS: Record<ModelStatus['status'], string> = {
  convex: 'convex',
  nonconvex: 'not convex',
  unsupported: 'unsupported',
  invalid: 'has errors',
};

export const count = (n: number, noun: string): string => `${n.toLocaleString('en')} ${noun}${n === 1 ? '' : 's'}`;

export const describeSize = ({ variables, constraints }: ModelStatus): string =>
  `${count(variables, 'variable')}, ${count(constraints, 'constraint')}`;

export const describeProgress = (phase: Phase, last?: Iteration): string =>
  phase === 'solving' && last ? `Solving, iteration ${last.iteration}` : PHASES[phase];

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** A notification turns `[text](command:…)` into a link. A zero-width space keeps a user's name from becoming one. */
export const plain = (text: string): string => text.replaceAll('](', ']\u200b(');
