import { optimumOf } from '../../../core/operations/compare/optimum';
import { drawPlane } from '../../../core/data/plane';
import { median, sum } from '../../../core/numeric/statistics';
import type { Context } from '../../../core/framework/context';
import type { Figure } from '../../../core/framework/figure';
import { gaussianKernel } from '../../../core/psf/shapes';
import type { Deconvolution } from '../../../core/deconvolution/problem';
import { profilePlot, runMethod, simulatedProblem } from './common';
import type { Experiment } from './experiment';

const POINTS = 32;
const NOISE = 0.07;
const SIGMAS = [1.5, 2.25];
const SEEDS = 200;
const STEPS = 60;
/** The paper's figure shows the variable corridor after this many steps. */
const SHOWN_STEPS = 10;

/** The paper gives its object only as a drawing. This one also has three peaks, between 0 and 10. */
const PEAKS = [
  { centre: 7, height: 9, sigma: 1.6 },
  { centre: 18, height: 9, sigma: 1.2 },
  { centre: 23.5, height: 8, sigma: 1.2 },
];

const OBJECT = drawPlane({ width: POINTS, height: 1 }, (x) =>
  sum(
    PEAKS.map(({ centre, height, sigma }) => height * Math.exp(-(((x - centre) / sigma) ** 2) / 2)),
  ),
);

/** `paper` holds its K_opt, ρ_min and δ5 for each σ. */
const VARIANTS = [
  {
    method: 'van-cittert',
    values: {},
    paper: [
      [5, 2.26, 0.49],
      [7, 4.61, 0.36],
    ],
  },
  {
    method: 'jansson',
    values: { lower: 0, upper: 10 },
    paper: [
      [9, 2.06, 0.18],
      [16, 4, 0.1],
    ],
  },
  {
    method: 'fixed-corridor',
    values: { d: 2 },
    paper: [
      [6, 2.47, 0.2],
      [11, 4.49, 0.09],
    ],
  },
  {
    method: 'fixed-corridor',
    values: { d: 1 },
    paper: [
      [6, 2.89, 0.11],
      [20, 4.8, 0.01],
    ],
  },
  {
    method: 'variable-corridor',
    values: { d0: 1 },
    paper: [
      [7, 2.42, 0.16],
      [12, 4.51, 0.07],
    ],
  },
  {
    method: 'variable-corridor',
    values: { d0: 0.5 },
    paper: [
      [8, 2.55, 0.08],
      [17, 4.7, 0],
    ],
  },
] as const;

type Variant = (typeof VARIANTS)[number];

function problemOf(sigma: number, seed: number): Deconvolution {
  return simulatedProblem(OBJECT, gaussianKernel(sigma, true), 'periodic', NOISE, seed);
}

function labelOf({ method, values }: Variant): string {
  return [method, ...Object.entries(values).map(([name, value]) => `${name}=${value}`)].join(' ');
}

export interface RankedVariant {
  readonly label: string;
  readonly kOpt: number;
  readonly rhoMin: number;
  readonly delta5: number;
}

/** The medians of the paper's three measures over many draws of the noise. */
export function rankVariants(sigma: number, seeds: number, context: Context): RankedVariant[] {
  const problems = Array.from({ length: seeds }, (_, seed) => problemOf(sigma, seed + 1));
  return VARIANTS.map((variant, index) => {
    context.progress(index / VARIANTS.length);
    const optima = problems.flatMap((problem) => {
      const values = { ...variant.values, iterations: STEPS };
      return (
        optimumOf(runMethod(variant.method, values, problem, context).steps ?? [], POINTS) ?? []
      );
    });
    return {
      label: labelOf(variant),
      kOpt: median(optima.map(({ kOpt }) => kOpt)),
      rhoMin: median(optima.map(({ rhoMin }) => rhoMin)),
      delta5: median(optima.map(({ delta5 }) => delta5 ?? 0)),
    };
  });
}

function figuresFor(sigma: number, context: Context): Figure[] {
  const problem = problemOf(sigma, 1);
  const shown = runMethod(
    'variable-corridor',
    { d0: 1, iterations: SHOWN_STEPS },
    problem,
    context,
  );
  return [
    profilePlot(
      `profile-${sigma}`,
      `The variable corridor after ${SHOWN_STEPS} steps, σ = ${sigma}`,
      {
        Object: OBJECT,
        Observed: problem.observed,
        Restored: shown.estimate,
      },
    ),
    {
      kind: 'table',
      id: `ranking-${sigma}`,
      title: `Gaussian blur of σ = ${sigma}`,
      caption: `Medians of ${SEEDS} draws of the noise, on a stand-in for the paper's object`,
      columns: ['Method', 'K_opt', 'ρ_min', 'δ5', 'Paper K_opt', 'Paper ρ_min', 'Paper δ5'],
      rows: rankVariants(sigma, SEEDS, context).map((ranked, index) => [
        ...Object.values(ranked),
        ...VARIANTS[index].paper[SIGMAS.indexOf(sigma)],
      ]),
    },
  ];
}

export const corridors: Experiment = {
  name: 'corridors',
  title: 'Four relaxation methods on 32 points',
  paper: 'Martirosyan, 1984',
  run: async (context) => SIGMAS.flatMap((sigma) => figuresFor(sigma, context)),
};
