import type { Completion } from './format';

export function keywordCompletions(details: Record<string, string>): Completion[] {
  return Object.entries(details).map(([label, detail]) => ({ label, kind: 'keyword', detail }));
}
