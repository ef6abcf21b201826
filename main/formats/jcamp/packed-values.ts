import type { InputFile } from '../files/input-file';
import { quote } from '../wording';

/** Each letter stands for a sign and a first digit: of a value, of a difference, or of a repeat count. */
const LEADING_DIGITS = new Map<string, { role: Role; digit: string }>(
  (
    [
      ['value', '@ABCDEFGHI', ''],
      ['value', ' abcdefghi', '-'],
      ['difference', '%JKLMNOPQR', ''],
      ['difference', ' jklmnopqr', '-'],
      ['repeat', ' STUVWXYZs', ''],
    ] as const
  ).flatMap(([role, letters, sign]) =>
    [...letters].map((letter, digit) => [letter, { role, digit: `${sign}${digit}` }] as const),
  ),
);

const PACKED_WORDS = /[@%A-Za-s][\d.]*|[+-]?[\d.]+|[^\s,;]/g;
const PLAIN_WORDS = /[+-]?[\d.]+(e[+-]?\d+)?|[^\s,;]/gi;

type Role = 'value' | 'difference' | 'repeat';

interface Row {
  readonly values: number[];
  /** The next line then starts by repeating this line's last value, as a check. */
  readonly endsInDifference: boolean;
}

function expandLine(file: InputFile, line: string, words: RegExp, most: number): Row {
  const values: number[] = [];
  let difference: number | undefined;
  // The first word is the line's x.
  for (const word of line.match(words)?.slice(1) ?? []) {
    const { role = 'value', digit = word[0] } = LEADING_DIGITS.get(word[0]) ?? {};
    const number = Number(digit + word.slice(1));
    const isValid =
      word === '?' || (!Number.isNaN(number) && (role === 'value' || values.length > 0));
    if (!isValid) throw file.damaged(`its line ${quote(line)} cannot be read`);
    if (role !== 'repeat') difference = role === 'difference' ? number : undefined;
    const count = role === 'repeat' ? number - 1 : 1;
    if (values.length + count > most) throw file.damaged('it has more points than it states');
    for (let i = 0; i < count; i++) {
      values.push(role === 'value' ? number : values[values.length - 1] + (difference ?? 0));
    }
  }
  return { values, endsInDifference: difference !== undefined };
}

/** The y values of an `(X++(Y..Y))` table, in plain numbers or in the SQZ, DIF and DUP forms. */
export function expandValues(file: InputFile, lines: readonly string[], count: number): number[] {
  // E is both a packed digit and the mark of an exponent, which has a sign or stands between blanks.
  const isPlain = lines.every((line) =>
    /^[\d\s.,;?+-]*$/.test(line.replace(/\de[+-]\d|\.\d{1,20}e\d/gi, '0')),
  );
  const values: number[] = [];
  let checks = false;
  for (const line of lines) {
    const row = expandLine(
      file,
      line,
      isPlain ? PLAIN_WORDS : PACKED_WORDS,
      count + 1 - values.length,
    );
    if (row.values.length === 0) continue;
    const expected = values[values.length - 1];
    // Some programs close the table with a check value of 0.
    const isClosing = values.length === count && row.values[0] === 0;
    if (
      checks &&
      !isClosing &&
      Math.abs(row.values[0] - expected) > 1e-9 * Math.max(1, Math.abs(expected))
    ) {
      throw file.damaged(`its check value on the line ${quote(line)} is wrong`);
    }
    for (let i = checks ? 1 : 0; i < row.values.length; i++) values.push(row.values[i]);
    checks = row.endsInDifference;
  }
  return values;
}
