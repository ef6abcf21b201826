import type { Plane } from '../../../data/plane';
import type { Summary } from '../../../framework/operation';
import type { Parameters, Settings } from '../../../framework/parameter';
import type { Descent } from './descent';
import type { Power } from './power';

export const BISPECTRUM_PARAMETERS = {
  patch: {
    kind: 'number',
    label: 'Patch size',
    help: 'The side of overlapping patches, or whole for one field; auto takes patches for an extended scene.',
    unit: 'px',
    default: 'auto',
    keywords: ['auto', 'whole'],
    integer: true,
    min: 8,
    max: 512,
    slider: { min: 16, max: 256, log: true },
  },
  cutoff: {
    kind: 'number',
    label: 'Aperture cutoff',
    help: 'The highest frequency that the optics pass: pixel size over wavelength × f-number.',
    unit: 'cycles/px',
    default: 'auto',
    keywords: ['auto'],
    min: 0.02,
    max: 1,
    slider: { min: 0.05, max: 0.5 },
  },
  object: {
    kind: 'choice',
    label: 'Kind of object',
    help: 'With no calibrator, stars take the transfer function from their own rings, and a resolved object from a model.',
    choices: ['auto', 'stars', 'resolved'],
    default: 'auto',
    advanced: true,
  },
  positive: {
    kind: 'switch',
    label: 'Positive object',
    help: 'Fits a non-negative object to the spectrum of the whole field, which removes most ripples.',
    default: true,
    advanced: true,
  },
  reach: {
    kind: 'number',
    label: 'Bispectrum depth',
    help: 'The largest frequency v in the triples I(u) I(v) I*(u + v); time and memory grow as its square.',
    unit: 'bins',
    default: 'auto',
    keywords: ['auto'],
    integer: true,
    min: 1,
    max: 16,
    slider: { min: 2, max: 10 },
    advanced: true,
  },
} as const satisfies Parameters;

/** What both forms of the method, whole field and patches, are asked to do. */
export interface BispectrumPlan extends Settings<typeof BISPECTRUM_PARAMETERS> {
  readonly descent?: Descent;
  /** The calibrator's power spectrum. */
  readonly star?: Power;
}

export interface BispectrumResult {
  readonly planes: readonly Plane[];
  readonly cutoff: number;
  readonly warping?: number;
  /** For each bin of a tile, and for each step of the descent: means over the tiles. */
  readonly consistency: Plane;
  readonly functional: readonly number[];
  readonly summary: Summary;
}
