import { buffer } from 'node:stream/consumers';
import type { Context } from '../../core/framework/context';
import { sum } from '../../core/numeric/statistics';
import { shorten } from '../drawing/drawing';
import { figureCounter, headingOf, type Block, type Report } from '../model';
import { COLOURS, TEXT_WIDTH } from '../theme';
import { blockStrips, paintBox, textStrips } from './blocks';
import { fontFileOf, Glyphs } from './glyphs';
import { keptWithNext, paginate, spaced, type Strip } from './pages';
import { paintRule } from './tables';
import { STYLES, Typesetter } from './typesetter';

/** A4, in points. */
const PAGE = { width: 595.28, height: 841.89, top: 50, bottom: 62 };
const TEXT_HEIGHT = PAGE.height - PAGE.top - PAGE.bottom;
const MAX_EXAMPLES = 5;
const LEADING_KINDS: readonly Block['kind'][] = ['paragraph', 'highlights', 'warnings'];

function titleStrips(type: Typesetter, { title, byline, notes }: Report): Strip[] {
  const band: Strip = {
    height: 12,
    draw: (top) => paintBox(type, { left: 0, top, width: TEXT_WIDTH, height: 3 }, COLOURS.accent),
  };
  return [
    band,
    ...textStrips(type, title, STYLES.title),
    ...textStrips(type, byline, STYLES.aside),
    ...(notes ? spaced(textStrips(type, notes, STYLES.paragraph), 9) : []),
  ];
}

function headingStrips(type: Typesetter, heading: string): Strip[] {
  const rule: Strip = {
    height: 4,
    draw(top) {
      paintRule(type, top + 1, COLOURS.rule);
      type.document.outline.addItem(heading);
    },
  };
  return spaced(keptWithNext([...textStrips(type, heading, STYLES.section), rule]), 22);
}

/** Words and numbers that lead in to a figure or a table stay with it. */
function sectionStrips(
  type: Typesetter,
  blocks: readonly Block[],
  nextFigure: () => string,
): Strip[] {
  return blocks.flatMap((block, i) => {
    const strips = blockStrips(type, block, nextFigure);
    const leadsIn = LEADING_KINDS.includes(block.kind) && i < blocks.length - 1;
    return leadsIn ? keptWithNext(strips) : strips;
  });
}

const heightOf = (strips: readonly Strip[]): number =>
  sum(strips.map(({ height, gap = 0 }) => height + gap));

/** Of the spare blocks, those that the room has space for, the earlier ones first. */
function fitting(type: Typesetter, blocks: readonly Block[], room: number): Block[] {
  const heights = blocks.map((block) => heightOf(blockStrips(type, block, figureCounter())));
  let left = room - sum(heights.filter((_, i) => blocks[i].kind !== 'spare'));
  return blocks.filter(({ kind }, i) => {
    if (kind !== 'spare') return true;
    if (heights[i] > left) return false;
    left -= heights[i];
    return true;
  });
}

function reportStrips(type: Typesetter, report: Report): Strip[] {
  const nextFigure = figureCounter();
  return report.sections.flatMap(({ blocks, ownPage }, i) => {
    const [first, ...rest] = [
      ...(i === 0 ? titleStrips(type, report) : []),
      ...headingStrips(type, headingOf(report, i)),
    ];
    const kept = ownPage ? fitting(type, blocks, TEXT_HEIGHT - heightOf([first, ...rest])) : blocks;
    return [{ ...first, opensPage: ownPage }, ...rest, ...sectionStrips(type, kept, nextFigure)];
  });
}

function paintFooter(type: Typesetter, title: string, pageNumber: string): void {
  const top = TEXT_HEIGHT + 18;
  const numberWidth = type.widthOf(pageNumber, STYLES.caption);
  const [name] = type.wrap(shorten(title, 0.7 * TEXT_WIDTH), 0.85 * TEXT_WIDTH, STYLES.caption);
  paintRule(type, top, COLOURS.grid);
  type.write(name, 0, top + 12, STYLES.caption);
  type.write(pageNumber, TEXT_WIDTH - numberWidth, top + 12, STYLES.caption);
}

/** A4 pages with embedded fonts, vector plots and a bookmark for each section. */
export async function writePdf(report: Report, { warn }: Pick<Context, 'warn'>): Promise<Buffer> {
  // From version 0.21, pdfkit requires ES modules, which the oldest supported Electron cannot do.
  const { default: PdfDocument } = await import('pdfkit');
  const document = new PdfDocument({
    size: [PAGE.width, PAGE.height],
    margin: 0,
    autoFirstPage: false,
    font: fontFileOf('regular'),
    lang: 'en',
    displayTitle: true,
    info: { Title: report.title, Creator: 'Resolvent' },
  });
  const type = new Typesetter(document, await Glyphs.load());
  const pages = paginate(reportStrips(type, report), TEXT_HEIGHT);
  pages.forEach((page, i) => {
    document.addPage().translate((PAGE.width - TEXT_WIDTH) / 2, PAGE.top);
    for (const { strip, top } of page) strip.draw(top);
    paintFooter(type, report.title, `Page ${i + 1} of ${pages.length}`);
  });
  if (type.unprintable.size > 0) {
    const examples = [...type.unprintable].slice(0, MAX_EXAMPLES).join(' ');
    warn(`The PDF cannot print some letters (${examples}); the HTML report shows them.`);
  }
  document.end();
  return buffer(document);
}
