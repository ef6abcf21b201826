import type { Region } from '../../core/data/plane';
import { sum } from '../../core/numeric/statistics';
import { continuedLines } from '../command-line';
import type { Block, Fact, Illustration } from '../model';
import { COLOURS, GUTTER, TEXT_WIDTH } from '../theme';
import { keptWithNext, spaced, withoutWidows, type Strip } from './pages';
import { paintDrawing, paintShape } from './paint';
import { factStrips, tableStrips } from './tables';
import { ascentOf, lineHeightOf, STYLES, type TextStyle, type Typesetter } from './typesetter';

const INSET = 8;
const CARD_GAP = 5;
const CAPTION_GAP = 4;

export function textStrips(type: Typesetter, text: string, style: TextStyle, inset = 0): Strip[] {
  const strips = type.wrap(text, TEXT_WIDTH - 2 * inset, style).map((line) => ({
    height: lineHeightOf(style),
    draw: (top: number) => type.write(line, inset, top + ascentOf(style), style),
  }));
  return withoutWidows(strips);
}

/** Lines of one width, each in a style of its own, that stay together. */
function textColumn(
  type: Typesetter,
  parts: [string, TextStyle][],
  left: number,
  width: number,
): Strip {
  const lines = parts.flatMap(([text, style]) =>
    type.wrap(text, width, style).map((line) => ({ line, style })),
  );
  const heights = lines.map(({ style }) => lineHeightOf(style));
  const draw = (top: number): void =>
    lines.forEach(({ line, style }, i) =>
      type.write(line, left, top + sum(heights.slice(0, i)) + ascentOf(style), style),
    );
  return { height: sum(heights), draw };
}

export function paintBox(type: Typesetter, region: Region, colour: string): void {
  paintShape(type, { kind: 'box', region, colour });
}

/** Sets strips on a tinted ground, with a margin above and below. */
function tinted(type: Typesetter, strips: Strip[], ground: string, edge = ground): Strip[] {
  const margin: Strip = { height: INSET - 2, draw: () => undefined };
  const all = [...keptWithNext([margin, ...strips]), margin];
  return all.map((strip) => ({
    ...strip,
    draw(top) {
      // Each ground overlaps the next, or viewers show seams between them.
      const region = { left: 0, top, width: TEXT_WIDTH, height: strip.height + 0.6 };
      paintBox(type, region, ground);
      paintBox(type, { ...region, width: 2.5 }, edge);
      strip.draw(top);
    },
  }));
}

function highlightStrip(type: Typesetter, facts: readonly Fact[]): Strip {
  const pitch = (TEXT_WIDTH + CARD_GAP) / facts.length;
  const width = pitch - CARD_GAP;
  const cards = facts.map(({ label, value }, i) =>
    textColumn(
      type,
      [
        [label, STYLES.caption],
        [value, STYLES.highlight],
      ],
      i * pitch + INSET,
      width - INSET - 2,
    ),
  );
  const height = Math.max(...cards.map((card) => card.height)) + INSET + 2;
  const draw = (top: number): void =>
    cards.forEach((card, i) => {
      paintBox(type, { left: i * pitch, top, width, height }, COLOURS.wash);
      card.draw(top + INSET / 2 + 1);
    });
  return { height, draw };
}

function figureStrip(
  type: Typesetter,
  figures: readonly Illustration[],
  next: () => string,
): Strip {
  const captionTop = Math.max(...figures.map(({ drawing }) => drawing.height)) + CAPTION_GAP;
  const pitches = figures.map(({ drawing }) => drawing.width + GUTTER);
  const panels = figures.map(({ drawing, title, caption }, i) => {
    const left = sum(pitches.slice(0, i));
    const parts: [string, TextStyle][] = [[`${next()} ${title}`, STYLES.columnTitle]];
    if (caption) parts.push([caption, STYLES.caption]);
    return { drawing, left, words: textColumn(type, parts, left, drawing.width) };
  });
  const draw = (top: number): void =>
    panels.forEach(({ drawing, left, words }) => {
      paintDrawing(type, drawing, left, top);
      words.draw(top + captionTop);
    });
  return { height: captionTop + Math.max(...panels.map(({ words }) => words.height)), draw };
}

function warningStrips(type: Typesetter, messages: readonly string[]): Strip[] {
  const text = messages.map((message) => `Warning: ${message}`).join('\n');
  const strips = textStrips(type, text, STYLES.cell, INSET + 2);
  return tinted(type, strips, COLOURS.warningWash, COLOURS.warning);
}

function commandStrips(type: Typesetter, words: readonly string[]): Strip[] {
  const columns = Math.floor((TEXT_WIDTH - 2 * INSET) / type.widthOf('0', STYLES.code));
  const text = continuedLines(words, columns).join('\n');
  return tinted(type, textStrips(type, text, STYLES.code, INSET), COLOURS.wash);
}

export function blockStrips(type: Typesetter, block: Block, nextFigure: () => string): Strip[] {
  switch (block.kind) {
    case 'heading':
      return spaced(keptWithNext(textStrips(type, block.text, STYLES.heading)), 15);
    case 'paragraph':
    case 'aside':
      return spaced(textStrips(type, block.text, STYLES[block.kind]), 4);
    case 'highlights':
      return spaced([highlightStrip(type, block.facts)], 9);
    case 'facts':
      return spaced(factStrips(type, block.facts), 0);
    case 'table':
      return spaced(tableStrips(type, block), 5);
    case 'warnings':
      return spaced(warningStrips(type, block.messages), 9);
    case 'figures':
      return spaced([figureStrip(type, block.figures, nextFigure)], 14);
    case 'folded':
    case 'spare':
      return block.blocks.flatMap((inner) => blockStrips(type, inner, nextFigure));
    case 'command':
      return spaced(commandStrips(type, block.words), 4);
  }
}
