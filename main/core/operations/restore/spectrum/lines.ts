import { fitLines, type LineFit } from '../../../estimation/lines/fit-lines';
import { statedLaw } from '../../../estimation/lines/noise/law';
import type { Measured } from '../../../estimation/lines/measure';
import { formatCount } from '../../../display/numbers';
import type { Context } from '../../../framework/context';
import type { TableFigure } from '../../../framework/figure';
import { noiseLineOf } from '../../../noise/noise-curve';
import { finiteRange } from '../../../numeric/statistics';
import { positionAt, rowOf, type Sampling } from '../../../spectra/sampling';
import type { RestoreSettings } from '../parameters';
import type { BoundedDeconvolution } from '../workpiece';

/** A PSF that is too wide by less than this share, or a misfit under this one, does little harm. */
const NOTABLE = { widening: 0.06, shapeError: 0.04 };

/** In the units of the axes. The area is negative for a dip, and the width is the line's own, at half height. */
export type Line = Readonly<
  Record<'position' | 'positionError' | 'area' | 'areaError' | 'width' | 'widthError', number>
>;

const percent = (share: number): string => `${Math.round(100 * share)}%`;

function warnOfFit(
  { cosmicRays, instrument, psfExcess, shapeError }: LineFit,
  { warn }: Context,
): void {
  if (cosmicRays.length > 0) {
    const masked = `${formatCount(cosmicRays.length, 'point')} of cosmic rays or spikes`;
    warn(`Masked ${masked}; set hotPixels=false to keep such values.`);
  }
  const widening = Math.sqrt(instrument.variance / (instrument.variance - psfExcess)) - 1;
  if (widening > NOTABLE.widening) {
    const effect = 'so the widths of lines are too small; give a narrower PSF';
    warn(`The PSF is ${percent(widening)} wider than the narrowest strong line, ${effect}.`);
  }
  if (shapeError > NOTABLE.shapeError) {
    const effect = 'so a faint line beside a strong one may be missed; check the PSF';
    warn(
      `The strong lines depart from the fitted shape by about ${percent(shapeError)}, ${effect}.`,
    );
  }
}

/** Fits a spectrum's lines, and masks the cosmic rays that the fit finds, for every method alike. */
export function withLineFit(
  problem: BoundedDeconvolution,
  { noise, gain, readNoise, hotPixels }: RestoreSettings,
  context: Context,
): { problem: BoundedDeconvolution; lineFit: LineFit } {
  const isStated = [noise, gain, readNoise].some((value) => value !== 'auto');
  const law = isStated
    ? statedLaw(noiseLineOf(problem), finiteRange(problem.observed.data).min)
    : undefined;
  const lineFit = fitLines(problem, { law, findsCosmicRays: hotPixels }, context);
  warnOfFit(lineFit, context);
  if (lineFit.cosmicRays.length === 0) return { problem, lineFit };
  const mask = rowOf(lineFit.leftover.mask);
  return { problem: { ...problem, observed: lineFit.observed, mask }, lineFit };
}

function onAxis(line: Measured, sampling: Sampling): Line {
  const step = Math.abs(
    positionAt(sampling, line.position + 0.5) - positionAt(sampling, line.position - 0.5),
  );
  return {
    position: positionAt(sampling, line.position),
    positionError: step * line.positionError,
    area: step * line.area,
    areaError: step * line.areaError,
    width: step * line.width,
    widthError: step * line.widthError,
  };
}

/** By rising position. */
export function linesOf({ lines }: LineFit, sampling: Sampling): Line[] {
  return lines
    .map((line) => onAxis(line, sampling))
    .sort((first, second) => first.position - second.position);
}

export function lineTable(lines: readonly Line[], { unit }: Sampling): TableFigure {
  const suffix = unit ? ` (${unit})` : '';
  return {
    kind: 'table',
    id: 'lines',
    title: 'Lines',
    caption:
      'Fitted to the data through the PSF, each value with one standard error. A width is that of the line itself at half height, and a dip has a negative area',
    columns: [`Position${suffix}`, 'Area', `Width${suffix}`],
    rows: lines.map((line) =>
      (['position', 'area', 'width'] as const).map((name) => ({
        value: line[name],
        error: line[`${name}Error`],
      })),
    ),
    marks: lines.map(({ position }) => ({ x: position })),
  };
}
