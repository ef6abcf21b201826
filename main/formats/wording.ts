import type { DataKind } from '../core/data/dataset';

const MAX_LISTED = 8;
const LONGEST_QUOTE = 48;

export const KIND_WORDS: Record<DataKind, string> = {
  image: 'an image',
  series: 'a series of frames',
  spectrum: 'a spectrum',
  table: 'a table',
};

export function listSome(items: readonly string[]): string {
  const rest = items.length - MAX_LISTED;
  return items.slice(0, MAX_LISTED).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

/** Text from a file, made short and printable for a one-line message. */
export function quote(text: string): string {
  const start = text.trim().slice(0, LONGEST_QUOTE);
  return `"${start.replace(/[\p{Cc}\s]+/gu, ' ')}${text.trim().length > LONGEST_QUOTE ? '…' : ''}"`;
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
