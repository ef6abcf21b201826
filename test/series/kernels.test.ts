import { expect, it } from 'vitest';
import { createPlane } from '../../main/core/data/plane';
import { forwardTransform } from '../../main/core/signal/fourier';
import { withArena } from '../../main/core/kernels/arena';
import { Random } from '../../main/core/numeric/random';
import { dot, sum } from '../../main/core/numeric/statistics';
import { createClosure } from '../../main/core/operations/series/bispectrum/closures';
import { createField, Lattice } from '../../main/core/operations/series/bispectrum/lattice';
import { MisfitMeter } from '../../main/core/operations/series/bispectrum/misfit';
import { hannWindow } from '../../main/core/operations/series/bispectrum/mosaic';
import { PatchCutter } from '../../main/core/operations/series/bispectrum/patch-cutter';
import { applyWindow } from '../../main/core/operations/series/bispectrum/tile';
import { cutTile } from '../../main/core/signal/tiling';
import { randomPlane, relativeError } from '../support/planes';

it.each([8, 24, 32])(
  'transforms patches of %i as one at a time would, mirrored at edges',
  (side) => {
    const frame = { width: 37, height: 11, channelCount: 2 };
    const planes = [1, 2].map((seed) => randomPlane(frame.width, frame.height, seed));
    const tiles = [
      { left: 3, top: 1, channel: 0 },
      { left: -5, top: -14, channel: 1 },
      { left: 33, top: 6, channel: 1 },
    ];
    const [window, lattice] = [hannWindow(side), Lattice.of(side)];
    const stride = 2 * lattice.length;
    withArena((arena) => {
      const cutter = new PatchCutter(frame, { window, gain: 3 }, tiles.length, arena);
      const spectra = arena.floats(tiles.length * stride);
      cutter.transform(planes, tiles, { spectra, stride });
      tiles.forEach((tile, index) => {
        const patch = createPlane(window);
        cutTile(planes[tile.channel], tile, patch);
        const level = dot(patch.data, window.data) / sum(window.data);
        applyWindow(patch, window, level, 3);
        const { real, imaginary } = lattice.fromHalfSpectrum(forwardTransform(patch));
        const found = spectra.subarray(index * stride, (index + 1) * stride);
        expect(cutter.levels[index]).toBeCloseTo(level, 5);
        expect(relativeError(found, [...real, ...imaginary])).toBeLessThan(1e-5);
      });
    });
  },
);

it('gives the slope of the functional that finite differences give', () => {
  const lattice = Lattice.of(8);
  const { length, origin, columns } = lattice;
  const random = new Random(1);
  const phases = Float32Array.from({ length }, () => random.between(-3, 3));
  withArena((arena) => {
    const closures = lattice.offsets(2).map(({ step }) => {
      const closure = createClosure(step, length, arena);
      for (let at = Math.max(0, -step); at < Math.min(length, length - step); at++) {
        closure.real[at] = random.normal();
        closure.imaginary[at] = random.normal();
      }
      return closure;
    });
    const evidence = { lattice, band: 4, closures, anchors: createField(length) };
    const meter = new MisfitMeter(evidence, arena);
    const misfitWith = (bin, change) => {
      const moved = phases.map((phase, at) => phase + (at === bin ? change : 0));
      return meter.measure({ real: moved.map(Math.cos), imaginary: moved.map(Math.sin) });
    };
    for (const bin of [1, origin + 1, origin - columns + 1, length - 1]) {
      const fall = (misfitWith(bin, -0.01).total - misfitWith(bin, 0.01).total) / 0.02;
      expect(misfitWith(bin, 0).slope[bin]).toBeCloseTo(fall, 2);
    }
  });
});
