import type { Format } from '../format';
import { checkName, COMPLETIONS } from './language/completions';
import { editQp } from './language/edit';
import { formatQp } from './language/formatter';
import { indexQp } from './language/syntax-index';
import { readQp } from './read';

export const qpFormat: Format = {
  id: 'qp',
  title: 'Quadric model',
  extensions: ['.qp'],
  read: readQp,
  language: { index: indexQp, completions: COMPLETIONS, checkName, format: formatQp, edit: editQp },
};
