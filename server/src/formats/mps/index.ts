import type { Format } from '../format';
import { indexWith, readWith } from '../reading';
import { parseMps } from './parser';

export const mpsFormat: Format = {
  id: 'mps',
  title: 'MPS',
  extensions: ['.mps', '.qps'],
  read: (text, options) => readWith(parseMps, text, options),
  language: { index: (text) => indexWith(parseMps, text), completions: [] },
};
