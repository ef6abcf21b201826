import { InputError } from '../../core/input-error';
import type { InputFile } from '../files/input-file';
import { checkTextSize } from '../limits';
import { quote } from '../wording';

const BYTE_ORDER_MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

/** Text with a larger share of control characters is a binary file. */
const MAX_CONTROLS = 0.05;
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

export function looksLikeText(head: Buffer): boolean {
  if (wideEncodingOf(head)) return true;
  // Some instruments pad their header fields with zero bytes.
  const content = head.filter((byte) => byte !== 0);
  const controls = content.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  return content.length > head.length / 2 && controls <= MAX_CONTROLS * content.length;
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
  const text = (unicode ?? (await decode(bytes, encoding)))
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
