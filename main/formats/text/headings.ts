import { namesAxis } from '../spectra/axes';
import { isComment, splitCells } from './cells';
import type { Layout } from './dialect';

const LONGEST_SETTING = 200;
/** Lines between the headings and the first row. */
const LONGEST_GAP = 3;
const MAX_SETTINGS = 40;
const UNIT = /^([[(].*[\])]|[nuµμmc]?m|1\/cm|cm\^?-1|k?eV|[kMGT]?Hz|m?s|px|pixels?|нм|мкм|см-1)$/i;
/** A rule, a marker such as `>>>>>Begin`, or a setting such as `Date: …`. */
const NOT_A_HEADING = /^[>+=*`-]{3}|(:|=|-->)$|: |^sep=/;

/** The ways in which a line might divide into `count` headings, the likeliest first. */
function candidateSplits(line: string, delimiter: string, count: number): string[][] {
  const content = line.replace(/^\s*(#+|%|\/\/) ?/, '');
  const cells = splitCells(content, delimiter);
  if (delimiter === ' ' && count === 1) return [[cells.join(' ')]];
  // NumPy's heading is often two words, whatever divides the numbers.
  // Renishaw parts its headings by two tabs.
  if (delimiter !== ' ' && count !== 2) return [cells, cells.filter((cell) => cell !== '')];
  // Between blanks, a heading may itself hold a blank, as in `Wavelength (nm)`.
  const gaps = [/\s(?=[^\s[(])/, /\s{2,}|\t/, /[,;]/, /(?<=[)\]]):?\s+/];
  const loose = [
    splitCells(content, ' '),
    ...gaps.map((gap) => content.trim().split(gap, count + 1)),
  ];
  const partsUnit = ([first, ...others]: string[]): boolean =>
    !UNIT.test(first) && others.some((cell) => /^[[(]/.test(cell));
  const worded = loose.filter((split) => !partsUnit(split) && !split[0].endsWith(':'));
  return delimiter === ' ' ? worded : [cells, ...worded];
}

/** A line that names an axis may go on to head columns that are empty. */
function withSpareHeadings(line: string, delimiter: string, count: number): string[] | undefined {
  const cells = splitCells(line, delimiter);
  return delimiter !== ' ' && cells.length > count && namesAxis(cells[0]) ? cells : undefined;
}

/** The cells of a line, if it has one for each column. */
function headingCells(
  line: string | undefined,
  { delimiter, pattern }: Layout,
): string[] | undefined {
  if (line === undefined) return undefined;
  const filled = 1 + Math.max(pattern.lastIndexOf('n'), pattern.lastIndexOf('t'));
  const cells =
    candidateSplits(line, delimiter, filled).find(
      (split) => split.length >= filled && split.slice(pattern.length).every((cell) => cell === ''),
    ) ?? withSpareHeadings(line, delimiter, filled);
  if (!cells || NOT_A_HEADING.test(cells[0])) return undefined;
  // A spreadsheet pads a title with empty cells.
  const named = cells.filter((cell) => cell !== '').length;
  const isTitle = filled > 1 && named === 1 && cells[0] !== '' && !UNIT.test(cells[0]);
  return isTitle
    ? undefined
    : cells.map((cell) => cell.trim().replace(/^('(?=[=+\-@])|#(?=\p{L}))/u, ''));
}

/** Headings that a marker or a remark parts from the numbers are known by naming an axis. */
function distantHeadings(preamble: readonly string[], layout: Layout): string[] | undefined {
  return preamble
    .slice(-1 - LONGEST_GAP, -1)
    .map((line) => headingCells(line, layout))
    .filter((cells) => cells && namesAxis(cells[0]) && /^\p{L}/u.test(cells[1] ?? ''))
    .at(-1);
}

/** The heading of each column, with its unit in brackets where the file has a row of units. */
export function readHeadings(preamble: readonly string[], layout: Layout): string[] | undefined {
  const last = headingCells(preamble.at(-1), layout);
  const upper = headingCells(preamble.at(-2), layout);
  const isSure = last?.some((cell) => UNIT.test(cell) || namesAxis(cell));
  const isRemark = isComment(preamble.at(-1) ?? '');
  if (!last || (isRemark && !isSure)) return distantHeadings(preamble, layout) ?? last;
  if (!upper || !last.some((cell) => UNIT.test(cell))) return last;
  return upper.map((name, column) => {
    const unit = last[column]?.replace(/^[[(]|[\])]$/g, '');
    return unit ? `${name} [${unit}]` : name;
  });
}

/** The `name: value` lines of a preamble, such as an instrument's settings. */
export function readSettings(preamble: readonly string[]): Record<string, string> {
  const settings = preamble.flatMap((line) => {
    const found = /^[#"\s]*(\p{L}[^:=]*?)\s*(?::\s|=)\s*([^\s"].*?)[\s"]*$/u.exec(
      line.length > LONGEST_SETTING ? '' : line,
    );
    return found ? [[found[1], found[2]]] : [];
  });
  return Object.fromEntries(settings.slice(0, MAX_SETTINGS));
}
