import type { Format } from '../format';
import { indexWith, readWith } from '../reading';
import { parseLp } from './parser';

export const lpFormat: Format = {
  id: 'lp',
  title: 'LP',
  extensions: ['.lp'],
  read: (text, options) => readWith(parseLp, text, options),
  language: { index: (text) => indexWith(parseLp, text), completions: [] },
};
