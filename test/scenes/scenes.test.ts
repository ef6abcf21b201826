import { describe, expect, test } from 'vitest';
import { greyOf } from '../../main/core/data/raster';
import { finiteRange, mean, sum } from '../../main/core/numeric/statistics';
import { drawScene, SCENES } from '../../native-sim/scenes';
import { polygonCoverage, strokeCoverage } from '../../native-sim/scenes/coverage';

const FRAME = { width: 20, height: 20 };
const grey = (description) => greyOf(drawScene(description).raster);
const pictures = SCENES.filter(({ kind }) => kind === 'image').map(({ name }) => name);

describe('coverage', () => {
  test('a triangle covers its area, whichever way it winds', () => {
    const triangle = [
      [1.3, 2.2],
      [17.9, 5.5],
      [6.25, 18.7],
    ];
    const area = ((17.9 - 1.3) * (18.7 - 2.2) - (6.25 - 1.3) * (5.5 - 2.2)) / 2;
    expect(sum(polygonCoverage([triangle], FRAME).data)).toBeCloseTo(area, 3);
    expect(sum(polygonCoverage([[...triangle].reverse()], FRAME).data)).toBeCloseTo(area, 3);
  });

  test('a polygon is cut at the frame', () => {
    const overhanging = [
      [-10, -10],
      [20, -10],
      [-10, 20],
    ];
    expect(sum(polygonCoverage([overhanging], FRAME).data)).toBeCloseTo(50, 3);
  });

  test.each([0.25, 1, 3.5])('a pen %f wide lays down that much ink a unit of length', (pen) => {
    const line = [
      [-5, 9.3],
      [25, 9.3],
    ];
    expect(sum(strokeCoverage([line], pen, FRAME).data) / FRAME.width).toBeCloseTo(pen, 4);
  });
});

describe('scenes', () => {
  test.each(pictures)('%s has the asked size and values from 0 to 1', (name) => {
    for (const [width, height] of [
      [1, 1],
      [9, 64],
      [150, 101],
    ]) {
      const { raster } = drawScene(`${name}:${width}x${height}`);
      expect(raster).toMatchObject({ width, height });
      for (const channel of raster.channels) {
        expect(channel.every((value) => value >= 0 && value <= 1)).toBe(true);
      }
    }
    const { min, max } = finiteRange(grey(name).data);
    expect(max - min).toBeGreaterThan(0.5);
  });

  test('the Siemens star has the same light at any size: half of its disc', () => {
    const expected = 0.05 + (0.9 * Math.PI * 0.46 ** 2) / 2;
    expect(mean(grey('siemens-star:24').data)).toBeCloseTo(expected, 3);
    expect(mean(grey('siemens-star:301').data)).toBeCloseTo(expected, 3);
  });

  test("the point lies at a PSF's origin", () => {
    const { data } = grey('point:6x5');
    expect([data.indexOf(1), sum(data)]).toEqual([2 * 6 + 3, 1]);
  });

  test('the spectrum shows the sodium doublet', () => {
    const { x, y, xAxis } = drawScene('line-spectrum');
    const peaks = x.filter((_, i) => y[i] > 0.5 && y[i] > y[i - 1] && y[i] > y[i + 1]);
    expect([...peaks].map((peak) => peak.toFixed(1))).toEqual(['589.0', '589.6']);
    expect(xAxis.unit).toBe('nm');
  });

  test.each(['moon', 'bars:0x4', 'bars:wide', 'bars:20000x20000', 'line-spectrum:1', 'bars:'])(
    '%s is refused',
    (description) => expect(() => drawScene(description)).toThrow(/scene .*(choose|give)/),
  );
});
