import { describe, expect, it } from 'vitest';
import { momentsOf } from '../../main/core/psf/kernel';
import { Random } from '../../main/core/numeric/random';
import { RESTORE_METHODS } from '../../main/core/operations/restore/methods';
import { estimateBaseline } from '../../main/core/spectra/baseline';
import { withoutRounding } from '../../main/core/spectra/rounding';
import { psfFor } from '../support/psf';
import { bell, range, restored, spectrum } from './support';

const [OWN_SIGMA, BLUR] = [0.1, 0.28];
const SEEN_SIGMA = Math.hypot(OWN_SIGMA, BLUR);
const LINES = [584, 589, 589.6];
const baselineAt = (x) => 200 + 8 * (x - 580);
const psf = `gaussian:${BLUR}nm`;

/** A lone line and a doublet that the blur has merged, on a sloping baseline. */
function sodium(axis, polarity = 1) {
  const random = new Random(3);
  const linesAt = (x) => LINES.reduce((total, line) => total + bell(x - line, SEEN_SIGMA), 0);
  return spectrum(axis, (x) => baselineAt(x) + polarity * 100 * linesAt(x) + 0.1 * random.normal());
}

function heightAt({ x, y }, position) {
  const distances = x.map((value) => Math.abs(value - position));
  const index = distances.indexOf(Math.min(...distances));
  return y[index] - baselineAt(x[index]);
}

/** Rayleigh's criterion asks for a dip of 20% between the two lines. */
const dipOf = (data) =>
  1 - heightAt(data, 589.3) / ((heightAt(data, 589) + heightAt(data, 589.6)) / 2);

const even = range(401, 578, 0.05);
const random = new Random(8);
const AXES = {
  rising: even,
  falling: [...even].reverse(),
  curved: range(401).map((i) => 578 + 0.03 * i + 0.00005 * i * i),
  jittered: even.map((x) => x + random.between(-0.02, 0.02)),
  shuffled: range(401).map((i) => even[(i * 37) % 401]),
};

describe('a spectrum', () => {
  it.each(Object.keys(AXES))(
    'has its doublet split on a %s axis, with no ringing',
    async (name) => {
      const data = sodium(AXES[name]);
      const { result, summary } = await restored({ data }, { psf });
      expect(dipOf(data)).toBeLessThan(0.05);
      expect(dipOf(result)).toBeGreaterThan(0.2);
      expect(result.x).toEqual(data.x);
      expect(Math.min(...result.y.map((y, i) => y - baselineAt(result.x[i])))).toBeGreaterThan(
        -1.5,
      );
      const tall = summary.peaks.after.filter(({ height }) => height > 30);
      expect(tall.map(({ position }) => position)).toEqual(
        LINES.map((line) => expect.closeTo(line, 1)),
      );
    },
  );

  it('has its absorption doublet split too', async () => {
    const { result, summary } = await restored({ data: sodium(even, -1) }, { psf });
    expect(dipOf(result)).toBeGreaterThan(0.2);
    expect(summary.peaks.before[0].height).toBeCloseTo(-100, -1);
  });

  it.each(['jansson', 'richardson-lucy', 'van-cittert', 'reblur'])(
    'has its doublet split by %s',
    async (method) => {
      expect(
        dipOf((await restored({ data: sodium(even) }, { psf, method })).result),
      ).toBeGreaterThan(0.2);
    },
  );

  it.each(RESTORE_METHODS.map(({ name }) => name).filter((name) => name !== 'motion-kernel'))(
    'gets narrower lines from %s',
    async (method) => {
      const { summary } = await restored({ data: sodium(AXES.falling) }, { psf, method });
      const lone = (lines) => lines.find(({ position }) => Math.abs(position - 584) < 0.1);
      expect(lone(summary.peaks.after).width).toBeLessThan(0.9 * lone(summary.peaks.before).width);
    },
  );

  it('lists its peaks in the units of its axis', async () => {
    const { summary, figure } = await restored({ data: sodium(AXES.curved) }, { psf });
    expect(summary.peaks.before[0]).toEqual({
      position: expect.closeTo(584, 2),
      height: expect.closeTo(100, 0),
      width: expect.closeTo(2.3548 * SEEN_SIGMA, 2),
    });
    expect(figure('peaks').columns).toContain('Width after (nm)');
  });

  it('loses a spike and a gap, with warnings', async () => {
    const data = sodium(even);
    data.y[40] += 300;
    data.y[300] = NaN;
    const { result, warnings } = await restored({ data }, { psf });
    expect(
      Math.abs(heightAt(result, even[40])) + Math.abs(heightAt(result, even[300])),
    ).toBeLessThan(2);
    expect(warnings).toEqual([expect.stringMatching(/1 NaN/), expect.stringMatching(/1 hot/)]);
  });

  it('is refused when it is too short', async () => {
    await expect(restored({ data: spectrum([1, 2], () => 1) }, { psf })).rejects.toThrow(
      /at least 4/,
    );
  });
});

it('a curved baseline is found under tall lines', () => {
  const truth = range(1000).map((x) => 50 + 30 * Math.sin(x / 200));
  const values = truth.map((level, x) => level + 1e4 * bell(x - 300, 3) + 40 * bell(x - 700, 3));
  const { curve, polarity } = estimateBaseline(values, 7, 0.1);
  expect(polarity).toBe(1);
  const errors = curve.map((level, x) => Math.abs(level - truth[x]));
  expect(Math.max(...errors.slice(42, -42))).toBeLessThan(0.5);
  // Within one bend of an end, the smoother runs straight on.
  expect(Math.max(...errors)).toBeLessThan(2);
});

it('an axis is freed of its rounding, but keeps a true change of step', () => {
  const exact = range(500, 694, 0.00255);
  const smooth = withoutRounding(Float64Array.from(exact, (x) => +x.toFixed(3)));
  expect(Math.max(...smooth.map((x, i) => Math.abs(x - exact[i])))).toBeLessThan(1e-4);
  const stepped = Float64Array.from([...range(100), ...range(100, 100, 2)]);
  expect(withoutRounding(stepped)).toBe(stepped);
});

it('measures the PSF from an absorption line as from an emission line', async () => {
  const lines = (x) => bell(x - 100, 3) + 0.5 * bell(x - 200, 3);
  const [bright, dark] = await Promise.all(
    [1, -1].map((sign) =>
      restored(
        { data: spectrum(range(300), (x) => 2 + sign * lines(x)) },
        { psf: 'line:101', method: 'wiener' },
      ),
    ),
  );
  expect(dark.summary.psf.position).toBeCloseTo(100, 3);
  expect(dark.summary.psf.halfWidth).toBe(bright.summary.psf.halfWidth);
});

it('measures the same PSF on a sloping baseline as on a level one', async () => {
  const [level, sloping] = [0, 0.004].map(
    (slope) =>
      psfFor(
        'line:150,15',
        spectrum(range(300), (x) => 2 + slope * x + bell(x - 150, 3)),
      ).kernel.data,
  );
  sloping.forEach((weight, index) => expect(weight).toBeCloseTo(level[index], 2));
});

it('warns of a PSF that is narrower than a sample, and not of a usable one', async () => {
  const data = spectrum(range(40), (x) => bell(x - 20, 3));
  const warningsFor = async (psf) => (await restored({ data }, { psf, method: 'wiener' })).warnings;
  expect(await warningsFor('gaussian:0.25')).toEqual([expect.stringMatching(/narrower than a/)]);
  expect(await warningsFor('gaussian:0.5')).toEqual([]);
});

it('warns of a PSF that is wider than the data', async () => {
  const data = spectrum(range(40), (x) => bell(x - 20, 3));
  const { warnings } = await restored({ data }, { psf: 'gaussian:30', method: 'wiener' });
  expect(warnings).toContainEqual(expect.stringMatching(/wider than the data/));
});

it('cuts a marked line short of its neighbour', () => {
  const warnings = [];
  const pair = spectrum(range(300), (x) => bell(x - 150, 3) + 0.4 * bell(x - 180, 3));
  const { kernel } = psfFor('line:150', pair, (message) => warnings.push(message));
  expect(Math.sqrt(momentsOf(kernel).xx)).toBeCloseTo(3, 1);
  expect(warnings).toEqual([expect.stringMatching(/stops short/)]);
});
