import type { Dataset } from '../../data/dataset';
import { mergeSteps } from '../../deconvolution/step-log';
import { metricsAgainst } from '../../metrics';
import { nthPart, type Context } from '../../framework/context';
import type { Summary } from '../../framework/operation';
import type { Values } from '../../framework/parameter';
import type { LineFit } from '../../estimation/lines/fit-lines';
import { greatestBy } from '../../numeric/extremes';
import type { Baseline } from '../../spectra/baseline';
import { keepHighlights } from './defects/highlights';
import { findGaps } from '../../signal/inpainting';
import { keepFlux } from './flux';
import type { RestoreSettings } from './parameters';
import type { Restoration, RestoreMethod, Step } from '../../deconvolution/problem';
import { solveInTiles } from '../../deconvolution/tiles';
import { baselineOf, solveOverBaseline } from './spectrum/baseline';
import { asksForLines, restoreFromLines } from './spectrum/from-lines';
import type { BoundedDeconvolution, Workpiece } from './workpiece';

/** A method with its checked values. `values` holds `settings` and the method's own. */
export interface Treatment {
  readonly method: RestoreMethod;
  readonly settings: RestoreSettings;
  readonly values: Values;
}

function mendOverflows(
  { observed }: BoundedDeconvolution,
  { estimate }: Restoration,
  name: string,
  context: Context,
): void {
  const overflows = findGaps(estimate);
  for (const index of overflows) estimate.data[index] = observed.data[index];
  if (overflows.length === 0) return;
  const remedy = 'they keep their observed values. Use fewer iterations, or the auto method';
  context.warn(`${name} overflowed at ${overflows.length} samples; ${remedy}.`);
}

/** Several channels come only for a method that restores them in one run. */
function solveTogether(
  problems: readonly BoundedDeconvolution[],
  { method, values }: Treatment,
  context: Context,
): Restoration[] {
  const [first] = problems;
  const isWhole = method.traits?.needsWholeFrame || first.lower || first.upper;
  const restorations = isWhole
    ? [method.run(first, values, context)]
    : solveInTiles(method, problems, values, context);
  restorations.forEach((restoration, index) => {
    mendOverflows(problems[index], restoration, method.name, context);
    if (method.traits?.isLinear) keepFlux(problems[index], restoration.estimate);
  });
  return restorations;
}

function solveImage(
  { problems }: Workpiece,
  treatment: Treatment,
  context: Context,
): Restoration[] {
  const runs = treatment.method.traits?.restoreChannels
    ? [problems]
    : problems.map((problem) => [problem]);
  return runs.flatMap((run, index) =>
    solveTogether(run, treatment, nthPart(context, index, runs.length)),
  );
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
    ? solveOverBaseline(problem, baseline, (lines) => solveTogether([lines], treatment, context)[0])
    : solveTogether([problem], treatment, context)[0];
}

export function solve(workpiece: Workpiece, treatment: Treatment, context: Context): Solution {
  const { problems, truth } = workpiece;
  const restorations = workpiece.lineFit
    ? [solveSpectrum(workpiece, workpiece.lineFit, treatment, context)]
    : solveImage(workpiece, treatment, context);
  // A method's own upper bound is a promise, and comes first.
  if (!('upper' in treatment.method.parameters)) {
    restorations.forEach(({ estimate }, index) => keepHighlights(problems[index], estimate));
  }
  const result = workpiece.assemble(restorations.map(({ estimate }) => estimate));
  const { iterations, stopReason, chosen, found } = greatestBy(
    restorations,
    (restoration) => restoration.iterations ?? 0,
  );
  const metrics = truth && metricsAgainst(result, truth);
  const summary = { iterations, stopReason, ...chosen, ...found, metrics };
  return { result, restorations, steps: mergeSteps(restorations), summary };
}
