import { describe, expect, test } from 'vitest';
import { localContext } from '../../main/core/framework/context';
import { cellTables, formatColumn } from '../../main/report/content/tables';
import { drawPlot } from '../../main/report/drawing/plot';
import { writeHtml } from '../../main/report/html/write-html';
import { paginate } from '../../main/report/pdf/pages';
import { writePdf } from '../../main/report/pdf/write-pdf';
import { HOSTILE, readPdf, textOf } from './support';

const reportOf = (blocks, words = 'Test') => ({
  title: words,
  byline: 'Today',
  notes: words,
  sections: [{ heading: words, blocks }],
});

/** Every place where a user's or a file's text can appear. */
function everywhere(text) {
  const line = { label: text, x: [0, 1], y: [0, 1] };
  const plot = { xAxis: { label: text }, yAxis: { label: 'y' }, lines: [line, line] };
  const drawing = drawPlot(plot, { width: 495, height: 120 });
  const facts = [{ label: text, value: text }];
  const blocks = [
    ...['heading', 'paragraph', 'aside'].map((kind) => ({ kind, text })),
    ...['highlights', 'facts'].map((kind) => ({ kind, facts })),
    { kind: 'warnings', messages: [text] },
    { kind: 'command', words: [text] },
    { kind: 'table', columns: [{ title: text }], rows: [[text]] },
    { kind: 'figures', figures: [{ drawing, title: text, caption: text }] },
  ];
  return reportOf(blocks, text);
}

const pagesOf = async (report, context = localContext()) =>
  readPdf(await writePdf(report, context));

describe('tables', () => {
  test('close values get the digits that tell them apart', () => {
    expect(formatColumn([588.995, 589.592, null])).toEqual(['588.995', '589.592', '–']);
    expect(formatColumn([0.75, -0.00052, 0.25])).toEqual(['0.7500', '-0.0005', '0.2500']);
    expect(formatColumn([1, 3e-7, 2e-9])).toEqual(['1', '3e-7', '2e-9']);
  });

  test('a wide table is parted, and no number in it is broken', async () => {
    const titles = Array.from({ length: 13 }, (_, i) => `Residual correlation ${i}`);
    const row = titles.map((_, i) => -(i + 1) * 1.111e-7);
    const [page] = await pagesOf(reportOf(cellTables(titles, [row])));
    const numbers = page.map(({ text }) => Number(text)).filter((number) => number < 0);
    expect(numbers).toHaveLength(14);
    expect([...new Set(numbers)]).toEqual(row.map((value) => Number(value.toPrecision(4))));
  });
});

describe('HTML', () => {
  test('text never adds to the markup', () => {
    const skeleton = (text) => writeHtml(everywhere(text)).replace(/[^<>"']/g, '');
    expect(skeleton(HOSTILE)).toBe(skeleton('x'.repeat(HOSTILE.length)));
    expect(writeHtml(everywhere(HOSTILE))).toContain(
      '<h1>Кадр №7 σ &lt;script&gt;alert(1)&lt;/script&gt; &quot;q&quot; &#39;p&#39; &amp;amp;</h1>',
    );
  });
});

describe('PDF', () => {
  test('Cyrillic, Greek and markup print as they were typed', async () => {
    const context = localContext();
    const [page] = await pagesOf(everywhere(HOSTILE), context);
    expect(page.filter(({ text }) => text.includes(HOSTILE)).length).toBeGreaterThanOrEqual(14);
    expect(context.warnings).toEqual([]);
  });

  test('letters that the fonts lack are named in a warning', async () => {
    const context = localContext();
    await writePdf(reportOf([], 'Lens 光学'), context);
    expect(context.warnings).toEqual([expect.stringContaining('光 学')]);
  });

  test('a sign that the fonts lack is printed in its plain form', async () => {
    const context = localContext();
    const pages = await pagesOf(reportOf([], '5 ㎛ （𝜆） 10⁻³'), context);
    expect(JSON.stringify(pages)).toContain('5 μm (λ) 10⁻³');
    expect(context.warnings).toEqual([]);
  });

  test.each([
    ['a symbol', reportOf([], 'Bench 🔬'), '🔬'],
    ['a Latin letter', reportOf([], 'ꬰ'), 'ꬰ'],
    ['a script that runs from the right', reportOf([], 'אור'), 'א'],
    ['a path, which must not change', reportOf([{ kind: 'command', words: ['5㎛.tif'] }]), '㎛'],
  ])('%s that cannot be printed is named too', async (_name, report, character) => {
    const context = localContext();
    await writePdf(report, context);
    expect(context.warnings).toEqual([expect.stringContaining(character)]);
  });

  test('a long table runs over numbered pages, under its head, and loses no row', async () => {
    const rows = Array.from({ length: 120 }, (_, i) => [`row${i}`]);
    const pages = await pagesOf(reportOf([{ kind: 'table', columns: [{ title: 'Head' }], rows }]));
    expect(pages).toHaveLength(3);
    pages.forEach((page, i) =>
      expect(textOf(page)).toMatch(new RegExp(`Head row.* Page ${i + 1} of 3`)),
    );
    expect(textOf(pages.flat()).match(/row\d+/g)).toEqual(rows.flat());
  });

  test('a value longer than a page is wrapped whole, within the page', async () => {
    const value = '0123456789abcdef'.repeat(400);
    const pages = await pagesOf(
      reportOf([{ kind: 'facts', facts: [{ label: 'Hash', value, code: true }] }]),
    );
    const lines = pages.flat().filter(({ text }) => /^[\da-f]+$/.test(text));
    expect(lines.map(({ text }) => text).join('')).toBe(value);
    expect(Math.max(...lines.map(({ x, text }) => x + 0.602 * 7.5 * text.length))).toBeLessThan(
      495,
    );
    expect(Math.min(...lines.map(({ y }) => y))).toBeGreaterThan(100);
  });

  test('a heading moves to the next page with what follows it', () => {
    const strips = [{ height: 80 }, { height: 10, keepWithNext: true }, { height: 20, gap: 5 }];
    const tops = paginate(strips, 100).map((page) => page.map(({ top }) => top));
    expect(tops).toEqual([[0], [0, 15]]);
  });
});
