import { formatCount } from '../../core/display/numbers';
import type { InputError } from '../../core/input-error';
import { greatestBy } from '../../core/numeric/extremes';
import type { InputFile } from '../files/input-file';
import { MAX_PIXELS } from '../limits';
import { quote } from '../wording';
import { isComment, numberCount, parseCell, parseRow, splitCells } from './cells';
import type { Layout } from './dialect';
import { linesOf } from './encoding';

/** A table that other lines break this often is damaged, and is refused without reading on. */
const MAX_BLOCKS = 64;
/** A longer preamble keeps its start, for the settings, and its end, for the headings. */
const MAX_KEPT_LINES = 256;
/** Rows apart from the main block are part of a preamble or footer while they are below this share. */
const STRAY_SHARE = 0.1;
const MISTYPED = /^[+-]?\d[\d.,]*[^\s\d]?[\d.,e+-]*$/i;
/** A digit that is joined to a word, as in `ch1`, counts only in a fraction. */
const NUMBER_AMONG_WORDS = /(^|[\s(<>~≈])[+-]?\d|\d[.,]\d/;
const DATE_OR_TIME = /^\d{1,4}(([./-])\d\d?\2\d\d|:\d\d)/;

interface Line {
  readonly text: string;
  readonly number: number;
}

/** Rows in a run, and the other lines that come before them. */
interface Block {
  readonly lead: Line[];
  readonly firstRow: number;
  rowCount: number;
}

export interface Body {
  /** Row by row, a value for each column of the pattern. */
  readonly values: Float64Array;
  /** The lines before the first row, comments included. */
  readonly preamble: readonly string[];
  readonly footer: readonly string[];
}

class BodyReader {
  private values = new Float64Array(1024);
  private rowCount = 0;
  private readonly blocks: Block[] = [{ lead: [], firstRow: 0, rowCount: 0 }];
  /** The blank lines since the last row, and those found between rows. */
  private readonly blanks = { pending: 0, within: 0 };

  constructor(
    private readonly file: InputFile,
    private readonly layout: Layout,
    private readonly warn: (message: string) => void,
  ) {}

  add(line: Line): void {
    const { delimiter, pattern, decimal } = this.layout;
    const block = this.blocks[this.blocks.length - 1];
    if (isComment(line.text)) return block.rowCount === 0 ? this.keep(block, line) : undefined;
    const cells = splitCells(line.text, delimiter);
    if (cells.every((cell) => /^-*$/.test(cell))) return void this.blanks.pending++;
    const row = parseRow(cells, pattern, decimal);
    if (row && (!row.every(Number.isNaN) || !pattern.includes('t'))) return this.append(block, row);
    if (block.rowCount === 0) return this.keep(block, line);
    const isRepeatedHeading = block.lead.some(({ text }) => text === line.text);
    if (isRepeatedHeading) {
      return this.warn(
        `${this.file.name} repeats its heading; the parts were joined into one table.`,
      );
    }
    if (this.blocks.length === MAX_BLOCKS) throw this.misfit(this.blocks[1].lead[0]);
    this.blocks.push({ lead: [line], firstRow: this.rowCount, rowCount: 0 });
  }

  finish(): Body {
    const main = greatestBy(this.blocks, ({ rowCount }) => rowCount);
    const next: Block | undefined = this.blocks[this.blocks.indexOf(main) + 1];
    this.checkStrays(main, next);
    const after = next?.lead[0];
    if (after && this.startsAsRow(after)) throw this.misfit(after);
    for (const line of [main.lead.at(-1), after]) {
      if (!line || !(this.startsAsRow(line) || this.resemblesRow(line))) continue;
      const place = `line ${line.number} of ${this.file.name}, ${quote(line.text)}`;
      this.warn(`Left out ${place}, which is not a row of numbers like the others.`);
    }
    const width = this.layout.pattern.length;
    const { within } = this.blanks;
    if (width === 1 && within > 0 && within < main.rowCount - 1) {
      this.warn(
        `Passed over ${formatCount(within, 'empty line')} in the list in ${this.file.name}.`,
      );
    }
    const start = main.firstRow * width;
    return {
      values: this.values.slice(start, start + main.rowCount * width),
      preamble: main.lead.map(({ text }) => text),
      footer: next?.lead.map(({ text }) => text) ?? [],
    };
  }

  /** Other rows may be left out only if they are few, and a line of words sets them apart. */
  private checkStrays(main: Block, next: Block | undefined): void {
    const strays = this.rowCount - main.rowCount;
    if (strays === 0) return;
    const rowsAfter = strays - main.firstRow;
    const fences = [...(main.firstRow > 0 ? [main] : []), ...(next && rowsAfter > 0 ? [next] : [])];
    for (const { lead } of fences) {
      const isFenced = lead.some(({ text }) => !/\d/.test(text)) || lead.length > 2;
      const isFew = strays <= Math.max(1, STRAY_SHARE * main.rowCount);
      if (!isFenced || !isFew || this.startsAsRow(lead[0])) throw this.misfit(lead[0]);
    }
    const rows = formatCount(strays, 'row');
    this.warn(`Left out ${rows} of numbers that ${this.file.name} has apart from its table.`);
  }

  private startsAsRow({ text }: Line): boolean {
    const { delimiter, pattern, decimal } = this.layout;
    const cell = splitCells(text, delimiter)[pattern.indexOf('n')] ?? '';
    const isMistyped = MISTYPED.test(cell.slice(0, 64)) && !DATE_OR_TIME.test(cell);
    return !isComment(text) && (isMistyped || Number.isFinite(parseCell(cell, decimal)));
  }

  /**
   * Has a bare number in a cell where the rows have one, or as many numbers among its words as a row
   * has. Settings have a colon or `=`, and dates and times do not count.
   */
  private resemblesRow({ text }: Line): boolean {
    if (isComment(text)) return false;
    const { delimiter, pattern, decimal } = this.layout;
    const cells = splitCells(text, delimiter);
    const isNumber = (cell: string): boolean => Number.isFinite(parseCell(cell, decimal));
    const isSetting = /[:=]$/.test(cells[0]);
    const isAligned = cells.length === pattern.length && !isSetting;
    if (isAligned && cells.some((cell, column) => pattern[column] === 'n' && isNumber(cell)))
      return true;
    const numbered = cells.filter(
      (cell) => NUMBER_AMONG_WORDS.test(cell) && !DATE_OR_TIME.test(cell),
    );
    const wanted = numberCount(pattern);
    return (
      numbered.length >= wanted &&
      (!/[:=]/.test(text) || (wanted > 1 && cells.filter(isNumber).length >= wanted))
    );
  }

  private misfit({ text, number }: Line): InputError {
    const { pattern, decimal } = this.layout;
    const numbers = formatCount(numberCount(pattern), 'number');
    return this.file.refusal(
      `has ${quote(text)} on line ${number}, where a row of ${numbers} with a decimal ${decimal} ` +
        'is expected; correct or delete that line',
    );
  }

  private keep(block: Block, line: Line): void {
    if (block.lead.length === MAX_KEPT_LINES) block.lead.splice(MAX_KEPT_LINES / 2, 1);
    block.lead.push(line);
  }

  private append(block: Block, row: readonly number[]): void {
    const end = (this.rowCount + 1) * row.length;
    if (end > MAX_PIXELS) throw this.file.refusal('has over 100 million values; split it');
    if (end > this.values.length) {
      const grown = new Float64Array(Math.min(2 * end, MAX_PIXELS));
      grown.set(this.values);
      this.values = grown;
    }
    this.values.set(row, end - row.length);
    if (block.rowCount > 0) this.blanks.within += this.blanks.pending;
    this.blanks.pending = 0;
    this.rowCount++;
    block.rowCount++;
  }
}

/** Finds the table between a preamble and a footer. A damaged row is refused, never passed over. */
export function readBody(
  file: InputFile,
  text: string,
  layout: Layout,
  warn: (message: string) => void,
): Body {
  const reader = new BodyReader(file, layout, warn);
  let number = 0;
  for (const line of linesOf(text)) reader.add({ text: line, number: ++number });
  return reader.finish();
}
