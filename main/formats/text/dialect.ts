import { isMonotonic } from '../grid';
import {
  isComment,
  numberCount,
  parseRow,
  patternOf,
  splitCells,
  type DecimalMark,
  type Dialect,
} from './cells';
import { linesOf } from './encoding';

/** In order of preference. */
const DELIMITERS = ['\t', ';', ',', '|', ' '];
/** Every dialect is tried on this sample. More gets past longer preambles, but slows each opening. */
const HEAD_CHARACTERS = 2 ** 14;
const WINDOWS = 16;
const WINDOW_CHARACTERS = 2 ** 10;
/** Preambles are full of lines like `Gain,2`, so a row with text in it counts for less. */
const TEXT_ROW_WEIGHT = 0.02;

export interface Layout extends Dialect {
  /** What the data rows have in each column; see `patternOf`. */
  readonly pattern: string;
  /** Where the numbers can be read two ways: a line that shows it, and how it was read. */
  readonly doubt?: { readonly line: string; readonly reading: string };
}

interface Trial extends Layout {
  readonly score: number;
  /** The sampled lines that fit, and their numbers. */
  readonly lines: readonly string[];
  readonly rows: readonly (readonly number[])[];
}

/** The first lines, and some from all through the text. */
function sampleLines(text: string): string[] {
  const lines: string[] = [];
  let position = 0;
  for (let window = 0; window < WINDOWS; window++) {
    const aim = Math.floor((window * text.length) / WINDOWS);
    if (aim > position) position = text.indexOf('\n', aim) + 1 || text.length;
    if (window > 0 && position > aim + text.length / WINDOWS) continue;
    const end = position + (window === 0 ? HEAD_CHARACTERS : WINDOW_CHARACTERS);
    for (const line of linesOf(text, position)) {
      position += line.length + 1;
      if (line.trim() !== '' && !isComment(line)) lines.push(line);
      if (position >= end && lines.length > 0) break;
    }
  }
  return lines;
}

const weightOf = (pattern: string): number => (pattern.includes('t') ? TEXT_ROW_WEIGHT : 1);

function tryDialect(sample: readonly string[], dialect: Dialect): Trial {
  const cells = sample.map((line) => splitCells(line, dialect.delimiter));
  const votes = new Map<string, number>();
  for (const row of cells) {
    if (!row.some((cell) => /\d|nan/i.test(cell))) continue;
    const pattern = patternOf(row, dialect.decimal);
    if (pattern.includes('n')) votes.set(pattern, (votes.get(pattern) ?? 0) + weightOf(pattern));
  }
  const [[pattern] = ['']] = [...votes].sort(
    (first, second) => second[1] - first[1] || numberCount(second[0]) - numberCount(first[0]),
  );
  const parsed = cells.map((row) => pattern && parseRow(row, pattern, dialect.decimal));
  const lines = sample.filter((_, index) => parsed[index]);
  const rows = parsed.flatMap((row) => (row ? [row] : []));
  return { ...dialect, pattern, lines, rows, score: rows.length * weightOf(pattern) };
}

/** Settles whether lines such as `12,5` are two whole numbers, or one with a decimal comma. */
function settlePairs(pairs: Trial, single: Trial, sample: readonly string[]): Layout {
  const heading = sample[sample.indexOf(pairs.lines[0]) - 1];
  if (heading !== undefined && splitCells(heading, ',').length === 2) return pairs;
  if (pairs.lines.some((line) => /,0\d|^\s*-0,|e/i.test(line))) return single;
  if (isMonotonic(pairs.rows.map(([x]) => x))) return pairs;
  const line = pairs.lines[0];
  if (heading === undefined) return { ...pairs, doubt: { line, reading: 'two whole numbers' } };
  return { ...single, doubt: { line, reading: 'one number with a decimal comma' } };
}

/** Settles whether `1,234` and `1.234` are fractions or thousands. Instruments write fractions. */
function settleMarks(point: Trial, comma: Trial): Layout {
  const differs = (row: readonly number[], index: number): boolean =>
    row.some((value, column) => !Object.is(value, comma.rows[index][column]));
  const line = point.lines[point.rows.findIndex(differs)];
  if (line === undefined) return point;
  if (point.delimiter !== ',' && /\d,\d/.test(line)) {
    return { ...comma, doubt: { line, reading: 'having a decimal comma' } };
  }
  const doubtful = point.delimiter === ';' || /"[^"]*\d,\d/.test(line);
  return doubtful ? { ...point, doubt: { line, reading: 'having a decimal point' } } : point;
}

/**
 * Finds the delimiter and decimal mark under which most lines are rows of numbers.
 * @param chosen Settles a tie between the marks.
 */
export function detectLayout(text: string, chosen?: DecimalMark): Layout | undefined {
  const sample = sampleLines(text);
  const occurs = (mark: string): boolean => sample.some((line) => line.includes(mark));
  const decimals: DecimalMark[] = ['point', 'comma'];
  const trials = DELIMITERS.filter((delimiter) => delimiter === ' ' || occurs(delimiter))
    .flatMap((delimiter) => decimals.map((decimal) => ({ delimiter, decimal })))
    .filter(({ delimiter, decimal }) => delimiter !== ',' || decimal === 'point' || occurs('"'))
    .map((dialect) => tryDialect(sample, dialect));
  const best = Math.max(...trials.map(({ score }) => score));
  if (best === 0) return undefined;
  const [first, ...rivals] = trials.filter(({ score }) => score === best);
  if (chosen) return [first, ...rivals].find(({ decimal }) => decimal === chosen) ?? first;
  const comma = rivals.find(
    ({ decimal, rows }) => decimal === 'comma' && rows.length === first.rows.length,
  );
  if (first.decimal === 'comma' || !comma) return first;
  if (first.pattern === comma.pattern) return settleMarks(first, comma);
  const single = rivals.find(({ decimal, pattern }) => decimal === 'comma' && pattern === 'n');
  return single && first.pattern === 'nn' ? settlePairs(first, single, sample) : first;
}
