import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { imageOf } from '../../main/core/data/dataset';
import { drawPlane } from '../../main/core/data/plane';
import { focusOf } from '../../main/report/content/focus';
import { Gallery } from '../../main/report/content/gallery';
import { drawPlot } from '../../main/report/drawing/plot';
import { linearScale, logScale } from '../../main/report/drawing/scale';
import { drawScanPlan } from '../../main/report/drawing/scan-plan';
import { LINE_COLOURS } from '../../main/report/theme';

const SIZE = { width: 300, height: 150 };
const AXES = { xAxis: { label: 'x' }, yAxis: { label: 'y' } };
const plotOf = (x, y, logY = false) =>
  drawPlot({ ...AXES, logY, lines: [{ label: 'a', x, y }] }, SIZE);
const ofKind = ({ shapes }, kind) => shapes.filter((shape) => shape.kind === kind);
const curvesOf = (drawing) =>
  ofKind(drawing, 'line').filter(({ colour }) => colour === LINE_COLOURS[0]);
const textsOf = ({ ticks }) => ticks.map(({ text }) => text);

describe('plots', () => {
  test('ticks have the digits that tell them apart', () => {
    expect(textsOf(linearScale({ min: 588.999, max: 589.001 }, 2))).toEqual([
      '588.999',
      '589.000',
      '589.001',
    ]);
    expect(textsOf(linearScale({ min: -2e-9, max: 2e-9 }, 3))).toEqual(['−2e−9', '0', '2e−9']);
    expect(textsOf(linearScale({ min: 1, max: 3 }, 8, true))).toEqual(['1', '2', '3']);
    expect(textsOf(logScale({ min: 5e-5, max: 2 }, 5))).toEqual([
      '10⁻⁴',
      '10⁻³',
      '0.01',
      '0.1',
      '1',
    ]);
  });

  test('any numbers give a plot that lies within its frame', () => {
    const values = fc.array(fc.oneof(fc.float(), fc.constantFrom(0, 1, NaN, Infinity)), {
      maxLength: 30,
    });
    fc.assert(
      fc.property(values, fc.boolean(), (y, logY) => {
        const drawing = plotOf([...y.keys()], y, logY);
        for (const [across, down] of ofKind(drawing, 'line').flatMap(({ points }) => points)) {
          expect(across >= 0 && across <= drawing.width).toBe(true);
          expect(down >= 0 && down <= drawing.height).toBe(true);
        }
      }),
      { numRuns: 150 },
    );
  });

  test('a value lies level with the tick that names it', () => {
    const drawing = plotOf([10, 11, 12], [0, 40, 100]);
    const tick = ofKind(drawing, 'text').find(({ text }) => text === '40');
    expect(Math.abs(curvesOf(drawing)[0].points[1][1] - tick.at[1])).toBeLessThan(3);
  });

  test('a long curve is thinned, and keeps a peak one sample wide', () => {
    const y = new Float64Array(200_000);
    y[123_457] = 1;
    const [{ points }] = curvesOf(
      plotOf(
        y.map((_, i) => i),
        y,
      ),
    );
    expect(points.length).toBeLessThan(2500);
    expect(new Set(points.map(([, down]) => down)).size).toBe(2);
  });

  test('a missing value leaves a gap', () => {
    expect(curvesOf(plotOf([1, 2, 3, 4, 5], [1, 2, NaN, 2, 1]))).toHaveLength(2);
  });

  test('a scan plan is drawn with dy downwards', () => {
    const shifts = [
      { dx: 0, dy: 0 },
      { dx: 0, dy: 0.5 },
    ];
    const [second, first] = ofKind(drawScanPlan(shifts, 2, 240), 'dot');
    expect([second.at[0] - first.at[0], second.at[1] - first.at[1]]).toEqual([0, 75]);
  });
});

describe('pictures', () => {
  const step = (low, high, metadata = {}) =>
    imageOf([drawPlane({ width: 40, height: 30 }, (x) => (x < 20 ? low : high))], metadata);

  async function drawn(...images) {
    const gallery = new Gallery();
    for (const [image, role] of images) await gallery.add(image, { label: role ?? 'After', role });
    return gallery.sketches('Test')[0].draw(495);
  }

  async function endShades({ png }) {
    const pixels = await sharp(png).extractChannel(0).raw().toBuffer();
    return [pixels[0], pixels.at(-1)];
  }

  test('before and after share their levels', async () => {
    const [before, after] = ofKind(await drawn([step(0, 100)], [step(20, 60), 'before']), 'image');
    expect([await endShades(before), await endShades(after)]).toEqual([
      [51, 153],
      [0, 255],
    ]);
  });

  test('a result that has blown up does not dim the others', async () => {
    const [, tame] = ofKind(await drawn([step(-1e6, 1e6)], [step(0, 100)]), 'image');
    expect(await endShades(tame)).toEqual([0, 255]);
  });

  test('a lone star keeps its core within the levels', async () => {
    const sky = drawPlane({ width: 200, height: 200 }, (x, y) =>
      x + y === 0 ? 1000 : (x * y) % 7,
    );
    const { shapes } = await drawn([imageOf([sky])]);
    expect(shapes.map(({ text }) => text)).toContain('1000');
  });

  test('the scale bar has its stated length', async () => {
    const drawing = await drawn([step(0, 1, { pixelSize: { value: 0.65, unit: 'µm' } })]);
    const share = ofKind(drawing, 'box')[0].region.width / ofKind(drawing, 'image')[0].region.width;
    expect(ofKind(drawing, 'text').map(({ text }) => text)).toContain('5 µm');
    expect(share * 40 * 0.65).toBeCloseTo(5, 6);
  });

  test('the detail and the profile go through the only feature', () => {
    const isFeature = (x, y) => Math.abs(x - 1000) < 6 && Math.abs(y - 200) < 6;
    const { raster } = imageOf([
      drawPlane({ width: 1300, height: 700 }, (x, y) => +isFeature(x, y)),
    ]);
    const { region, row } = focusOf(raster);
    expect(isFeature(1000, row)).toBe(true);
    expect(Math.abs(region.left + region.width / 2 - 1000)).toBeLessThan(region.width / 4);
    expect(Math.abs(region.top + region.height / 2 - 200)).toBeLessThan(region.height / 4);
  });
});
