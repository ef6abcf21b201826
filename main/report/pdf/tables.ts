import { sum } from '../../core/numeric/statistics';
import { segment } from '../drawing/drawing';
import type { Column, Fact, TableBlock } from '../model';
import { COLOURS, TEXT_WIDTH } from '../theme';
import { keptWithNext, withoutWidows, type Strip } from './pages';
import { paintShape } from './paint';
import { ascentOf, lineHeightOf, STYLES, type TextStyle, type Typesetter } from './typesetter';

interface Cell {
  readonly text: string;
  readonly style: TextStyle;
  readonly alignRight?: boolean;
}

const PADDING = { between: 10, above: 2 };
const LABEL_COLUMN = 0.26 * TEXT_WIDTH;
/** A table of up to this many lines stays on one page. */
const MAX_KEPT_LINES = 8;

export function paintRule(type: Typesetter, y: number, colour: string): void {
  paintShape(type, segment([0, y], [TEXT_WIDTH, y], { colour }));
}

/** A strip for each line of a row, so that even a row taller than a page can be set. */
function rowStrips(type: Typesetter, cells: Cell[], widths: number[], rule: string): Strip[] {
  const rooms = widths.map((width) => width - PADDING.between);
  const lines = cells.map(({ text, style }, i) => type.wrap(text, rooms[i] + 0.01, style));
  const count = Math.max(...lines.map((cell) => cell.length));
  return Array.from({ length: count }, (_, index): Strip => {
    const isLast = index === count - 1;
    const above = index === 0 ? PADDING.above : 0;
    const height = above + lineHeightOf(STYLES.cell) + (isLast ? PADDING.above : 0);
    const draw = (top: number): void => {
      cells.forEach(({ style, alignRight }, i) => {
        const text = lines[i][index] ?? '';
        const indent = alignRight ? rooms[i] - type.widthOf(text, style) : 0;
        const baseline = top + above + ascentOf(STYLES.cell);
        type.write(text, sum(widths.slice(0, i)) + indent, baseline, style);
      });
      if (isLast) paintRule(type, top + height, rule);
    };
    return { height, keepWithNext: !isLast, draw };
  });
}

/**
 * Each column gets what its longest word needs, and the room that is left goes towards its longest
 * line. Where even the words do not fit, the widest columns give way.
 */
function columnWidths(words: readonly number[], lines: readonly number[]): number[] {
  const spare = TEXT_WIDTH - sum(lines);
  if (spare >= 0) return lines.map((line) => line + spare / lines.length);
  const least = sum(words) <= TEXT_WIDTH ? words : words.map(() => 0);
  const wants = (least === words ? lines : words).map((width, i) => width - least[i]);
  const widths = [...least];
  const modestFirst = [...wants.keys()].sort((first, second) => wants[first] - wants[second]);
  modestFirst.forEach((column, done) => {
    widths[column] += Math.min(wants[column], (TEXT_WIDTH - sum(widths)) / (wants.length - done));
  });
  return widths;
}

function keptTogether(strips: Strip[]): Strip[] {
  if (strips.length > MAX_KEPT_LINES) return withoutWidows(strips);
  return [...keptWithNext(strips.slice(0, -1)), ...strips.slice(-1)];
}

function cellOf(text: string, { style }: Column): Cell {
  if (style === 'aside') return { text, style: STYLES.caption };
  return { text, style: STYLES.cell, alignRight: style === 'number' };
}

export function tableStrips(type: Typesetter, { columns, rows }: TableBlock): Strip[] {
  const titles = columns.map((column) => ({
    ...cellOf(column.title, column),
    style: STYLES.columnTitle,
  }));
  const body = rows.map((row) => columns.map((column, i) => cellOf(row[i] ?? '', column)));
  const longest = (boundary: RegExp): number[] =>
    columns.map((_, i) => {
      const pieces = [titles, ...body].flatMap((row) =>
        row[i].text.split(boundary).map((piece) => type.widthOf(piece, row[i].style)),
      );
      return Math.max(...pieces) + PADDING.between;
    });
  const widths = columnWidths(longest(/\s|(?<=[/\\])/), longest(/\n/));
  const head = keptWithNext(rowStrips(type, titles, widths, COLOURS.ink));
  const lines = body.flatMap((cells) => rowStrips(type, cells, widths, COLOURS.grid));
  return [...head, ...keptTogether(lines).map((strip) => ({ ...strip, runningHead: head }))];
}

export function factStrips(type: Typesetter, facts: readonly Fact[]): Strip[] {
  const widths = [LABEL_COLUMN, TEXT_WIDTH - LABEL_COLUMN];
  const rows = facts.map(({ label, value, code, leading }) => [
    { text: label, style: leading ? STYLES.columnTitle : STYLES.aside },
    { text: value, style: code ? STYLES.code : STYLES.cell },
  ]);
  return keptTogether(rows.flatMap((cells) => rowStrips(type, cells, widths, COLOURS.grid)));
}
