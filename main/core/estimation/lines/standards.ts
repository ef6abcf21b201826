import type { Instrument } from './instrument';

/** The chance that noise alone gives a spectrum one line. */
const FALSE_ALARM = 0.005;
/** How many independent tries noise has in each PSF width: two signs and a few widths (Rice's formula). */
const TRIES_PER_WIDTH = 1.6;
const MIN_TRIES = 16;
/** Wider than this many PSF widths and samples, or than this share of the spectrum, a line is a band. */
const WIDEST_LINE = { psfWidths: 10, samples: 40, share: 1 / 8 };
/** About the shape error of a Gaussian that stands in for a real spectrometer's PSF. */
export const ASSUMED_SHAPE_ERROR = 0.04;

/** What the lines of one spectrum are held to. */
export interface Standards {
  /** The χ² that any line must explain. */
  readonly threshold: number;
  /** The share of a line, as a root mean square, that the PSF and profile fail to describe. */
  readonly shapeError: number;
  /** The part of that which is beyond doubt. Only this changes the weights, and so the errors. */
  readonly provenError: number;
  /** The variance by which the PSF is at least too wide, since some line is that much narrower. */
  readonly psfExcess: number;
  /** Anything wider is a band, which is part of the continuum. */
  readonly widestLine: number;
}

/** The standards before any line has shown how good the PSF is. */
export function firstStandards({ width }: Instrument, length: number, caution: number): Standards {
  const { psfWidths, samples, share } = WIDEST_LINE;
  const widest = Math.min(Math.max(psfWidths * width, samples), share * length);
  const tries = Math.max((TRIES_PER_WIDTH * length) / width, MIN_TRIES);
  return {
    threshold: caution * 2 * Math.log(tries / FALSE_ALARM),
    shapeError: ASSUMED_SHAPE_ERROR,
    provenError: ASSUMED_SHAPE_ERROR / 2,
    psfExcess: 0,
    widestLine: Math.max(widest, 2 * width),
  };
}
