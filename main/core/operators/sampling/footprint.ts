import { lanczos, sinc } from '../../signal/interpolation';
import { dot, unitSum } from '../../numeric/statistics';
import { apertureResponse, lensSpot, type Aperture } from './aperture';

/** What blurs the scene before a pixel reports it. */
export interface Optics {
  readonly aperture: Aperture;
  /** The sensitive share of a pixel's area, as a centred square. */
  readonly fillFactor: number;
  /** The deviation of the lens's Gaussian spot, in sensor pixels. */
  readonly lensBlur: number;
}

export const IDEAL_OPTICS: Optics = { aperture: 'uniform', fillFactor: 1, lensBlur: 0 };

export function coversWholeCells({ aperture, fillFactor, lensBlur }: Optics): boolean {
  return aperture === 'uniform' && fillFactor === 1 && lensBlur === 0;
}

/** Fine cells in a sensor pixel along each axis. A line sensor has 1 down. */
export interface Factors {
  readonly across: number;
  readonly down: number;
}

export function factorsOf(factor: number, isLine: boolean): Factors {
  return { across: factor, down: isLine ? 1 : factor };
}

/** Along one axis, the weights that a pixel gives to the fine cells, from cell `first` on. */
export interface Footprint {
  readonly first: number;
  readonly weights: Float64Array;
}

/** Half the width of the Lanczos window that moves a footprint by part of a cell. */
export const INTERPOLATION_REACH = 3;
const CORRECTION_REACH = 2;
const KNOTS_PER_CELL = 64;
const POINT: Footprint = { first: 0, weights: Float64Array.of(1) };

function normalised(first: number, weights: Float64Array): Footprint {
  return { first, weights: unitSum(weights) };
}

function convolved(left: Footprint, right: Footprint): Footprint {
  const weights = new Float64Array(left.weights.length + right.weights.length - 1);
  left.weights.forEach((a, i) => right.weights.forEach((b, j) => (weights[i + j] += a * b)));
  return { first: left.first + right.first, weights };
}

function apertureFootprint({ aperture, fillFactor }: Optics, factor: number): Footprint {
  const weights = new Float64Array(factor);
  const knots = KNOTS_PER_CELL * factor;
  for (let knot = 0; knot < knots; knot++) {
    const place = (2 * knot + 1) / knots - 1;
    const cell = Math.floor((factor * (1 + place * Math.sqrt(fillFactor))) / 2);
    weights[cell] += apertureResponse(aperture, place);
  }
  return normalised(0, weights);
}

function lensFootprint(deviation: number): Footprint {
  const spot = lensSpot(deviation);
  return normalised((1 - spot.length) / 2, spot);
}

/** From the means of the cells to a pixel, for a scene with no detail finer than the cells. */
function smoothTransfer(optics: Optics, factor: number, frequency: number): number {
  const halfWidth = (factor * Math.sqrt(optics.fillFactor)) / 2;
  let [passed, total] = [0, 0];
  for (let knot = 0; knot < KNOTS_PER_CELL; knot++) {
    const place = (knot + 0.5) / KNOTS_PER_CELL;
    const response = apertureResponse(optics.aperture, place);
    passed += response * Math.cos(2 * Math.PI * frequency * place * halfWidth);
    total += response;
  }
  const lens = Math.exp(-2 * (Math.PI * frequency * optics.lensBlur * factor) ** 2);
  return ((passed / total) * lens) / sinc(frequency);
}

/**
 * Weights by overlap suit a scene that is flat within each cell. For a smooth one they misplace the
 * frequency that the aperture is blind to, which turns into stripes, so their transfer is corrected.
 */
function forSmoothScene(stepped: Footprint, optics: Optics, factor: number): Footprint {
  const first = Math.min(stepped.first, -CORRECTION_REACH);
  const weights = new Float64Array(factor - 2 * first);
  weights.set(stepped.weights, stepped.first - first);
  const corrected = weights.slice();
  const bands = 4 * weights.length;
  for (let band = 0; band < bands; band++) {
    const frequency = (band + 0.5) / (2 * bands);
    const wave = weights.map((_, i) =>
      Math.cos(Math.PI * frequency * (2 * i + 1 - weights.length)),
    );
    const error = smoothTransfer(optics, factor, frequency) - dot(weights, wave);
    // Fading out towards the grid's limit keeps the correction short.
    const fade = 1 - (2 * frequency) ** 6;
    wave.forEach((value, i) => (corrected[i] += (fade * error * value) / bands));
  }
  return normalised(first, corrected);
}

/** The footprint of an unshifted pixel whose own cells are 0 to factor − 1. */
export function pixelFootprint(optics: Optics, factor: number): Footprint {
  if (factor === 1) return POINT;
  const stepped = convolved(
    apertureFootprint(optics, factor),
    lensFootprint(optics.lensBlur * factor),
  );
  return coversWholeCells(optics) ? stepped : forSmoothScene(stepped, optics, factor);
}

/** Moves a footprint by any number of fine cells. */
export function movedFootprint(
  footprint: Footprint,
  cells: number,
  reach = INTERPOLATION_REACH,
): Footprint {
  const nearest = Math.round(cells);
  if (Math.abs(cells - nearest) < 1e-6) return { ...footprint, first: footprint.first + nearest };
  const first = Math.floor(cells) - reach + 1;
  const weights = Float64Array.from({ length: 2 * reach }, (_, index) =>
    lanczos(first + index - cells, reach),
  );
  return convolved(footprint, normalised(first, weights));
}

/** The squared modulus of the transfer function, at a frequency in cycles a fine cell. */
export function powerTransfer({ weights }: Footprint, frequency: number): number {
  let real = 0;
  let imaginary = 0;
  weights.forEach((weight, cell) => {
    real += weight * Math.cos(2 * Math.PI * frequency * cell);
    imaginary += weight * Math.sin(2 * Math.PI * frequency * cell);
  });
  return real * real + imaginary * imaginary;
}
