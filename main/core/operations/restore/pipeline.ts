import type { Dataset } from '../../data/dataset';
import type { Region } from '../../data/plane';
import { withSensorNoise } from '../../deconvolution/model/noise-colour';
import { rootMeanSquare } from '../../numeric/statistics';
import { isApplied } from '../../psf/kernel';
import { metricsAgainst } from '../../metrics';
import { type Context } from '../../framework/context';
import type { Inputs, Outcome, Summary } from '../../framework/operation';
import { choosePsfSource, psfFigures } from '../../estimation/psf';
import { masterOf } from '../../calibration/masters';
import type { RestoreSettings } from './parameters';
import { withoutPedestal } from './pedestal';
import { prepareImage } from './prepare-image';
import { prepareSpectrum } from './prepare-spectrum';
import { describeSpectrum } from './spectrum/describe';
import { describePoints } from './point-table';
import { checkResult } from './self-check';
import { solve, type Treatment } from './solve';
import { cameraOf } from './stated-noise';
import { lineOf, stepFigures, thinSteps } from './steps';
import type { Workpiece } from './workpiece';
import { sharpeningOf } from '../../estimation/sharpening';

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
  const source = choosePsfSource(inputs.psf, settings.psf) ?? 'auto';
  if (data.kind === 'spectrum')
    return prepareSpectrum({ ...inputs, data }, source, settings, context);
  if (data.kind !== 'image') throw new Error(`A ${data.kind} cannot be restored in one piece.`);
  return prepareImage({ ...inputs, data }, source, settings, context, region);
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

function unchanged(workpiece: Workpiece): Outcome {
  const result = observedOf(workpiece);
  const metrics = workpiece.truth && metricsAgainst(result, workpiece.truth);
  const summary = { ...describeWorkpiece(workpiece), metrics, sharpening: 1 };
  return { result, region: workpiece.region, summary, figures: [] };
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
  if (!isApplied(workpiece.psf)) return unchanged(workpiece);
  const solution = solve(workpiece, treatment, context);
  const { steps } = solution;
  const spectrum = describeSpectrum(workpiece, solution.restorations[0].estimate);
  const points = describePoints(workpiece, solution.restorations[0].points);
  const curves = [lineOf('Residual', steps, 'residual'), lineOf('Error', steps, 'error')];
  return {
    result: solution.result,
    region: workpiece.region,
    before: inputs.dark || inputs.flat ? observedOf(workpiece) : undefined,
    summary: {
      ...describeWorkpiece(workpiece),
      ...solution.summary,
      ...cameraOf(
        withSensorNoise(workpiece.problems[workpiece.problems.length >> 1]),
        settings.darkLevel,
      ),
      ...spectrum.summary,
      ...points.summary,
      checks: checkResult(workpiece.problems, solution.restorations, context.warn),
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
      ...points.figures,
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
