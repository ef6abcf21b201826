import type { Settings, Values } from '../../framework/parameter';
import { pickValues, resolveSettings } from '../../framework/settings';
import { APERTURES } from '../../operators/sampling/aperture';
import { IDEAL_OPTICS, type Optics } from '../../operators/sampling/footprint';
import type { Scan } from './problem';

const OPTICS = {
  lensBlur: {
    kind: 'number',
    label: 'Lens blur',
    help: 'The deviation of the lens’s Gaussian spot, to be undone. A session knows its own; else it is estimated from the sharpest edges.',
    unit: 'sensor px',
    min: 0,
    max: 16,
    slider: { min: 0, max: 1.5 },
    flag: true,
  },
  fillFactor: {
    kind: 'number',
    label: 'Fill factor',
    help: 'The share of a pixel’s area that is sensitive. A session knows its own; else 1.',
    min: 0.01,
    max: 1,
    slider: { min: 0.05, max: 1 },
    advanced: true,
  },
  aperture: {
    kind: 'choice',
    label: 'Aperture profile',
    help: 'How a pixel’s sensitivity falls towards its edge. A session knows its own; else uniform.',
    choices: APERTURES,
    advanced: true,
  },
} as const;

/** Shared by the methods that fit a scene to all the frames. */
export const FIT_PARAMETERS = {
  ...OPTICS,
  noise: {
    kind: 'number',
    label: 'Noise',
    help: 'The deviation of the noise in one frame; auto measures how far the frames disagree.',
    unit: 'data units',
    default: 'auto',
    keywords: ['auto'],
    min: 0,
    advanced: true,
  },
  refineShifts: {
    kind: 'switch',
    label: 'Refine shifts',
    help: 'Corrects given shifts where the frames clearly disagree with them, as after stage jitter.',
    default: true,
    advanced: true,
  },
  rejectOutliers: {
    kind: 'switch',
    label: 'Reject outliers',
    help: 'Gives less weight, or none, to frames and pixels that disagree with the rest.',
    default: true,
    advanced: true,
  },
} as const;

export type FitSettings = Settings<typeof FIT_PARAMETERS>;

function withFallback(given: Partial<Optics>, fallback: Optics): Optics {
  return {
    lensBlur: given.lensBlur ?? fallback.lensBlur,
    fillFactor: given.fillFactor ?? fallback.fillFactor,
    aperture: given.aperture ?? fallback.aperture,
  };
}

/** The optics that a device reports, with those of an ideal sensor where it is silent. */
export function recordedOptics(recorded: Values = {}): Optics {
  const known = pickValues(recorded, (name) => name in OPTICS);
  const checked = resolveSettings(OPTICS, known, 'The device');
  return withFallback(checked, IDEAL_OPTICS);
}

/** Where the lens blur comes from. */
export function lensBlurSourceOf(
  { series }: Scan,
  settings: FitSettings,
): 'given' | 'session' | 'estimated' {
  if (settings.lensBlur !== undefined) return 'given';
  return series.scan?.optics?.lensBlur === undefined ? 'estimated' : 'session';
}

/** The user's values, and the session's for the rest. */
export function opticsOf({ series }: Scan, settings: FitSettings): Optics {
  return withFallback(settings, recordedOptics(series.scan?.optics));
}
