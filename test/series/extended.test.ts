import { beforeAll, describe, expect, it } from 'vitest';
import { convolve } from '../../main/core/operators/blur';
import { imageOf } from '../../main/core/data/dataset';
import { drawPlane } from '../../main/core/data/plane';
import { planesOf, rasterOf } from '../../main/core/data/raster';
import { ShiftFinder } from '../../main/core/estimation/registration/shift';
import { uniformFlow, warp } from '../../main/core/estimation/registration/warp';
import { describeScene } from '../../main/core/operations/series/scene';
import { smooth } from '../../main/core/signal/smoothing';
import { correlationWith } from '../../main/lab/examples/experiments/series-trial';
import { drawScene } from '../../native-sim/scenes';
import { randomPlane, relativeError } from '../support/planes';
import { psfFor } from '../support/psf';
import { combine, framesOf } from './support';

const gainOf = ({ summary }) => summary.metrics.psnr - summary.metricsBefore.psnr;

it('warps a quadratic exactly, and repeats the edge', () => {
  const size = { width: 13, height: 11 };
  const surface = (x, y) => 0.1 * x * x - 0.3 * x * y + y;
  const [{ data }] = warp([drawPlane(size, surface)], uniformFlow(size, { dx: 1.25, dy: -2.5 }));
  expect(data[6 * 13 + 5]).toBeCloseTo(surface(6.25, 3.5), 4);
  expect(data[12]).toBeCloseTo(surface(12, 0), 4);
});

it.each([4, 7, 37])('smooths a plane %i wide as a direct sum does', (width) => {
  const plane = randomPlane(width, 9);
  const within = (index, length) => Math.min(Math.max(index, 0), length - 1);
  const expected = drawPlane(plane, (x, y) => {
    let [total, weights] = [0, 0];
    for (let dy = -5; dy <= 5; dy++) {
      for (let dx = -5; dx <= 5; dx++) {
        const weight = Math.exp(-(dx * dx + dy * dy) / 8);
        total += weight * plane.data[within(y + dy, 9) * width + within(x + dx, width)];
        weights += weight;
      }
    }
    return total / weights;
  });
  expect(relativeError(smooth(plane, 2).data, expected.data)).toBeLessThan(1e-5);
});

it('finds a shift to a fifth of a pixel', () => {
  const reference = smooth(randomPlane(90, 70), 1.5);
  const [frame] = warp([reference], uniformFlow(reference, { dx: -7.3, dy: 4.6 }));
  const { dx, dy } = new ShiftFinder(reference, 1).find(frame);
  expect(Math.hypot(dx - 7.3, dy + 4.6)).toBeLessThan(0.2);
});

it('takes a planet on a dark sky as extended, and a seeing disc of its size as compact', () => {
  const kindOf = (profile) =>
    describeScene([
      drawPlane({ width: 200, height: 200 }, (x, y) => profile(Math.hypot(x - 90, y - 105) / 32)),
    ]).kind;
  expect(kindOf((radius) => Number(radius < 1))).toBe('extended');
  expect(kindOf((radius) => 2 ** -(radius ** 2))).toBe('compact');
});

describe('a colour scene under water', () => {
  const truth = drawScene('colour-tangram:90x76');
  let frames;
  beforeAll(async () => {
    frames = await framesOf(truth, 'water', {
      frames: 24,
      depth: 100,
      waveLength: 70,
      noise: 0.01,
    });
  });

  it('gains 7 dB over the mean by register', async () => {
    const outcome = await combine(frames, { method: 'register' }, { truth });
    expect(gainOf(outcome)).toBeGreaterThan(7);
    expect(outcome.summary.psf).toBeUndefined();
    expect(outcome.warnings).toEqual([]);
  });

  it('is restored in patches where the bispectrum is tuned, with the advice to register', async () => {
    const outcome = await combine(frames, { parameters: { iterations: 29 } }, { truth });
    expect(outcome.summary).toMatchObject({
      scene: 'extended',
      patch: 32,
      advice: { method: 'register' },
    });
    expect(outcome.warnings).toEqual([expect.stringContaining('--method register')]);
    expect(gainOf(outcome)).toBeGreaterThan(2);
  });

  it('is advised to use patches where one field was asked for', async () => {
    const { warnings } = await combine(frames.slice(0, 3), {
      parameters: { patch: 'whole', positive: false, iterations: 1 },
    });
    expect(warnings).toEqual([
      expect.stringContaining('patch=auto'),
      expect.stringContaining('from 3 frames'),
    ]);
  });
});

describe('a shaken scene', () => {
  const truth = drawScene('tangram:80x64');

  it('is brought together by shift-add', async () => {
    const frames = await framesOf(truth, 'shifts', { frames: 12, noise: 0.05 });
    const { result, mean } = await combine(frames, { method: 'shift-add' });
    expect(correlationWith(result, planesOf(truth.raster))).toBeGreaterThan(0.99);
    expect(correlationWith(mean, planesOf(truth.raster))).toBeLessThan(0.95);
  });

  it('loses a passing object in the robust stack', async () => {
    const frames = await framesOf(truth, 'shifts', { frames: 8, jitter: 0, noise: 0.01 });
    const at = 30 * 80 + 40;
    for (let row = -1; row <= 1; row++)
      frames[3].channels[0].fill(3, at + 80 * row - 1, at + 80 * row + 2);
    const { planes, mean, summary } = await combine(frames, {
      method: 'register',
      parameters: { psf: 'none' },
    });
    expect(summary.framesUsed).toBe(8);
    expect(mean.raster.channels[0][at] - truth.raster.channels[0][at]).toBeGreaterThan(0.2);
    expect(Math.abs(planes[0].data[at] - truth.raster.channels[0][at])).toBeLessThan(0.04);
  });

  it('has the blur that all frames share measured and removed', async () => {
    const blurred = imageOf([convolve(planesOf(truth.raster)[0], psfFor('gaussian:1.8').kernel)]);
    const frames = await framesOf(blurred, 'shifts', { frames: 6, jitter: 0, noise: 0.003 });
    const outcome = await combine(frames, { method: 'register' }, { truth });
    expect(Math.abs(outcome.summary.psf.sigma - 1.8)).toBeLessThan(0.25);
    expect(gainOf(outcome)).toBeGreaterThan(2);
  });

  it('is set beside one real frame of middling sharpness, and beside the mean', async () => {
    const [plane] = planesOf(truth.raster);
    const frames = [1.5, 0.5, 2, 1, 0.7].map((blur) => rasterOf([smooth(plane, blur)]));
    const { before, mean, planes } = await combine(frames, { method: 'mean' });
    expect([before.metadata.caption, before.raster]).toEqual(['frame 4 of 5', frames[3]]);
    expect([mean.metadata.caption, mean.raster]).toEqual(['mean of 5 frames', rasterOf(planes)]);
  });

  it('keeps the sharpest frames', async () => {
    const [plane] = planesOf(truth.raster);
    const frames = [1.5, 0, 1, 1.2, 0, 2].map((blur) =>
      rasterOf([blur ? smooth(plane, blur) : plane]),
    );
    const { planes, summary } = await combine(frames, {
      method: 'mean',
      parameters: { keep: 0.34 },
    });
    expect(summary.framesUsed).toBe(2);
    expect(planes[0].data).toEqual(plane.data);
  });
});
