import { beforeAll, describe, expect, it } from 'vitest';
import { imageOf, seriesOf } from '../../main/core/data/dataset';
import { drawPlane } from '../../main/core/data/plane';
import { withArena } from '../../main/core/kernels/arena';
import { sum } from '../../main/core/numeric/statistics';
import { Accumulator } from '../../main/core/operations/series/bispectrum/accumulator';
import { Lattice } from '../../main/core/operations/series/bispectrum/lattice';
import { phaseTask } from '../../main/core/operations/series/bispectrum/phase-task';
import { measureDoubleStar } from '../../main/core/operations/series/double-star';
import { findPeak } from '../../main/core/signal/peak';
import { correlationWith } from '../../main/lab/examples/experiments/series-trial';
import { randomPlane, relativeError } from '../support/planes';
import { combine, framesOf, inStillAir, mapFrames, skyWith } from './support';

const SIDE = 16;

function naiveTransform({ data }, u, v) {
  const angles = Array.from(
    data,
    (_, at) => (-2 * Math.PI * (u * (at % SIDE) + v * Math.floor(at / SIDE))) / SIDE,
  );
  const [real, imaginary] = [Math.cos, Math.sin].map((wave) =>
    sum(angles.map((angle, at) => data[at] * wave(angle))),
  );
  return { modulus: Math.hypot(real, imaginary), phase: Math.atan2(imaginary, real) };
}

function momentsOf(frames) {
  return withArena((arena) => {
    const accumulator = new Accumulator(SIDE, 2, 1, arena);
    for (const frame of frames) {
      accumulator.canvas.data.set(frame.data);
      accumulator.addTile(0);
      accumulator.endFrame();
    }
    const [moments] = accumulator.moments();
    return { ...moments, triples: moments.triples.slice() };
  });
}

it('sums the triple products that a naive transform gives', () => {
  const frames = Array.from({ length: 19 }, (_, seed) => randomPlane(SIDE, SIDE, seed));
  const { triples } = momentsOf(frames);
  const { length, origin, columns } = Lattice.of(SIDE);
  for (const [index, v] of Lattice.of(SIDE).offsets(2).entries()) {
    const expected = [0, 0, 0];
    for (const frame of frames) {
      const [a, b, c] = [
        [3, -4],
        [v.x, v.y],
        [3 + v.x, v.y - 4],
      ].map(([x, y]) => naiveTransform(frame, x, y));
      const [modulus, phase] = [a.modulus * b.modulus * c.modulus, a.phase + b.phase - c.phase];
      expected[0] += modulus * Math.cos(phase);
      expected[1] += modulus * Math.sin(phase);
      expected[2] += modulus ** 2;
    }
    const found = [0, 1, 2].map(
      (array) => triples[(3 * index + array) * length + origin - 4 * columns + 3],
    );
    expect(relativeError(found.slice(0, 2), expected.slice(0, 2))).toBeLessThan(1e-4);
    expect(found[2] / expected[2]).toBeCloseTo(1, 4);
  }
});

it('recovers the phases of shifted copies from the triples alone, up to a shift', () => {
  const object = randomPlane(SIDE, SIDE);
  const rolled = (step) =>
    drawPlane(
      object,
      (x, y) => object.data[((y + 3 * step) % SIDE) * SIDE + ((x + 5 * step) % SIDE)],
    );
  const moments = momentsOf([0, 1, 2, 3].map(rolled));
  // This object has signal in the corners, where only noise is expected, so their bias is left out.
  const lattice = Lattice.of(SIDE);
  moments.triples = moments.triples.map((value, at) =>
    lattice.radii[at % lattice.length] < SIDE / 2 ? value : 0,
  );
  const descent = { iterations: 5, decay: 0.25, strength: 0.01, asPrinted: false };
  const { phasors, functional } = phaseTask.run({ moments, cutoff: 0.5, anchorWeight: 0, descent });
  const error = (x, y) => {
    const at = lattice.origin + y * lattice.columns + x;
    return Math.atan2(phasors.imaginary[at], phasors.real[at]) - naiveTransform(object, x, y).phase;
  };
  for (const [x, y] of [
    [5, 3],
    [2, -6],
    [0, -7],
    [7, 0],
  ]) {
    expect(Math.cos(error(x, y) - x * error(1, 0) - y * error(0, 1))).toBeGreaterThan(0.9999);
  }
  expect(functional.at(-1)).toBeLessThan(1e-4);
});

describe('a double star in air', () => {
  const scene = skyWith([30, 33, 1], [34, 30, 0.4]);
  const truth = inStillAir(scene);
  const air = { frames: 60, photons: 2e4 };
  let frames, calibrator;
  beforeAll(async () => {
    frames = await framesOf(scene, 'air', air);
    calibrator = seriesOf(await framesOf(scene, 'air', { ...air, star: true, seed: 2 }));
  });

  function expectPair(pair) {
    const truths = {
      separation: [5, 0.15],
      positionAngle: [36.87, 2],
      brightnessRatio: [0.4, 0.06],
    };
    for (const [name, [truth, tolerance]] of Object.entries(truths)) {
      const error = pair[`${name}Error`];
      expect(Math.abs(pair[name] - truth)).toBeLessThan(Math.min(tolerance, 3 * error));
      expect(error).toBeLessThan(1.5 * tolerance);
    }
  }

  it.each(['variational', 'recursive'])(
    'comes back in place and with its flux by %s',
    async (method) => {
      const { result, planes, summary, warnings } = await combine(
        frames,
        { method },
        { calibrator },
      );
      expect(correlationWith(result, truth)).toBeGreaterThan(0.98);
      expect(Math.abs(sum(planes[0].data) / 1.4 - 1)).toBeLessThan(0.15);
      const { x, y } = findPeak(planes[0]);
      expect(Math.hypot(x - 30, y - 33)).toBeLessThan(2);
      expectPair(summary.doubleStar);
      expect(warnings).toEqual([]);
    },
  );

  it.each([1e-12, 1e12])('needs no calibrator, on a pedestal and in units of %s', async (unit) => {
    const { summary, figures } = await combine(mapFrames(frames, (value) => unit * (value + 0.05)));
    expect(summary).toMatchObject({
      scene: 'compact',
      patch: 'whole',
      transfer: 'rings',
      advice: undefined,
    });
    expect(summary.background / unit).toBeCloseTo(0.05, 3);
    expectPair(summary.doubleStar);
    const byId = Object.fromEntries(figures.map((figure) => [figure.id, figure]));
    const { y: functional } = byId.functional.lines[0];
    expect(functional.at(-1)).toBeLessThan(functional[0]);
    const { width, data } = byId.autocorrelation.plane;
    const correlationAt = (x, y) => data[(width / 2 + y) * width + width / 2 + x];
    expect(correlationAt(4, -3)).toBeGreaterThan(0.25);
    expect(Math.abs(correlationAt(4, 3))).toBeLessThan(0.1);
    expect(Object.keys(byId)).toEqual(
      expect.arrayContaining(['double-star', 'power-spectrum', 'phase-consistency', 'sharpness']),
    );
  });

  it('keeps the brightness ratio with 300 photons a frame', async () => {
    const faint = await framesOf(scene, 'air', { frames: 200, photons: 300, turbulence: 5 });
    expectPair((await combine(faint)).summary.doubleStar);
  });

  it('survives impulses a hundred times as bright as the speckles', async () => {
    const spiked = await framesOf(scene, 'air', { ...air, frames: 40, impulses: 0.005 });
    expectPair((await combine(spiked, { parameters: { despike: true } })).summary.doubleStar);
  });

  it('is lost by the step as printed, with a warning', async () => {
    const { result, warnings } = await combine(frames, {
      parameters: { step: 'printed', positive: false },
    });
    expect(correlationWith(result, truth)).toBeLessThan(0.6);
    expect(warnings).toEqual([expect.stringContaining('as printed')]);
  });

  it('is sharper by shift-add than in the mean', async () => {
    const [mean, added] = [
      await combine(frames, { method: 'mean' }),
      await combine(frames, { method: 'shift-add' }),
    ];
    expect(correlationWith(added.result, truth)).toBeGreaterThan(
      correlationWith(mean.result, truth) + 0.2,
    );
  });

  it('keeps each star’s colour', async () => {
    const [red, blue] = [skyWith([30, 33, 1], [34, 30, 0.2]), skyWith([30, 33, 0.3], [34, 30, 1])];
    const colour = imageOf(
      [red, scene, blue].map(({ raster }) => ({ ...raster, data: raster.channels[0] })),
    );
    const { result } = await combine(
      await framesOf(colour, 'air', { ...air, frames: 40 }),
      {},
      { calibrator },
    );
    expect(correlationWith(result, inStillAir(colour))).toBeGreaterThan(0.93);
  });
});

it('estimates the cutoff, and finds no companion to a single star', async () => {
  const frames = await framesOf(skyWith([32, 32, 1]), 'air', {
    frames: 40,
    photons: 1e5,
    cutoff: 0.3,
    turbulence: 4,
  });
  const { summary } = await combine(frames);
  expect(Math.abs(summary.cutoff - 0.3)).toBeLessThan(0.03);
  expect(summary.doubleStar).toBeUndefined();
});

it('restores a resolved object with no calibrator, by the model', async () => {
  const isLit = (x, y) => x >= 25 && x < 39 && y >= 26 && y < 38 && (x < 29 || y < 30);
  const scene = imageOf([drawPlane({ width: 64, height: 64 }, (x, y) => Number(isLit(x, y)))]);
  const { result, summary } = await combine(
    await framesOf(scene, 'air', { frames: 60, photons: 2000, turbulence: 6 }),
  );
  expect(summary.transfer).toBe('model');
  expect(summary.doubleStar).toBeUndefined();
  expect(Math.abs(summary.turbulence / 6 - 1)).toBeLessThan(0.3);
  expect(correlationWith(result, inStillAir(scene))).toBeGreaterThan(0.96);
});

it('measures a pair whose Airy patterns overlap', () => {
  const [image] = inStillAir(skyWith([30, 30, 1], [27, 34, 0.25]), 0.25);
  const pair = measureDoubleStar(image, 0.25);
  expect(pair.separation).toBeCloseTo(5, 1);
  expect(pair.positionAngle).toBeCloseTo(233.13, 0);
  expect(pair.brightnessRatio).toBeCloseTo(0.25, 1.7);
});
