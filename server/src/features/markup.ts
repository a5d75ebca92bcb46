// Hovers are built from these pieces, so that whatever comes from a model can only ever be shown as text.
import { printable } from '../solve/printable';

export type Inline = string | { code: string } | { strong: string };

/** A paragraph, or lines in a fixed-width font, which may be coloured as a language. */
export type Block = Inline[] | { lines: string[]; language?: string };

export function toMarkdown(blocks: Block[]): string {
  return blocks
    .map((block) => (Array.isArray(block) ? block.map(inlineMarkdown).join('') : fenced(block)))
    .join('\n\n');
}

export function toPlainText(blocks: Block[]): string {
  const plain = (inline: Inline) =>
    typeof inline === 'string' ? inline : 'code' in inline ? inline.code : inline.strong;
  return blocks
    .map((block) => (Array.isArray(block) ? oneLine(block.map(plain).join('')) : block.lines.map(oneLine).join('\n')))
    .join('\n\n');
}

/** Some editors turn `[text](command:…)` in a notification into a link. A zero-width space prevents that. */
export function withoutLinks(text: string): string {
  return oneLine(text).replaceAll('](', ']\u200b(');
}

/** Rows of cells as aligned lines: the first column to the left, and the others to the right. */
export function aligned(rows: string[][]): string[] {
  const widths = rows[0].map((_, c) => Math.max(...rows.map((row) => row[c].length)));
  const pad = (cell: string, c: number) => (c === 0 ? cell.padEnd(widths[c]) : cell.padStart(widths[c]));
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}

const oneLine = (text: string) => printable(text.replace(/[\t\r\n]+/g, ' '));

/** Escapes what starts markup, HTML, an entity, an icon or a bare link, and what starts a list at the line's start. */
function escaped(text: string): string {
  return oneLine(text)
    .replace(/[\\`*_[\]<>&#|~$@]|:(?=\/)|(?<=www)\./gi, '\\$&')
    .replace(/^(\s*\d*)([-+.)])(?=\s|$|-)/, '$1\\$2');
}

function inlineMarkdown(inline: Inline): string {
  if (typeof inline === 'string') return escaped(inline);
  if ('strong' in inline) return `**${escaped(inline.strong)}**`;
  const code = oneLine(inline.code);
  const fence = fenceFor(code, 1);
  return fence.length > 1 ? `${fence} ${code} ${fence}` : `${fence}${code || ' '}${fence}`;
}

function fenced({ lines, language = 'text' }: Exclude<Block, Inline[]>): string {
  const body = lines.map(oneLine).join('\n');
  const fence = fenceFor(body, 3);
  return `${fence}${language}\n${body}\n${fence}`;
}

/** More backticks than the text has in a row. */
function fenceFor(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}
