import type { Dataset } from '../../data/dataset';
import type { Region } from '../../data/plane';
import { InputError } from '../../input-error';
import { metricsAgainst } from '../../metrics';
import { partOf, type Context } from '../../framework/context';
import type { Inputs, Outcome, Summary } from '../../framework/operation';
import type { Values } from '../../framework/parameter';
import { choosePsfSource, psfFigures } from '../../estimation/psf';
import type { LineFit } from '../../estimation/lines/fit-lines';
import type { Baseline } from '../../spectra/baseline';
import { masterOf } from '../../calibration/masters';
import { keepHighlights } from './defects/highlights';
import { findGaps } from '../../signal/inpainting';
import { keepFlux } from './flux';
import type { RestoreSettings } from './parameters';
import { withoutPedestal } from './pedestal';
import { prepareImage } from './prepare-image';
import { prepareSpectrum } from './prepare-spectrum';
import type { Restoration, RestoreMethod, Step } from '../../deconvolution/problem';
import { solveInTiles } from '../../deconvolution/tiles';
import { baselineOf, solveOverBaseline } from './spectrum/baseline';
import { describeSpectrum } from './spectrum/describe';
import { asksForLines, restoreFromLines } from './spectrum/from-lines';
import { lineOf, mergeSteps, rootMeanSquare, stepFigures, thinSteps } from './steps';
import type { BoundedDeconvolution, Workpiece } from './workpiece';
import { sharpeningOf } from '../../estimation/sharpening';

/** A method with its checked values. `values` holds `settings` and the method's own. */
export interface Treatment {
  readonly method: RestoreMethod;
  readonly settings: RestoreSettings;
  readonly values: Values;
}

/** Averages series of dark and flat frames, once for all that follows. */
export async function withMasterFrames(inputs: Inputs): Promise<Inputs> {
  return { ...inputs, dark: await masterOf(inputs.dark), flat: await masterOf(inputs.flat) };
}

/** Corrects, masks and measures an image or a spectrum, and finds its PSF. */
export function prepare(
  inputs: Inputs,
  settings: RestoreSettings,
  context: Context,
  region?: Region,
): Workpiece {
  const { data } = inputs;
  const source = choosePsfSource(inputs.psf, settings.psf);
  if (!source) {
    const examples = 'a file, a model such as gaussian:2, or gaussian:auto to estimate it';
    throw new InputError(`No PSF is given; set --psf to ${examples}.`, 'psf');
  }
  if (data.kind === 'spectrum')
    return prepareSpectrum({ ...inputs, data }, source, settings, context);
  if (data.kind !== 'image') throw new Error(`A ${data.kind} cannot be restored in one piece.`);
  return prepareImage({ ...inputs, data }, source, settings, context, region);
}

function solveChannel(
  problem: BoundedDeconvolution,
  { method, values }: Treatment,
  context: Context,
): Restoration {
  const isWhole = method.traits?.needsWholeFrame || problem.lower || problem.upper;
  const restoration = isWhole
    ? method.run(problem, values, context)
    : solveInTiles(method, problem, values, context);
  const { estimate } = restoration;
  const overflows = findGaps(estimate);
  for (const index of overflows) estimate.data[index] = problem.observed.data[index];
  if (overflows.length > 0) {
    const remedy = 'they keep their observed values. Use fewer iterations, or the auto method';
    context.warn(`${method.name} overflowed at ${overflows.length} samples; ${remedy}.`);
  }
  if (method.traits?.isLinear) keepFlux(problem, estimate);
  return restoration;
}

export interface Solution {
  readonly result: Dataset;
  /** One for each channel. */
  readonly restorations: readonly Restoration[];
  readonly steps: readonly Step[];
  readonly summary: Summary;
}

function baselineFor(
  workpiece: Workpiece,
  { method, settings, values }: Treatment,
): Baseline | undefined {
  const [problem] = workpiece.problems;
  // Bounds that the user gave are in the data's own levels, and a zero boundary fixes them too.
  const isTied =
    settings.boundary === 'zero' ||
    (['lower', 'upper'] as const).some((name) => problem[name] || typeof values[name] === 'number');
  const gains = method.traits?.gainsFromBaseline && !isTied;
  const isWanted = settings.baseline === 'auto' ? gains : settings.baseline === 'on';
  return isWanted ? baselineOf(problem) : undefined;
}

function solveSpectrum(
  workpiece: Workpiece,
  fit: LineFit,
  treatment: Treatment,
  context: Context,
): Restoration {
  const [problem] = workpiece.problems;
  const { method, values } = treatment;
  if (method.traits?.drawsLines && asksForLines(values))
    return restoreFromLines(problem, fit, values);
  const baseline = baselineFor(workpiece, treatment);
  return baseline
    ? solveOverBaseline(problem, baseline, (lines) => solveChannel(lines, treatment, context))
    : solveChannel(problem, treatment, context);
}

export function solve(workpiece: Workpiece, treatment: Treatment, context: Context): Solution {
  const { problems, truth } = workpiece;
  const restorations = problems.map((problem, index) => {
    const part = partOf(context, index / problems.length, (index + 1) / problems.length);
    const restoration = workpiece.lineFit
      ? solveSpectrum(workpiece, workpiece.lineFit, treatment, part)
      : solveChannel(problem, treatment, part);
    // A method's own upper bound is a promise, and comes first.
    if (!('upper' in treatment.method.parameters)) keepHighlights(problem, restoration.estimate);
    return restoration;
  });
  const result = workpiece.assemble(restorations.map(({ estimate }) => estimate));
  const { iterations, stopReason, chosen } = restorations.reduce((longest, restoration) =>
    (restoration.iterations ?? 0) > (longest.iterations ?? 0) ? restoration : longest,
  );
  const metrics = truth && metricsAgainst(result, truth);
  const summary = { iterations, stopReason, ...chosen, metrics };
  return { result, restorations, steps: mergeSteps(restorations), summary };
}

export const observedOf = (workpiece: Workpiece): Dataset =>
  workpiece.assemble(workpiece.problems.map(({ observed }) => observed));

/** The facts that do not depend on the method. */
export function describeWorkpiece(workpiece: Workpiece): Summary {
  const { problems, psf, truth } = workpiece;
  return {
    noise: rootMeanSquare(problems.map(({ noise }) => noise)),
    psf: psf.facts,
    metricsBefore: truth && metricsAgainst(observedOf(workpiece), truth),
  };
}

function restorePiece(
  inputs: Inputs,
  treatment: Treatment,
  context: Context,
  region?: Region,
): Outcome {
  const { method, settings } = treatment;
  const isLocal = settings.boundary === 'unknown' || settings.boundary === 'reflect';
  const canCrop = isLocal && !method.traits?.needsWholeFrame && !inputs.lower && !inputs.upper;
  const workpiece = prepare(inputs, settings, context, canCrop ? region : undefined);
  const solution = solve(workpiece, treatment, context);
  const { steps } = solution;
  const spectrum = describeSpectrum(workpiece, solution.restorations[0].estimate);
  const curves = [lineOf('Residual', steps, 'residual'), lineOf('Error', steps, 'error')];
  return {
    result: solution.result,
    region: workpiece.region,
    before: inputs.dark || inputs.flat ? observedOf(workpiece) : undefined,
    summary: {
      ...solution.summary,
      ...describeWorkpiece(workpiece),
      ...spectrum.summary,
      sharpening: sharpeningOf(
        workpiece.problems[0].observed,
        solution.restorations[0].estimate,
        workpiece.psf.kernel,
      ),
      steps: steps.length > 0 ? thinSteps(steps).map((step) => ({ ...step })) : undefined,
    },
    figures: [
      ...psfFigures(workpiece.psf.kernel, workpiece.sampling),
      ...stepFigures('convergence', 'Convergence', curves),
      ...spectrum.figures,
    ],
  };
}

/** Restores one image or spectrum, or the region of an image that a preview needs. */
export function restoreOne(
  inputs: Inputs,
  treatment: Treatment,
  context: Context,
  region?: Region,
): Outcome {
  return withoutPedestal(inputs, treatment.values, (lowered) =>
    restorePiece(lowered, treatment, context, region),
  );
}
