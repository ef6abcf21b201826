import fc from 'fast-check';
import FFT from 'fft.js';
import { describe, expect, it } from 'vitest';
import { fastLength } from '../../main/core/signal/fast-size';
import { forwardTransform, inverseTransform } from '../../main/core/signal/fourier';
import { randomPlane, relativeError } from '../support/planes';

function naiveTransform({ width, height, data }) {
  const [real, imaginary] = [[], []];
  for (let v = 0; v < height; v++) {
    for (let u = 0; u <= width / 2; u++) {
      let [re, im] = [0, 0];
      data.forEach((value, i) => {
        const turns = (u * (i % width)) / width + (v * Math.floor(i / width)) / height;
        re += value * Math.cos(2 * Math.PI * turns);
        im -= value * Math.sin(2 * Math.PI * turns);
      });
      real.push(re);
      imaginary.push(im);
    }
  }
  return [...real, ...imaginary];
}

const side = fc.integer({ min: 1, max: 40 });

describe('the real 2-D transform', () => {
  it('equals the naive transform at any size', () => {
    const examples = [
      [1, 1],
      [2, 3],
      [7, 1],
      [1, 13],
      [30, 25],
      [64, 9],
      [72, 8],
    ];
    const agrees = fc.property(side, side, (width, height) => {
      const plane = randomPlane(width, height);
      const { real, imaginary } = forwardTransform(plane);
      expect(relativeError([...real, ...imaginary], naiveTransform(plane))).toBeLessThan(2e-6);
    });
    fc.assert(agrees, { examples });
  });

  it.each([16, 512, 4096])('equals fft.js on a line of %i', (length) => {
    const line = randomPlane(length, 1);
    const expected = new Float64Array(2 * length);
    new FFT(length).realTransform(expected, line.data);
    const { real, imaginary } = forwardTransform(line);
    const interleaved = [...real].flatMap((value, k) => [value, imaginary[k]]);
    expect(relativeError(interleaved, expected.slice(0, length + 2))).toBeLessThan(1e-6);
  });

  it('is undone by its inverse', () => {
    const undone = fc.property(side, side, (width, height) => {
      const plane = randomPlane(width, height);
      const back = inverseTransform(forwardTransform(plane));
      expect(relativeError(back.data, plane.data)).toBeLessThan(2e-6);
    });
    const examples = [
      [360, 250],
      [257, 131],
    ];
    fc.assert(undone, { examples });
  });

  it('ignores the parts of a spectrum that no real plane has', () => {
    const plane = randomPlane(16, 16);
    const spectrum = forwardTransform(plane);
    spectrum.imaginary[0] += 50;
    spectrum.imaginary[8] += 50;
    expect(relativeError(inverseTransform(spectrum).data, plane.data)).toBeLessThan(1e-6);
  });

  it('finds the next fast length', () => {
    expect([fastLength(1049), fastLength(7), fastLength(241, 8)]).toEqual([1080, 8, 256]);
  });
});
