import { mean } from '../../numeric/statistics';
import { RunningSums } from '../../spectra/running-sums';
import type { Instrument } from './instrument';
import type { Measured } from './measure';
import type { NoiseLaw } from './noise/law';

// The cost of a line grows with the square of the PSF's width, and samples much finer than the PSF
// add nothing but a mean. So an oversampled spectrum is searched in bins.

/** Bins leave the PSF at least this wide. One that is no Gaussian may have edges, which need more. */
const MIN_BINNED_WIDTH = { gaussian: 7, other: 12 };

export function binSizeFor({ width, isGaussian }: Instrument): number {
  return Math.max(1, Math.floor(width / MIN_BINNED_WIDTH[isGaussian ? 'gaussian' : 'other']));
}

/** A spectrum and its PSF. */
export interface Row {
  readonly observed: Float32Array;
  readonly mask: Float32Array;
  readonly psf: Float32Array;
}

export function binMeans(values: Float32Array, size: number): Float32Array {
  const sums = new RunningSums(values);
  const count = Math.floor(values.length / size);
  return new Float32Array(count).map((_, bin) => sums.between(bin * size, (bin + 1) * size) / size);
}

/** The PSF's light in bins about its origin. With an even size, each bin has half of both end samples. */
function binnedPsf(psf: Float32Array, size: number): Float32Array {
  const sums = new RunningSums(psf);
  const origin = psf.length >> 1;
  const reach = Math.ceil(origin / size) + 1;
  const lightFrom = (start: number): number => sums.between(start, start + size);
  return new Float32Array(2 * reach + 1).map((_, bin) => {
    const start = origin + (bin - reach) * size - (size - 1) / 2;
    return (lightFrom(Math.floor(start)) + lightFrom(Math.ceil(start))) / 2;
  });
}

/** A bin is observed if it holds over half of the usual share of observed samples. */
export function binRow({ observed, mask, psf }: Row, size: number): Row {
  const usual = mean(mask);
  return {
    observed: binMeans(observed, size),
    mask: binMeans(mask, size).map((share) => Number(share > usual / 2)),
    psf: binnedPsf(psf, size),
  };
}

export function binLaw({ floor, gain, base }: NoiseLaw, samples: number): NoiseLaw {
  return { floor: floor / samples, gain: gain / samples, base };
}

/** A component that was measured in bins, in samples. */
export function unbinned(line: Measured, size: number, instrument: Instrument): Measured {
  const areaScale = line.kind === 'line' ? size : 1;
  return {
    ...line,
    area: areaScale * line.area,
    areaError: areaScale * line.areaError,
    position: size * line.position + (size - 1) / 2,
    positionError: size * line.positionError,
    variance: Math.max(size ** 2 * line.variance, instrument.minVariance),
    breadthError: size ** 2 * line.breadthError,
    lorentz: line.lorentz && size * line.lorentz,
    width: size * line.width,
    widthError: size * line.widthError,
  };
}
