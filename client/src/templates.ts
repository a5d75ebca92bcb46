// The examples, read as templates for a new model.
import { posix } from 'node:path';
import { freeName } from './file-names';

const COMMENT_LINE = /^\s*[#\\*!]+\s*(.*)$/;
const FROM_CLAUSE = /(?<=^[^#\n]*\bfrom\s+")[^"\n]+(?=")/gm;

/** The first sentence of the comment with which the text begins. */
export function describeTemplate(text: string): string {
  const comment: string[] = [];
  for (const line of text.trimStart().split(/\r?\n/)) {
    const words = COMMENT_LINE.exec(line)?.[1];
    if (!words) break;
    comment.push(words);
  }
  return comment.join(' ').split(/(?<=\.)\s/)[0];
}

export interface Copy {
  name: string;
  text: string;
  /** The name of each data file's copy, by the path that the template gives. */
  data: Map<string, string>;
}

/** Names a template and its data files so that they replace none of the files already in the folder. */
export function planCopy(name: string, text: string, existing: string[]): Copy {
  const data = new Map<string, string>();
  const copyOf = (path: string): string => {
    const copy = data.get(path) ?? freeName(posix.basename(path), [...existing, ...data.values()]);
    data.set(path, copy);
    return copy;
  };
  return { name: freeName(name, existing), text: text.replace(FROM_CLAUSE, copyOf), data };
}
