import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BlurOperator } from '../../main/core/operators/blur';
import { BOUNDARIES } from '../../main/core/signal/boundary';
import { createPlane, drawPlane } from '../../main/core/data/plane';
import { withArena } from '../../main/core/kernels/arena';
import { adjointMismatch } from '../support/adjoint';
import { randomPlane, relativeError } from '../support/planes';

const modulo = (index, length) => ((index % length) + length) % length;

const mirror = (index, length) =>
  Math.min(modulo(index, 2 * length), modulo(-1 - index, 2 * length));

function directBlur(scene, psf, frame, boundary) {
  const at = (x, y) => scene.data[y * scene.width + x];
  const sample = {
    unknown: (x, y) => at(x + ((psf.width - 1) >> 1), y + ((psf.height - 1) >> 1)),
    reflect: (x, y) => at(mirror(x, frame.width), mirror(y, frame.height)),
    periodic: (x, y) => at(modulo(x, frame.width), modulo(y, frame.height)),
    zero: (x, y) => (x >= 0 && y >= 0 && x < frame.width && y < frame.height ? at(x, y) : 0),
  }[boundary];
  return drawPlane(frame, (x, y) =>
    psf.data.reduce((total, weight, i) => {
      const across = (i % psf.width) - (psf.width >> 1);
      const down = Math.floor(i / psf.width) - (psf.height >> 1);
      return total + weight * sample(x - across, y - down);
    }, 0),
  );
}

const size = fc.record({
  width: fc.integer({ min: 1, max: 14 }),
  height: fc.integer({ min: 1, max: 14 }),
});

describe.each(BOUNDARIES)('blur with the %s boundary', (boundary) => {
  const forAnySizes = (check) =>
    fc.assert(
      fc.property(size, size, (frame, kernel) => {
        const psf = randomPlane(kernel.width, kernel.height, 2);
        withArena((arena) => check(new BlurOperator(psf, frame, boundary, arena), psf));
      }),
    );

  it('equals the direct sum, for even, asymmetric and oversized PSFs', () => {
    forAnySizes((blur, psf) => {
      const scene = randomPlane(blur.domain.width, blur.domain.height);
      const frame = createPlane(blur.range);
      blur.forward(scene, frame);
      const expected = directBlur(scene, psf, blur.range, boundary);
      expect(relativeError(frame.data, expected.data)).toBeLessThan(1e-5);
    });
  });

  it('has the right adjoint', () => {
    forAnySizes((blur) => expect(adjointMismatch(blur)).toBeLessThan(1e-5));
  });
});
