import { InputError } from '../../core/input-error';
import type { InputFile } from '../files/input-file';
import { UNKNOWN_FORMAT } from '../foreign';
import { checkTextSize } from '../limits';
import { quote } from '../wording';

const BYTE_ORDER_MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

/** Control codes, but for blanks, line ends, padding and the end-of-file mark of DOS; and what could not be decoded. */
const NOT_TEXT = /[^\0\t-\r\cZ -\ufffc]/g;
/** Random bytes have ten times this share of such codes. A damaged heading has a few. */
const MAX_STRAYS = 0.01;
const WIDE_FORM_OFFSET = 0xfee0;

/** UTF-16 without a mark shows in the zero half of each digit. */
function wideEncodingOf(head: Buffer): string | undefined {
  const mark = BYTE_ORDER_MARKS.find(([bytes]) => head.toString('hex', 0, 4).startsWith(bytes));
  if (mark) return mark[1];
  const zeros = [0, 0];
  head.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  const [even, odd] = zeros.map((count) => (2 * count) / head.length);
  if (odd > 0.3 && even < odd / 4) return 'utf-16le';
  return even > 0.3 && odd < even / 4 ? 'utf-16be' : undefined;
}

/** Cyrillic words are runs of high bytes, while Western accents stand alone among plain letters. */
function codePageOf(bytes: Buffer): string {
  const runs = bytes.toString('latin1', 0, 2 ** 16).match(/[\xc0-\xff]+/g) ?? [];
  const inWords = runs.filter((run) => run.length > 1).join('').length;
  return 2 * inWords > runs.join('').length ? 'windows-1251' : 'windows-1252';
}

/** Counts codes that no text has. Some instruments pad their header fields with zeros, so those may be many. */
function isText(text: string): boolean {
  const zeros = text.length - text.replaceAll('\0', '').length;
  const strays = text.length - text.replace(NOT_TEXT, '').length;
  return zeros < text.length / 2 && strays <= Math.max(1, MAX_STRAYS * text.length);
}

export function looksLikeText(head: Buffer): boolean {
  const wide = wideEncodingOf(head);
  if (!wide?.startsWith('utf-16'))
    return wide?.startsWith('utf-32') || isText(head.toString('latin1'));
  const units = Buffer.from(head.subarray(0, head.length - (head.length % 2)));
  return isText((wide === 'utf-16be' ? units.swap16() : units).toString('utf16le'));
}

function decodeUtf8(bytes: Buffer): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

async function decode(bytes: Buffer, encoding: string): Promise<string> {
  const { default: iconv } = await import('iconv-lite');
  if (iconv.encodingExists(encoding)) return iconv.decode(bytes, encoding);
  const problem = `--encoding ${quote(encoding)} is not known`;
  throw new InputError(
    `${problem}; try utf-8, utf-16le, windows-1251 or windows-1252.`,
    'encoding',
  );
}

export interface DecodedText {
  /** With `\n` between lines. */
  readonly text: string;
  readonly encoding: string;
}

export async function readText(file: InputFile, chosen?: string): Promise<DecodedText> {
  checkTextSize(file);
  const bytes = file.read(0, file.size);
  const stated = chosen ?? wideEncodingOf(file.head());
  const unicode = stated === undefined || stated === 'utf-8' ? decodeUtf8(bytes) : undefined;
  const encoding = stated ?? (unicode === undefined ? codePageOf(bytes) : 'utf-8');
  const decoded = unicode ?? (await decode(bytes, encoding));
  // Many binary files open with a header in text.
  if (chosen === undefined && !isText(decoded)) throw file.refusal(UNKNOWN_FORMAT);
  const text = decoded
    .replace(/\r\r\n|\r\n?|[\u0085\u2028\u2029]/g, '\n')
    // East Asian keyboards type wide forms of the digits and signs.
    .replace(/[\uff01-\uff5e]/g, (wide) =>
      String.fromCharCode(wide.charCodeAt(0) - WIDE_FORM_OFFSET),
    )
    // Padding, the end-of-file mark of DOS, and invisible marks that come with pasted text.
    .replace(/[\0\cZ\ufeff\u200b\u200e\u200f]/g, '');
  return { text, encoding };
}

/** The lines from the one that starts at `start`, one at a time. */
export function* linesOf(text: string, start = 0): Generator<string> {
  while (start < text.length) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    yield text.slice(start, end);
    start = end + 1;
  }
}
