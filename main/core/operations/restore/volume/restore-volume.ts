import type { Dataset, SeriesDataset } from '../../../data/dataset';
import type { Point, Region } from '../../../data/plane';
import { volumeAt, type VolumeAddress } from '../../../data/stack';
import type { VolumeMethod } from '../../../deconvolution/volume/problem';
import type { StackModel } from '../../../deconvolution/volume/stack-model';
import { partOf, type Context } from '../../../framework/context';
import type { Inputs } from '../../../framework/operation';
import { voxelOf, type VolumePsf } from '../../../psf/volume/subject';
import { judge, worstOf, type PartChecks } from '../self-check';
import type { Treatment } from '../solve';
import { checkVolume } from './checks';
import { SliceReader } from './slices';
import { surveyVolume } from './survey';
import { maxGridFor, solveVolume, type TiledJob, type TiledRestoration } from './tiles';

/** Where the voxel is not known: slices are usually two or three pixels apart. */
const USUAL_AXIAL = 0.4;
const SURVEY_SHARE = 0.05;

export interface StackJob {
  readonly stack: SeriesDataset;
  readonly inputs: Inputs;
  readonly treatment: Treatment;
  readonly method: VolumeMethod;
  /** The part that is wanted, if not all. */
  readonly region?: Region;
}

export interface RestoredVolume extends TiledRestoration {
  readonly model: StackModel;
  readonly checks: PartChecks;
}

interface Survey {
  readonly reader: SliceReader;
  readonly model: StackModel;
  readonly busiest: Point;
  readonly warnings: readonly string[];
}

/** Previews of one volume follow each other quickly, and must not each pay for a pass over all of it. */
const lastSurveys = new WeakMap<Dataset, { keys: readonly unknown[]; survey: Survey }>();

async function surveyOf(
  { stack, inputs, treatment: { settings } }: StackJob,
  { address, colour, psf }: VolumeChoice,
  context: Context,
): Promise<Survey> {
  const warnings: string[] = [];
  const reader = new SliceReader(volumeAt(stack, address), {
    inputs,
    settings,
    psf: psf.kernel,
    colour,
  });
  const voxel = voxelOf(stack.metadata);
  const axial = voxel ? Math.min(voxel.x / voxel.z, 1) : USUAL_AXIAL;
  const noting = { ...context, warn: (message: string): void => void warnings.push(message) };
  const found = await surveyVolume(reader, { psf: psf.kernel, axial }, settings, noting);
  return { ...found, reader, warnings };
}

async function recallSurvey(
  job: StackJob,
  choice: VolumeChoice,
  context: Context,
): Promise<Survey> {
  const { stack, inputs, treatment, region } = job;
  if (!region) return surveyOf(job, choice, context);
  const { noise, gain, readNoise, darkLevel, hotPixels, saturation } = treatment.settings;
  const facts = [choice.address, choice.colour, choice.psf.facts];
  const settings = [noise, gain, readNoise, darkLevel, hotPixels, saturation];
  const keys = [inputs.psf, inputs.dark, inputs.flat, JSON.stringify([facts, settings])];
  const last = lastSurveys.get(stack);
  if (last?.keys.every((key, index) => key === keys[index])) return last.survey;
  const survey = await surveyOf(job, choice, context);
  lastSurveys.set(stack, { keys, survey });
  return survey;
}

export interface VolumeChoice {
  readonly address: VolumeAddress;
  readonly colour: number;
  readonly psf: VolumePsf;
}

/** Measures and restores one colour of one channel at one time. */
export async function restoreVolume(
  job: StackJob,
  choice: VolumeChoice,
  context: Context,
): Promise<RestoredVolume> {
  const { method, treatment, region } = job;
  const psf = choice.psf.kernel;
  const { reader, model, busiest, warnings } = await recallSurvey(
    job,
    choice,
    partOf(context, 0, SURVEY_SHARE),
  );
  warnings.forEach((message) => context.warn(message));
  const tileChecks: PartChecks[] = [];
  const solve: TiledJob['solve'] = (observation, part) => {
    const problem = { ...observation, psf, model };
    const { blurred, ...restoration } = method.solve(problem, treatment.values, part);
    tileChecks.push(checkVolume(problem, { ...restoration, blurred }));
    return restoration;
  };
  const tiled = { reader, psf, busiest, maxGrid: maxGridFor(method.arrays), solve };
  const restoration = await solveVolume(tiled, partOf(context, SURVEY_SHARE, 1), region);
  const checks = worstOf(tileChecks);
  judge(checks, context.warn);
  return { ...restoration, model, checks };
}
