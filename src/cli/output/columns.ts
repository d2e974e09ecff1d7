import { stripVTControlCharacters } from 'node:util';
import { styled } from './terminal.js';

const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu;

function widthOf(text: string): number {
  const plain = stripVTControlCharacters(text);
  return plain.length + (plain.match(WIDE)?.length ?? 0);
}

/** Lines with aligned columns. `align` has an `l` or an `r` for each column; the first `headings` rows are dimmed. */
export function columns(rows: string[][], align: string, headings = 1, indent = '  '): string {
  const widths = [...align].map((_, index) =>
    rows.reduce((widest, row) => Math.max(widest, widthOf(row[index] ?? '')), 0),
  );
  const pad = (text: string, index: number): string => {
    const gap = ' '.repeat((widths[index] ?? 0) - widthOf(text));
    return align[index] === 'r' ? gap + text : text + gap;
  };
  const lines = rows.map((row) => (indent + row.map(pad).join('  ')).trimEnd());
  return lines.map((line, index) => (index < headings ? styled('dim', line) : line)).join('\n');
}
