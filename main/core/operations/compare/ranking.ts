import type { Metrics } from '../../metrics';
import type { ResidualStatistics } from '../../deconvolution/residual';
import type { Figure, PlotLine } from '../../framework/figure';
import type { Step } from '../../deconvolution/problem';
import { lineOf, stepFigures } from '../restore/steps';
import type { Optimum } from './optimum';

export type Standing = ResidualStatistics &
  Partial<Metrics & Optimum> & {
    readonly method: string;
    readonly iterations?: number;
    readonly stopReason?: string;
    readonly seconds: number;
  };

export interface Trial {
  readonly standing: Standing;
  readonly steps: readonly Step[];
}

/** Lower is better: the true error, or else how far the residual is from white noise. */
export function scoreOf({
  psnr,
  residualOverNoise,
  residualCorrelation,
  residual,
}: Standing): number {
  if (psnr !== undefined) return -psnr;
  if (residualOverNoise === undefined) return residual;
  return Math.abs(residualOverNoise - 1) + Math.abs(residualCorrelation);
}

const COLUMNS = {
  method: 'Method',
  iterations: 'Iterations',
  kOpt: 'K_opt',
  rhoMin: 'ρ_min',
  delta5: 'δ5',
  relativeError: 'Relative error',
  psnr: 'PSNR (dB)',
  ssim: 'SSIM',
  residual: 'Residual',
  residualOverNoise: 'Residual / noise',
  residualCorrelation: 'Residual correlation',
  seconds: 'Seconds',
} as const;

export function figuresOf(trials: readonly Trial[], hasTruth: boolean): Figure[] {
  const names = Object.keys(COLUMNS) as (keyof typeof COLUMNS)[];
  const fields = names.filter((name) =>
    trials.some(({ standing }) => standing[name] !== undefined),
  );
  const curves = (field: 'error' | 'residual'): PlotLine[] =>
    trials.map(({ standing, steps }) => lineOf(standing.method, steps, field));
  return [
    {
      kind: 'table',
      id: 'ranking',
      title: 'Methods compared',
      caption: hasTruth
        ? 'By the error where each method stopped; K_opt is where it should have'
        : 'By how nearly the residual is white noise, which does not prove a result sharp',
      columns: fields.map((field) => COLUMNS[field]),
      rows: trials.map(({ standing }) => fields.map((field) => standing[field] ?? null)),
    },
    ...stepFigures('errors', 'Error', curves('error')),
    ...stepFigures('residuals', 'Residual', curves('residual')),
  ];
}
