import { addScaled, difference, drawPlane, type Plane } from '../../data/plane';
import type { Deconvolution } from '../../deconvolution/problem';
import { cached } from '../../numeric/cached';
import { convolve } from '../../operators/blur';
import { mirroredKernel } from '../../psf/kernel';
import { significantPart } from '../../spectra/significant-part';
import { rowOf } from '../../spectra/sampling';
import type { LineFit } from './fit-lines';
import { renderComponents } from './render';
import { OF_PSF_ALONE, shapeVariances } from './noise/shape-noise';

/** The continuum's finest bend, in PSF widths. Anything finer is a line, or did not come through the PSF. */
const FINEST_BEND = 0.2;
/** Beside a line, the continuum must stand clear of this many times the line's shape error too. */
const MISFIT_MARGIN = 2;
/** The continuum has little noise left, and these steps restore what the PSF passes at a half. */
const SHARPENING_STEPS = 8;
/** A sample that sees less of the PSF than this is not raised further. */
const MIN_SHARE_SEEN = 0.2;
const FOLD_LENGTH = 4096;

/** The continuum as the data shows it, without its noise. */
function denoised(fit: LineFit, strength: number): Float64Array {
  const { components, leftover, instrument, shapeError } = fit;
  const { values, variances, mask } = leftover;
  const whole = { start: 0, length: values.length };
  const misfits = shapeVariances(
    components,
    instrument,
    whole,
    MISFIT_MARGIN * shapeError,
    OF_PSF_ALONE,
  );
  const doubts = variances.map((variance, i) => variance + misfits[i]);
  return significantPart(
    values,
    doubts,
    mask,
    Math.max(FINEST_BEND * instrument.width, 0.5),
    strength,
  );
}

/** A method and the list of peaks both ask for it, and on a long spectrum it takes a second. */
const usualContinua = new WeakMap<LineFit, Float64Array>();

export function continuumOf(fit: LineFit, strength = 1): Float64Array {
  if (strength !== 1) return denoised(fit, strength);
  return cached(usualContinua, fit, () => denoised(fit, 1));
}

/** What the lines stand on in the data: the continuum, with its edges. */
export function groundOf(fit: LineFit): Float64Array {
  const continuum = continuumOf(fit);
  const edges = fit.components.filter(({ kind }) => kind === 'edge');
  const steps = renderComponents(
    edges,
    fit.instrument,
    { start: 0, length: continuum.length },
    fit.leastNoise,
  );
  return continuum.map((level, i) => level + steps[i]);
}

/** hᵀ Σ (1 − h hᵀ)ᵏ (1 − h): the filter that gives what all of Landweber's steps add to a curve. */
function correctorOf(psf: Plane): Plane {
  const reach = 2 * psf.width;
  const adjoint = mirroredKernel(psf);
  const impulse = rowOf(new Float32Array(2 * reach + 1).fill(1, reach, reach + 1));
  const filter = rowOf(impulse.data);
  for (let step = 0; step < SHARPENING_STEPS; step++) {
    const rest = difference(impulse, convolve(filter, psf, 'periodic'));
    addScaled(filter, convolve(rest, adjoint, 'periodic'));
  }
  return difference(filter, impulse);
}

/** A curve as it would be if it went on past its ends, where in truth there is no light. */
function undimmed(curve: Float64Array, psf: Plane): Float64Array {
  const shares = convolve(rowOf(curve.map(() => 1)), psf, 'zero').data;
  return curve.map((value, i) => value / Math.max(shares[i], MIN_SHARE_SEEN));
}

/** Landweber's steps from the curve itself. Unless it is periodic, it goes on with the slope of its ends. */
export function sharpened(continuum: Float64Array, { psf, boundary }: Deconvolution): Float64Array {
  const curve = boundary === 'zero' ? undimmed(continuum, psf) : continuum;
  const last = curve.length - 1;
  const corrector = correctorOf(psf);
  const margin = corrector.width >> 1;
  const at = (index: number): number => {
    if (boundary === 'periodic') return curve.at(index % curve.length) ?? 0;
    if (index < 0) return 2 * curve[0] - curve[Math.min(-index, last)];
    return index > last ? 2 * curve[last] - curve[Math.max(2 * last - index, 0)] : curve[index];
  };
  // The transforms work on several rows at once, so a long curve is folded into rows that overlap.
  const length = Math.min(curve.length, Math.max(FOLD_LENGTH, 4 * margin));
  const size = { width: length + 2 * margin, height: Math.ceil(curve.length / length) };
  const folded = drawPlane(size, (x, row) => at(row * length + x - margin) - curve[0]);
  const correction = convolve(folded, corrector, 'zero').data;
  return curve.map((value, i) => value + correction[i + margin * (1 + 2 * Math.floor(i / length))]);
}
