import { PATTERNS } from './patterns';
import { MAX_FACTOR, MIN_FACTOR } from './plan';

export const PLAN_PARAMETERS = {
  factor: {
    kind: 'number',
    label: 'Factor',
    help: 'How many fine cells span a sensor pixel.',
    unit: '×',
    default: 4,
    integer: true,
    min: MIN_FACTOR,
    max: MAX_FACTOR,
    flag: true,
  },
  pattern: {
    kind: 'choice',
    label: 'Pattern',
    help: 'raster, serpentine or spiral visit every cell; reduced visits an even spread of them.',
    choices: PATTERNS,
    default: 'raster',
    flag: true,
  },
  dither: {
    kind: 'switch',
    label: 'Whole-pixel steps',
    help: 'Adds whole pixels to the steps, so that other cells cover the dead ones.',
    default: false,
    flag: true,
  },
} as const;

export const BUDGET_PARAMETERS = {
  budget: {
    kind: 'number',
    label: 'Time budget',
    help: 'Chooses the factor, pattern, exposure and share of coefficients that do best in this time and light.',
    unit: 's',
    above: 0,
    max: 86_400,
    slider: { min: 0.02, max: 60, log: true },
    flag: true,
  },
} as const;

export const FORECAST_PARAMETERS = {
  smoothing: {
    kind: 'number',
    label: 'Expected smoothing',
    help: 'The least-squares weight that the forecast assumes. The default suits a photograph with 0.5% noise.',
    default: 0.002,
    min: 1e-6,
    max: 1e6,
    slider: { min: 1e-4, max: 1, log: true },
  },
} as const;
