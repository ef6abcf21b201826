import { expect, test } from 'vitest';
import { createPlane, drawPlane } from '../../main/core/data/plane';
import { withArena } from '../../main/core/kernels/arena';
import {
  factorsOf,
  IDEAL_OPTICS,
  pixelFootprint,
  powerTransfer,
} from '../../main/core/operators/sampling/footprint';
import { SamplingOperator } from '../../main/core/operators/sampling/sampling-operator';
import { adjointMismatch } from '../support/adjoint';
import { randomPlane, relativeError } from '../support/planes';
import { frameOf, randomShifts } from './support';

const BLURRED = { aperture: 'cosine', fillFactor: 0.7, lensBlur: 0.4 };

function withOperator(placement, factor, optics, use) {
  const sensor = { factors: factorsOf(factor, placement.frame.height === 1), optics };
  return withArena((arena) => use(new SamplingOperator(placement, sensor, arena)));
}

const fractionsFor = ({ width, height }, count) =>
  randomPlane(2 * width, height * count).data.map((value) => value - 0.5);

test.each([
  [2, 9, 21, IDEAL_OPTICS],
  [3, 13, 7, BLURRED],
  [8, 5, 6, IDEAL_OPTICS],
  [5, 17, 1, BLURRED],
])('the adjoint holds at factor %i on %i × %i frames', (factor, width, height, optics) => {
  const placement = { frame: { width, height }, shifts: randomShifts(5, 0.5) };
  expect(withOperator(placement, factor, optics, adjointMismatch)).toBeLessThan(1e-6);
  if (height === 1) return;
  const scattered = { ...placement, fractions: fractionsFor(placement.frame, 5) };
  expect(withOperator(scattered, factor, optics, adjointMismatch)).toBeLessThan(1e-6);
});

test.each(['a shift for each frame', 'a shift for each pixel'])(
  'with %s, a pixel is the mean of the scene over its displaced square',
  (kind) => {
    const wave = (x, y) => Math.sin(1.3 * x + 0.4) * Math.cos(0.9 * y);
    const [frame, shift, factor] = [{ width: 10, height: 7 }, { dx: 0.31, dy: -0.44 }, 3];
    const perPixel = Float32Array.from({ length: 140 }, (_, i) => (i % 2 ? shift.dy : shift.dx));
    const placement = {
      frame,
      shifts: [shift],
      fractions: kind.endsWith('pixel') ? perPixel : undefined,
    };
    const sampled = withOperator(placement, factor, IDEAL_OPTICS, (operator) => {
      const { left, top } = operator.origin;
      const scene = drawPlane(operator.domain, (x, y) =>
        wave((x - left + 0.5) / factor, (y - top + 0.5) / factor),
      );
      const output = createPlane(frame);
      operator.forward(scene, output);
      return output;
    });
    expect(relativeError(sampled.data, frameOf(wave, frame, shift, factor).data)).toBeLessThan(
      0.02,
    );
  },
);

test('a narrower pixel is blind at one cycle to its own width', () => {
  const footprint = pixelFootprint({ ...IDEAL_OPTICS, fillFactor: 0.81 }, 4);
  expect(Math.sqrt(powerTransfer(footprint, 1 / 3.6))).toBeLessThan(0.004);
});
