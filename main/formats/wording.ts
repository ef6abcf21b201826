import type { DataKind } from '../core/data/dataset';

const LONGEST_QUOTE = 48;

export const KIND_WORDS: Record<DataKind, string> = {
  image: 'an image',
  series: 'a series of frames',
  spectrum: 'a spectrum',
  table: 'a table',
};

/** Text from a file, made short and printable for a one-line message. */
export function quote(text: string): string {
  const start = text.trim().slice(0, LONGEST_QUOTE);
  return `"${start.replace(/[\p{Cc}\s]+/gu, ' ')}${text.trim().length > LONGEST_QUOTE ? '…' : ''}"`;
}
