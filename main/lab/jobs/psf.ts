// The PSF that a draft would use, without the restoration.
import type { PsfDescription } from '../../api/routes/workbench';
import type { Dataset, SeriesDataset } from '../../core/data/dataset';
import { copyPlane } from '../../core/data/plane';
import { frameAt } from '../../core/data/spectrum-set';
import { comesFromData } from '../../core/display';
import {
  blurUnitOf,
  choosePsfSource,
  psfFigures,
  resolvePsf,
  type PsfSource,
} from '../../core/estimation/psf';
import { subjectOf } from '../../core/estimation/psf/subject';
import { hasDepth, resolveVolumePsf } from '../../core/estimation/psf/volume';
import { volumeSubjectOf } from '../../core/estimation/psf/volume/subject';
import { resolveSettings } from '../../core/framework/settings';
import { surveyChannels } from '../../core/operations/restore/defects';
import { psfOfImage } from '../../core/operations/restore/image-psf';
import { RESTORE_PARAMETERS } from '../../core/operations/restore/parameters';
import { withMasterFrames } from '../../core/operations/restore/pipeline';
import { repairsOf } from '../../core/psf/files/parameters';
import { psfDatasetOf } from '../../core/psf/files/saved';
import type { PsfRepairs } from '../../core/psf/kernel';
import { PSF_MODELS } from '../../core/psf/models';
import { volumePsfFigures } from '../../core/psf/volume/figures';
import { psfStackOf, voxelOf } from '../../core/psf/volume/subject';
import { checkOutput, writeDataset } from '../../formats';
import { findOperation } from '../runs/operations';
import { openInputs } from '../runs/run';
import { openRemembered } from '../views/remembered';
import type { JobContext } from '../workers/protocol';
import type { PreviewRequest } from './workbench';

interface SaveJob {
  readonly request: PreviewRequest;
  readonly file: string;
  /** What must not be overwritten. */
  readonly inputs: readonly string[];
}

type Described = PsfDescription & { readonly dataset?: Dataset };

/** That of the first channel. */
async function describeInDepth(
  source: PsfSource | undefined,
  stack: SeriesDataset,
  repairs: PsfRepairs,
): Promise<Described> {
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  const { kernel, facts } = await resolveVolumePsf(
    source,
    volumeSubjectOf(stack, { t: 0, c: 0 }, { repairs, warn }),
  );
  const figures = volumePsfFigures(kernel, voxelOf(stack.metadata), 'PSF');
  return { facts, figures, warnings, dataset: psfStackOf([kernel], stack.metadata) };
}

/** An estimate is made just as `restore` makes it, so that the memo serves its previews and run. */
async function findPsf(request: PreviewRequest, context: JobContext): Promise<Described> {
  const inputs = await openInputs(
    findOperation(request.operation),
    request.inputs,
    context,
    openRemembered,
  );
  const given = request.parameters ?? {};
  const settings = resolveSettings(RESTORE_PARAMETERS, given, 'A PSF');
  const source = choosePsfSource(inputs.psf, given.psf?.toString()) ?? 'auto';
  if (inputs.data.kind === 'series' && hasDepth(source, inputs.data)) {
    return describeInDepth(source, inputs.data, repairsOf(settings));
  }
  const data = inputs.data.kind === 'series' ? await frameAt(inputs.data, 0) : inputs.data;
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  const subject = { ...subjectOf(data, blurUnitOf(source), warn), repairs: repairsOf(settings) };
  const isEstimate =
    data.kind === 'image' && typeof source === 'string' && comesFromData(source, PSF_MODELS);
  const channels =
    isEstimate && surveyChannels(await withMasterFrames({ ...inputs, data }), () => undefined);
  const { kernel, facts } = channels
    ? psfOfImage(data, channels, source, settings, { ...context, warn })
    : resolvePsf(source, subject);
  // A copy, because shared memory cannot be sent to the window.
  return { facts, figures: psfFigures(copyPlane(kernel), subject.sampling), warnings };
}

export async function describePsf(
  request: PreviewRequest,
  context: JobContext,
): Promise<PsfDescription> {
  const { facts, figures, warnings } = await findPsf(request, context);
  return { facts, figures, warnings };
}

/** Gives the warnings of writing. */
export async function savePsf(
  { request, file, inputs }: SaveJob,
  context: JobContext,
): Promise<string[]> {
  await checkOutput(file, inputs);
  const { facts, figures, dataset } = await findPsf(request, context);
  const { metadata } = await openRemembered(request.inputs.data, 'auto', context);
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  await writeDataset(file, dataset ?? psfDatasetOf(facts, figures, metadata), { warn });
  return warnings;
}
