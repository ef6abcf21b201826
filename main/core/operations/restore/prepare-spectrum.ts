import type { SpectrumDataset } from '../../data/dataset';
import { mapPlane, type Plane } from '../../data/plane';
import { truthFor } from '../../metrics';
import { alignedWith } from '../../metrics/align';
import { finiteRange } from '../../numeric/statistics';
import type { Context, Warn } from '../../framework/context';
import type { Inputs } from '../../framework/operation';
import { repairsOf } from '../../psf/files/parameters';
import { blurUnitOf, resolvePsf, type PsfSource } from '../../estimation/psf';
import { isApplied, warnOfNarrowPsf, warnOfWidePsf } from '../../psf/kernel';
import { isMonotonic, samplingOf, type Sampling } from '../../spectra/sampling';
import { maskDefects, surveyChannels } from './defects';
import { inpaintGaps } from '../../signal/inpainting';
import { Memory } from './memory';
import { RESTORE_PARAMETERS, type RestoreSettings } from './parameters';
import { withLineFit } from './spectrum/lines';
import type { Workpiece } from './workpiece';

type SpectrumInputs = Inputs & { readonly data: SpectrumDataset };

/** Spacings that differ by more than this ratio make a width in samples ambiguous. */
const NOTABLE_UNEVENNESS = 1.5;
/** Past this, some lines are so coarsely sampled that they would pass for hot points. */
const MAX_OVERSAMPLING_FOR_HOT_POINTS = 1.5;
/** Spacings are averaged over this many points, which hides the rounding of the axis. */
const SPACING_SPAN = 4;

function warnOfUnevenAxis({ x, xAxis }: SpectrumDataset, warn: Warn): void {
  const { min, max } = finiteRange(x.slice(SPACING_SPAN).map((end, i) => Math.abs(end - x[i])));
  if (max <= NOTABLE_UNEVENNESS * min) return;
  const example = `gaussian:0.3${xAxis.unit?.replace(/^1\//, '/') ?? 'nm'}`;
  warn(`The axis is uneven and the PSF is in samples; for one width throughout, write ${example}.`);
}

/** An interpolated sample counts as observed only where a good point lies beside it. */
function maskOnRow(mask: Plane | undefined, sampling: Sampling): Plane | undefined {
  const { support } = sampling;
  if (!support || !mask) return support ?? mask;
  const good = sampling.toRow(mask.data).data;
  return mapPlane(support, (held, index) => (good[index] > 0.5 ? held : 0));
}

function indicesOnRow(points: readonly number[], count: number, sampling: Sampling): number[] {
  if (points.length === 0) return [];
  const marks = new Float32Array(count);
  for (const point of points) marks[point] = 1;
  const { data } = sampling.toRow(marks);
  return [...data.keys()].filter((index) => data[index] > 0.5);
}

function prepareOrdered(
  inputs: SpectrumInputs,
  source: PsfSource,
  settings: RestoreSettings,
  context: Context,
): Workpiece {
  const { data } = inputs;
  const { warn } = context;
  const blurUnit = blurUnitOf(source);
  const sampling = samplingOf(data, blurUnit);
  if (blurUnit === 'samples') warnOfUnevenAxis(data, warn);
  const channels = surveyChannels(inputs, warn);
  const plane = (): Plane => sampling.toRow(channels[0].corrected.data);
  const psf = resolvePsf(source, { plane, sampling, repairs: repairsOf(settings), context, warn });
  warnOfWidePsf(psf.kernel, { width: sampling.positions.length, height: 1 }, warn);
  if (isApplied(psf)) warnOfNarrowPsf(psf.kernel, warn);
  const oversampling = sampling.positions.length / data.x.length;
  const hotPixels = settings.hotPixels && oversampling < MAX_OVERSAMPLING_FOR_HOT_POINTS;
  const [problem] = maskDefects(channels, psf.kernel, { ...settings, hotPixels }, warn);
  const [lower, upper] = ['lower', 'upper'].map((name) => {
    const bound = inputs[name];
    return bound && sampling.toRow(inpaintGaps(alignedWith(bound, data, name)[0]).data);
  });
  const truth = inputs.truth && sampling.toRow(truthFor(inputs.truth, data)[0].data);
  const observed = sampling.toRow(problem.observed.data);
  const mask = maskOnRow(problem.mask, sampling);
  const saturated = indicesOnRow(problem.saturated ?? [], data.x.length, sampling);
  const metadata = { ...data.metadata, saturation: undefined };
  const onRow = { ...problem, observed, mask, saturated, truth, lower, upper };
  const fitted = isApplied(psf)
    ? withLineFit(onRow, { ...settings, hotPixels }, context)
    : { problem: onRow, lineFit: undefined };
  return {
    problems: [fitted.problem],
    lineFit: fitted.lineFit,
    psf,
    sampling,
    truth: inputs.truth,
    assemble: ([row]) => ({ ...data, metadata, y: sampling.fromRow(row) }),
  };
}

/** The result keeps the data's own axis, in the file's order. */
function prepareInFileOrder(
  inputs: SpectrumInputs,
  source: PsfSource,
  settings: RestoreSettings,
  context: Context,
): Workpiece {
  const { data } = inputs;
  if (isMonotonic(data.x)) return prepareOrdered(inputs, source, settings, context);
  const order = [...data.x.keys()].sort((first, second) => data.x[first] - data.x[second]);
  const [x, y] = [data.x, data.y].map((values) => Float64Array.from(order, (i) => values[i]));
  const ordered = prepareOrdered({ ...inputs, data: { ...data, x, y } }, source, settings, context);
  const assemble = (planes: readonly Plane[]): SpectrumDataset => {
    const restored = new Float64Array(order.length);
    ordered.sampling?.fromRow(planes[0]).forEach((value, rank) => (restored[order[rank]] = value));
    return { ...data, y: restored };
  };
  return { ...ordered, assemble };
}

const workpieces = new Memory<Workpiece>();

/** The lines do not depend on the method or its settings, so a preview does not fit them again. */
export function prepareSpectrum(
  inputs: SpectrumInputs,
  source: PsfSource,
  settings: RestoreSettings,
  context: Context,
): Workpiece {
  const { data, dark, flat, truth, lower, upper } = inputs;
  const shared = Object.keys(RESTORE_PARAMETERS).map(
    (name) => settings[name as keyof RestoreSettings],
  );
  const keys = [source, dark, flat, truth, lower, upper, ...shared];
  return workpieces.recall(data, keys, context.warn, (warn) =>
    prepareInFileOrder(inputs, source, settings, { ...context, warn }),
  );
}
