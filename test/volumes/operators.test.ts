import { expect, it } from 'vitest';
import { drawVolume, tallPlane } from '../../main/core/data/volume';
import { withArena } from '../../main/core/kernels/arena';
import { dot } from '../../main/core/numeric/statistics';
import {
  CircularVolumeBlur,
  convolveVolume,
  VolumeBlur,
} from '../../main/core/operators/volume-blur';
import { VolumeGradient } from '../../main/core/operators/volume-gradient';
import { normalised } from '../../main/core/psf/kernel';
import { sourceIndex } from '../../main/core/signal/boundary';
import { plainLucy } from '../../main/core/solvers/richardson-lucy';
import { rootCurvature } from '../../main/core/solvers/root-curvature';
import { Splitting } from '../../main/core/solvers/splitting';
import { relativeError } from '../support/planes';
import { extent, randomVolume } from './support';

const PSF = normalised(randomVolume(extent(4, 3, 5), 7));

function directSum(scene, psf, boundary) {
  const { width, height, depth, data } = scene;
  return drawVolume(scene, (x, y, z) => {
    const terms = drawVolume(psf, (u, v, w) => {
      const column = sourceIndex(x - u + (psf.width >> 1), width, boundary);
      const row = sourceIndex(y - v + (psf.height >> 1), height, boundary);
      const slice = sourceIndex(z - w + (psf.depth >> 1), depth, boundary);
      return Math.min(column, row, slice) < 0 ? 0 : data[(slice * height + row) * width + column];
    });
    return dot(terms.data, psf.data);
  });
}

it.each([
  ['zero', extent(11, 9, 7)],
  ['reflect', extent(16, 17, 4)],
  ['periodic', extent(5, 3, 9)],
])('convolves as the direct sum does, with the %s boundary', (boundary, size) => {
  const scene = randomVolume(size);
  const expected = directSum(scene, PSF, boundary).data;
  expect(relativeError(convolveVolume(scene, PSF, boundary).data, expected)).toBeLessThan(1e-5);
});

it.each([extent(8, 5, 3), extent(12, 40, 2), extent(4, 8, 7)])(
  'has a prior whose pull is the gradient and its adjoint, twice, on %o',
  (size) => {
    withArena((arena) => {
      const gradient = new VolumeGradient(size, 0.4);
      const scene = arena.copy(tallPlane(randomVolume(size)));
      const roots = scene.data.map((value) => Math.sqrt(value + 0.1));
      const [field, bend] = [arena.plane(gradient.range), arena.copy({ ...scene, data: roots })];
      for (let pass = 0; pass < 2; pass++) {
        gradient.forward(bend, field);
        gradient.adjoint(field, bend);
      }
      const pull = rootCurvature(size, { weight: 3, offset: 0.1, axial: 0.4 }, arena).pull(scene);
      const expected = roots.map((root, at) => (-3 * bend.data[at]) / root);
      expect(relativeError(pull, expected)).toBeLessThan(1e-5);
    });
  },
);

it.each([0, 0.02])(
  'takes the same Richardson–Lucy steps fused and plain, with a prior of %f',
  (weight) => {
    const size = extent(9, 7, 5);
    const data = tallPlane(randomVolume(size));
    const mask = { ...data, data: data.data.map((_, index) => Number(index % 7 > 0)) };
    const [fused, plain] = [true, false].map((isFused) =>
      withArena((arena) => {
        const blur = new VolumeBlur(PSF, size, arena);
        const prior = weight
          ? rootCurvature(blur.grid, { weight, offset: 0.01, axial: 0.4 }, arena)
          : undefined;
        const term = {
          data,
          mask,
          prior,
          scale: 2,
          background: 0.01,
          start: 0.2,
          accelerate: true,
        };
        const stepper = isFused ? blur.fuseLucy(term) : plainLucy(blur, term, arena);
        for (let step = 0; step < 8; step++) stepper.step(0.5);
        return { scene: stepper.estimate(arena).data.slice(), residual: stepper.residualNorm() };
      }),
    );
    expect(
      relativeError(
        fused.scene,
        plain.scene.map(() => 0.2),
      ),
    ).toBeGreaterThan(0.1);
    expect(relativeError(fused.scene, plain.scene)).toBeLessThan(1e-4);
    expect(fused.residual).toBeCloseTo(plain.residual, 3);
  },
);

it('takes the same steps of the splitting by a direct solve and by conjugate gradients', () => {
  withArena((arena) => {
    const blur = new CircularVolumeBlur(PSF, extent(6, 7, 4), 0.4, arena);
    const [data, weights] = [1, 2].map((seed) =>
      arena.copy(tallPlane(randomVolume(blur.grid, seed))),
    );
    const [direct, iterated] = [
      blur,
      Object.create(blur, { solveNormal: { value: undefined } }),
    ].map((operator) => {
      const splitting = new Splitting(
        operator,
        { data, weights },
        new VolumeGradient(blur.grid, 0.4),
        arena.copy(data),
        arena,
      );
      const nearest = (rough, scene) => scene.data.set(rough.data);
      const variation = { weight: 0.002, penalty: 0.05 };
      for (let step = 0; step < 6; step++)
        splitting.step({
          dataPenalty: 0.3,
          scenePenalty: 0.02,
          relaxation: 1.5,
          variation,
          nearest,
        });
      return splitting.scene.data;
    });
    expect(relativeError(direct, data.data)).toBeGreaterThan(0.05);
    expect(relativeError(iterated, direct)).toBeLessThan(2e-3);
  });
});
