import { describe, expect, it } from 'vitest';
import { drawPlane } from '../../main/core/data/plane';
import { withArena } from '../../main/core/kernels/arena';
import { Grid } from '../../main/core/kernels/grid';
import { BlurOperator } from '../../main/core/operators/blur';
import { CircularBlur } from '../../main/core/operators/circular-blur';
import { PlaneGradient } from '../../main/core/operators/gradient';
import { MaskOperator } from '../../main/core/operators/mask';
import { ReadoutOperator } from '../../main/core/operators/readout';
import { factorsOf, IDEAL_OPTICS } from '../../main/core/operators/sampling/footprint';
import { SamplingOperator } from '../../main/core/operators/sampling/sampling-operator';
import { CircularVolumeBlur, VolumeBlur } from '../../main/core/operators/volume-blur';
import { VolumeGradient } from '../../main/core/operators/volume-gradient';
import { normalised } from '../../main/core/psf/kernel';
import { fitLeastSquares } from '../../main/core/solvers/least-squares';
import { plainLucy } from '../../main/core/solvers/richardson-lucy';
import { Splitting } from '../../main/core/solvers/splitting';
import { Codec } from '../../main/core/walsh/codec';
import { adjointMismatch } from '../support/adjoint';
import { randomPlane, relativeError } from '../support/planes';

const SIZE = { width: 9, height: 7 };
const PSF = normalised(randomPlane(4, 3, 5));
const STACK = { width: 5, height: 6, depth: 3 };
const DEEP_PSF = { ...normalised(randomPlane(3, 6, 5)), height: 2, depth: 3 };
const SHIFTS = [0, 0.5].flatMap((dx) => [0, 0.5].map((dy) => ({ dx, dy })));
const SENSOR = { factors: factorsOf(2, false), optics: IDEAL_OPTICS };

const readout = (basis, side, count) => () =>
  new ReadoutOperator(
    Codec.of({ basis, order: 'paley', layout: 'flat', width: side, height: side }),
    count,
  );

const OPERATORS = Object.entries({
  blur: (arena) => new BlurOperator(PSF, SIZE, 'unknown', arena),
  'circular blur': (arena) => CircularBlur.of(PSF, Grid.of(SIZE), arena),
  sampling: (arena) => new SamplingOperator({ frame: SIZE, shifts: SHIFTS }, SENSOR, arena),
  'partial Walsh readout': readout('walsh', 8, 23),
  'partial Chrestenson readout': readout('chrestenson:3', 9, 50),
  'partial raster readout': readout('raster', 8, 23),
  mask: (arena) => new MaskOperator(arena.copy(drawPlane(SIZE, (x, y) => (x + y) % 3))),
  'volume blur': (arena) => new VolumeBlur(DEEP_PSF, STACK, arena),
  'circular volume blur': (arena) => new CircularVolumeBlur(DEEP_PSF, STACK, 0.4, arena),
  'volume gradient': () => new VolumeGradient({ width: 8, height: 3, depth: 4 }, 0.4),
  'periodic gradient': () => new PlaneGradient(SIZE),
  'Neumann gradient': () => new PlaneGradient(SIZE, 'neumann'),
});

function dataFor(operator, arena) {
  const data = arena.plane(operator.range);
  operator.forward(arena.copy(randomPlane(operator.domain.width, operator.domain.height)), data);
  return data;
}

describe.each(OPERATORS)('the %s', (_, create) => {
  it('has the right adjoint', () => {
    expect(withArena((arena) => adjointMismatch(create(arena)))).toBeLessThan(1e-5);
  });

  it('is inverted by least squares, as far as its data goes', () => {
    withArena((arena) => {
      const operator = create(arena);
      const data = dataFor(operator, arena);
      const [scene, predicted] = [arena.plane(operator.domain), arena.plane(operator.range)];
      const prior = { gradient: new PlaneGradient(operator.domain), smoothing: 0, closeness: 1e-6 };
      fitLeastSquares(operator, { data }, prior, scene, { maxSteps: 200, tolerance: 1e-12 });
      operator.forward(scene, predicted);
      expect(relativeError(predicted.data, data.data)).toBeLessThan(1e-3);
    });
  });
});

it('Richardson–Lucy fits frames that were sampled, not blurred', () => {
  withArena((arena) => {
    const operator = new Map(OPERATORS).get('sampling')(arena);
    const term = { data: dataFor(operator, arena), scale: 1, background: 0, start: 0.5 };
    const stepper = plainLucy(operator, term, arena);
    const first = stepper.residualNorm();
    for (let step = 0; step < 200; step++) stepper.step(0);
    expect(stepper.residualNorm()).toBeLessThan(0.1 * first);
  });
});

it('the splitting takes the same steps by a direct solve and by conjugate gradients', () => {
  withArena((arena) => {
    const blur = CircularBlur.of(PSF, Grid.of(SIZE), arena);
    const plain = Object.create(blur, { solveNormal: { value: undefined } });
    const weights = arena.copy(drawPlane(SIZE, (x, y) => Number((x + y) % 5 > 0)));
    const term = { data: dataFor(blur, arena), weights };
    const [direct, iterated] = [blur, plain].map((operator) => {
      const start = arena.copy(term.data);
      const splitting = new Splitting(operator, term, new PlaneGradient(SIZE), start, arena);
      const nearest = (rough, scene) => scene.data.set(rough.data);
      const variation = { weight: 0.002, penalty: 0.05 };
      const schedule = {
        dataPenalty: 0.3,
        scenePenalty: 0.02,
        relaxation: 1.5,
        variation,
        nearest,
      };
      for (let step = 0; step < 10; step++) splitting.step(schedule);
      return splitting.scene.data;
    });
    expect(relativeError(direct, term.data.data)).toBeGreaterThan(0.05);
    expect(relativeError(iterated, direct)).toBeLessThan(2e-3);
  });
});
