import type { Plane } from '../../data/plane';
import type { Deconvolution } from '../../deconvolution/problem';
import { convolve } from '../../operators/blur';
import { significantPart } from '../../spectra/significant-part';
import { rowOf } from '../../spectra/sampling';
import type { LineFit } from './fit-lines';
import { renderComponents } from './render';
import { shapeVariances } from './shape-noise';

/** The continuum's finest bend, in PSF widths. Anything finer is a line, or did not come through the PSF. */
const FINEST_BEND = 0.2;
/** Beside a line, the continuum must stand clear of this many times the line's shape error too. */
const MISFIT_MARGIN = 2;
/** The continuum has little noise left, and these steps restore what the PSF passes at a half. */
const SHARPENING_STEPS = 8;

/** The continuum as the data shows it, without its noise. */
function denoised(fit: LineFit, strength: number): Float64Array {
  const { components, leftover, instrument, shapeError } = fit;
  const { values, variances, mask } = leftover;
  const whole = { start: 0, length: values.length };
  const misfits = shapeVariances(components, instrument, whole, MISFIT_MARGIN * shapeError);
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
  const continuum = usualContinua.get(fit) ?? denoised(fit, 1);
  usualContinua.set(fit, continuum);
  return continuum;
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

/** Landweber's steps from the curve itself. An unknown surround continues its slope. */
export function sharpened(curve: Float64Array, { psf, boundary }: Deconvolution): Float64Array {
  const last = curve.length - 1;
  const margin = 2 * psf.width;
  const at = (index: number): number => {
    if (boundary === 'periodic') return curve.at(index % curve.length) ?? 0;
    if (index < 0) return 2 * curve[0] - curve[Math.min(-index, last)];
    return index > last ? 2 * curve[last] - curve[Math.max(2 * last - index, 0)] : curve[index];
  };
  const padded = rowOf(
    new Float64Array(curve.length + 2 * margin).map((_, i) => at(i - margin) - curve[0]),
  );
  if (boundary === 'zero') padded.data.fill(-curve[0], 0, margin).fill(-curve[0], -margin);
  const isInside = (i: number): boolean =>
    boundary !== 'zero' || (i >= margin && i <= margin + last);
  const lost = convolve(padded, psf).data.map((value, i) =>
    isInside(i) ? padded.data[i] - value : 0,
  );
  const correction = convolve({ ...padded, data: lost }, correctorOf(psf)).data;
  return curve.map((value, i) => value + correction[i + margin]);
}

/** hᵀ Σ (1 − h hᵀ)ᵏ, which turns the first residual into the sum of all the steps. */
function correctorOf(psf: Plane): Plane {
  const reach = 2 * psf.width;
  const flipped = new Float32Array(psf.width | 1);
  flipped.set(psf.data);
  const adjoint = rowOf(flipped.reverse());
  const impulse = rowOf(new Float32Array(2 * reach + 1).fill(1, reach, reach + 1));
  const corrector = rowOf(new Float32Array(2 * reach + 1));
  for (let step = 0; step < SHARPENING_STEPS; step++) {
    const rest = convolve(corrector, psf, 'periodic').data.map(
      (value, i) => impulse.data[i] - value,
    );
    convolve(rowOf(rest), adjoint, 'periodic').data.forEach(
      (value, i) => (corrector.data[i] += value),
    );
  }
  return corrector;
}
