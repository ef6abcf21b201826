import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BlurOperator, convolve } from '../../main/core/operators/blur';
import { createPlane, drawPlane, pastePlane } from '../../main/core/data/plane';
import { withArena } from '../../main/core/kernels/arena';
import { addGradientAdjoint, gradient } from '../../main/core/kernels/differences';
import { PatchDenoiser } from '../../main/core/kernels/patch-denoiser';
import { distance, norm } from '../../main/core/numeric/statistics';
import { localContext } from '../../main/core/framework/context';
import { normalised } from '../../main/core/psf/kernel';
import { levelsOf } from '../../main/core/deconvolution/lucy/start';
import { choosePasses } from '../../main/core/operators/fused-lucy/fused-stepper';
import { DirectPasses, TransformPasses } from '../../main/core/operators/fused-lucy/passes';
import { momentumAt, plainLucy } from '../../main/core/solvers/richardson-lucy';
import { randomPlane, relativeError, withNoise } from '../support/planes';
import { gaussianPsf, photograph, SHAKE_PSF, shapesAt, solve } from './support';

const SIZE = { width: 45, height: 38 };
const pointwise = (first, second, combine) => ({
  ...first,
  data: first.data.map((value, i) => combine(value, second.data[i])),
});

const ODD_PSF = normalised(randomPlane(5, 3, 7));
const FLIPPED_PSF = { ...ODD_PSF, data: ODD_PSF.data.slice().reverse() };

function fusedAndPlain(problem, options, arena) {
  const { observed, mask, psf, boundary } = problem;
  const blur = new BlurOperator(psf, observed, boundary, arena);
  const term = { ...levelsOf(problem), ...options, data: observed, mask };
  const frameOf = (stepper) => blur.frameOf(stepper.estimate(arena)).data;
  return { blur, frameOf, fused: blur.fuseLucy(term), plain: plainLucy(blur, term, arena) };
}

describe('Richardson–Lucy', () => {
  it('equals the textbook iteration', () => {
    const problem = photograph(shapesAt, SIZE, ODD_PSF, 0.01, 'periodic');
    let expected = drawPlane(SIZE, () => 1);
    for (let step = 0; step < 12; step++) {
      const ratio = pointwise(
        problem.observed,
        convolve(expected, ODD_PSF, 'periodic'),
        (y, b) => y / b,
      );
      expected = pointwise(expected, convolve(ratio, FLIPPED_PSF, 'periodic'), (x, c) => x * c);
    }
    const { estimate } = solve('richardson-lucy', problem, { iterations: 12, accelerate: false });
    expect(relativeError(estimate.data, expected.data)).toBeLessThan(1e-5);
  });

  it.each(['unknown', 'periodic'])(
    'takes the same steps fused and plain, %s boundary',
    (boundary) => {
      const mask = drawPlane(SIZE, (x, y) => Number((x + 3 * y) % 41 > 0));
      const scene = (x, y) => shapesAt(x, y) - 0.15;
      const problem = { ...photograph(scene, SIZE, SHAKE_PSF, 0.03, boundary), mask };
      withArena((arena) => {
        const { fused, plain, frameOf } = fusedAndPlain(problem, { accelerate: true }, arena);
        for (let step = 1; step <= 15; step++) {
          for (const stepper of [fused, plain]) stepper.step(momentumAt(step, true));
        }
        expect(relativeError(frameOf(fused), frameOf(plain))).toBeLessThan(1e-4);
        expect(fused.residualNorm() / plain.residualNorm()).toBeCloseTo(1, 3);
      });
    },
  );

  it.each([
    ['unknown', DirectPasses, normalised(randomPlane(8, 4, 2))],
    ['periodic', DirectPasses, normalised(randomPlane(8, 4, 2))],
    ['unknown', TransformPasses, normalised(randomPlane(12, 11, 2))],
    ['periodic', TransformPasses, normalised(randomPlane(12, 11, 2))],
  ])('takes the plain steps with the %s boundary by %o', (boundary, Passes, psf) => {
    const size = { width: 44, height: 37 };
    const mask = drawPlane(size, (x, y) => Number((x + 3 * y) % 41 > 0));
    const problem = { ...photograph(shapesAt, size, psf, 0.03, boundary), mask };
    const options = { accelerate: true, keepResiduals: true };
    withArena((arena) => {
      const { blur, fused, plain, frameOf } = fusedAndPlain(problem, options, arena);
      expect(choosePasses(blur, arena)).toBeInstanceOf(Passes);
      for (let step = 1; step <= 15; step++) {
        for (const stepper of [fused, plain]) stepper.step(momentumAt(step, true));
      }
      expect(relativeError(frameOf(fused), frameOf(plain))).toBeLessThan(1e-4);
      expect(norm(fused.residuals()) / norm(plain.residuals())).toBeCloseTo(1, 3);
    });
  });

  it('takes the plain steps on any small frame, under any PSF with an empty border', () => {
    const side = (max) => fc.integer({ min: 1, max });
    const cases = fc.record({
      frame: fc.tuple(side(24), side(6)),
      kernel: fc.tuple(side(7), side(4)),
      border: fc.tuple(fc.nat(2), fc.nat(1)),
      boundary: fc.constantFrom('unknown', 'periodic'),
    });
    const check = ({ frame, kernel, border: [left, top], boundary }) => {
      const psf = createPlane({ width: kernel[0] + 2 * left, height: kernel[1] + 2 * top });
      pastePlane(psf, normalised(randomPlane(...kernel, 5)), left, top);
      const problem = { observed: randomPlane(...frame), psf, boundary, noise: 0 };
      withArena((arena) => {
        const { fused, plain, frameOf } = fusedAndPlain(problem, {}, arena);
        for (let step = 0; step < 4; step++) for (const stepper of [fused, plain]) stepper.step(0);
        expect(relativeError(frameOf(fused), frameOf(plain))).toBeLessThan(1e-4);
      });
    };
    fc.assert(fc.property(cases, check), { numRuns: 300 });
  });

  it('reaches in 25 accelerated steps the error of 100 plain ones', () => {
    const problem = photograph(shapesAt, SIZE, gaussianPsf(1.5), 0.001);
    const errorAfter = (settings) => solve('richardson-lucy', problem, settings).steps.at(-1).error;
    expect(errorAfter({ iterations: 25 })).toBeLessThan(
      errorAfter({ iterations: 100, accelerate: false }),
    );
  });

  it.each([0.003, 0.03])('stops by itself near the least error, with noise %d', (noise) => {
    const problem = photograph(shapesAt, { width: 128, height: 128 }, gaussianPsf(1.5), noise);
    const { steps } = solve('richardson-lucy', problem, { iterations: 150 });
    const least = Math.min(...steps.map(({ error }) => error));
    expect(solve('richardson-lucy', problem).steps.at(-1).error).toBeLessThan(1.06 * least);
  });

  it('warns of negative data, and stays finite over a long run', () => {
    const context = localContext();
    const observed = withNoise(createPlane({ width: 16, height: 16 }), 1);
    const problem = { observed, psf: gaussianPsf(1), boundary: 'unknown', noise: 0.1 };
    const { estimate } = solve('richardson-lucy', problem, { iterations: 3000 }, context);
    expect(estimate.data.every((value) => value >= 0 && value < 1e4)).toBe(true);
    expect(context.warnings.join()).toMatch(/negative/);
  });
});

describe('the linear filters', () => {
  it('wiener solves (HᵀH + smoothing · ∇ᵀ∇) x = Hᵀy', () => {
    const problem = photograph(shapesAt, SIZE, ODD_PSF, 0.01, 'periodic');
    const { estimate } = solve('wiener', problem, { smoothing: 0.05 });
    const laplacian = { width: 3, height: 3, data: Float32Array.of(0, -1, 0, -1, 4, -1, 0, -1, 0) };
    const residual = pointwise(
      problem.observed,
      convolve(estimate, ODD_PSF, 'periodic'),
      (y, b) => y - b,
    );
    const penalty = convolve(estimate, laplacian, 'periodic').data.map((value) => 0.05 * value);
    expect(relativeError(convolve(residual, FLIPPED_PSF, 'periodic').data, penalty)).toBeLessThan(
      1e-3,
    );
  });

  it.each([SIZE, { width: 4, height: 4 }])('inverse undoes a blur with no zeros on %o', (size) => {
    const psf = normalised({ width: 2, height: 2, data: Float32Array.of(1, 2, 1, 9) });
    const problem = photograph(shapesAt, size, psf, 0, 'periodic');
    expect(relativeError(solve('inverse', problem).estimate.data, problem.truth.data)).toBeLessThan(
      1e-5,
    );
  });
});

describe('the priors’ kernels', () => {
  it.each([
    [1, 1],
    [7, 5],
    [16, 1],
  ])('the gradient on %i × %i has the right adjoint', (width, height) => {
    withArena((arena) => {
      const [plane, p, q] = [1, 2, 3].map((seed) => arena.copy(randomPlane(width, height, seed)));
      const [across, down, adjoint] = [1, 2, 3].map(() => arena.plane(plane));
      gradient(plane, across.data, down.data);
      addGradientAdjoint(adjoint, 1, p.data, q.data);
      const dot = (a, b) => a.data.reduce((total, value, i) => total + value * b.data[i], 0);
      expect(dot(across, p) + dot(down, q)).toBeCloseTo(dot(plane, adjoint), 4);
      expect(across.data[width - 1]).toBeCloseTo(plane.data[0] - plane.data[width - 1], 6);
    });
  });

  it('the patch denoiser is the identity at a tiny threshold, and removes noise at its level', () => {
    withArena((arena) => {
      const truth = drawPlane(SIZE, shapesAt);
      const [noisy, clean] = [arena.copy(withNoise(truth, 0.03)), arena.plane(SIZE)];
      const denoiser = new PatchDenoiser(SIZE, arena);
      denoiser.denoise(noisy, 1e-6, clean);
      expect(distance(clean.data, noisy.data) / norm(noisy.data)).toBeLessThan(1e-5);
      denoiser.denoise(noisy, 0.07, clean);
      expect(distance(clean.data, truth.data)).toBeLessThan(0.7 * distance(noisy.data, truth.data));
    });
  });
});
