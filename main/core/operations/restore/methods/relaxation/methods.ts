import { difference, type Plane } from '../../../../data/plane';
import { InputError } from '../../../../input-error';
import { finiteRange } from '../../../../numeric/statistics';
import { defineMethod } from '../../../../framework/operation';
import type { Deconvolution, RestoreMethod } from '../../../../deconvolution/problem';
import { ITERATIONS } from '../../../../deconvolution/iterations';
import type { BoundedDeconvolution } from '../../workpiece';
import { bendOf } from './bend';
import { relax, type Bounds } from './relax';

const ACCEPTS = ['image', 'spectrum'] as const;

const RELAXATION = {
  iterations: ITERATIONS,
  c: {
    kind: 'number',
    label: 'Relaxation c',
    help: 'The share of the residual that each step adds.',
    default: 1,
    above: 0,
    max: 100,
    slider: { min: 0.1, max: 2 },
    advanced: true,
  },
} as const;

const LEVEL = { kind: 'number', keywords: ['auto'], default: 'auto', unit: 'data units' } as const;

/** Shares of the data's range. Those of `d` are the paper's. */
const DEFAULT_WIDTHS = { spectrum: { d: 0.2, d0: 0.1 }, image: { d: 0.1, d0: 0.05 } };
/** How many times the data's height the default upper bound of `jansson` allows. */
const HEADROOM = { spectrum: 4, image: 2 };
/** Data that dips further below zero than this many deviations is signed, not noisy. */
const NOISE_DIPS = 6;

const kindOf = ({ height }: Plane): 'spectrum' | 'image' => (height === 1 ? 'spectrum' : 'image');

function defaultWidth(observed: Plane, name: 'd' | 'd0'): number {
  const { min, max } = finiteRange(observed.data);
  return DEFAULT_WIDTHS[kindOf(observed)][name] * (max - min);
}

function corridor({ data }: Plane, halfWidthAt: (index: number) => number): Bounds {
  return {
    lower: data.map((value, index) => value - halfWidthAt(index)),
    upper: data.map((value, index) => value + halfWidthAt(index)),
  };
}

export const vanCittert: RestoreMethod = defineMethod({
  name: 'van-cittert',
  label: 'Van Cittert',
  description: 'Adds the residual back at each step. Simple and linear; noise grows steadily.',
  accepts: ACCEPTS,
  parameters: RELAXATION,
  run: (problem: Deconvolution, settings, context) => relax(problem, settings, context),
});

function defaultBounds({ observed, noise }: Deconvolution): { lower: number; upper: number } {
  const { min, max } = finiteRange(observed.data);
  const lower = min >= -NOISE_DIPS * noise ? 0 : min - (max - min);
  return { lower, upper: lower + HEADROOM[kindOf(observed)] * Math.max(0, max - lower) };
}

export const jansson: RestoreMethod = defineMethod({
  name: 'jansson',
  label: 'Jansson',
  description: 'Van Cittert held between known bounds, as constants or curves. Best for spectra.',
  accepts: ACCEPTS,
  traits: { gainsFromBaseline: true },
  parameters: {
    ...RELAXATION,
    lower: { ...LEVEL, label: 'Lower bound', help: 'The least value, or a file; auto is 0.' },
    upper: {
      ...LEVEL,
      label: 'Upper bound',
      help: 'The greatest value, or a file; auto leaves room.',
    },
  },
  run(problem: BoundedDeconvolution, settings, context) {
    const defaults = defaultBounds(problem);
    const chosen: { lower?: number; upper?: number } = {};
    const [lower, upper] = (['lower', 'upper'] as const).map((name) => {
      const curve = problem[name];
      if (curve) return curve.data;
      const level = settings[name] === 'auto' ? defaults[name] : settings[name];
      chosen[name] = level;
      return new Float32Array(problem.observed.data.length).fill(level);
    });
    if (lower.some((least, index) => least > upper[index])) {
      throw new InputError('The lower bound lies above the upper bound; check both.', 'lower');
    }
    return { ...relax(problem, settings, context, { lower, upper }), chosen };
  },
});

export const fixedCorridor: RestoreMethod = defineMethod({
  name: 'fixed-corridor',
  label: 'Fixed corridor',
  description: 'Van Cittert held within a set distance of the data, so extra steps do less harm.',
  accepts: ACCEPTS,
  parameters: {
    ...RELAXATION,
    d: {
      ...LEVEL,
      min: 0,
      label: 'Half width d',
      help: "How far a value may move; auto is 20% of a spectrum's range, or 10% of an image's.",
    },
  },
  run(problem: Deconvolution, settings, context) {
    const d = settings.d === 'auto' ? defaultWidth(problem.observed, 'd') : settings.d;
    const bounds = corridor(problem.observed, () => d);
    return { ...relax(problem, settings, context, bounds), chosen: { d } };
  },
});

export const variableCorridor: RestoreMethod = defineMethod({
  name: 'variable-corridor',
  label: 'Variable corridor',
  description: 'A corridor that widens where the data bends, and keeps the result positive.',
  accepts: ACCEPTS,
  parameters: {
    ...RELAXATION,
    d0: {
      ...LEVEL,
      min: 0,
      label: 'Least half width d₀',
      help: "The room where the data is straight; auto is 10% of a spectrum's range, or 5% of an image's.",
    },
  },
  run(problem: Deconvolution, settings, context) {
    const { observed } = problem;
    const d0 = settings.d0 === 'auto' ? defaultWidth(observed, 'd0') : settings.d0;
    const bend = bendOf(problem).data;
    const bounds = corridor(observed, (index) =>
      Math.max(0, Math.min(Math.abs(bend[index]) + d0, observed.data[index])),
    );
    return { ...relax(problem, settings, context, bounds), chosen: { d0 } };
  },
});

export const differential: RestoreMethod = defineMethod({
  name: 'differential',
  label: 'Differential',
  description: "One step, from the data's curvature and the PSF's second moments. For mild blur.",
  accepts: ACCEPTS,
  parameters: {},
  run: (problem: Deconvolution) => ({ estimate: difference(problem.observed, bendOf(problem)) }),
});
