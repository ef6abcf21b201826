// The PSF that a draft would use, without the restoration.
import type { PsfDescription } from '../../api/routes/workbench';
import { copyPlane } from '../../core/data/plane';
import { frameAt } from '../../core/data/spectrum-set';
import { comesFromData } from '../../core/display';
import { blurUnitOf, choosePsfSource, psfFigures, resolvePsf } from '../../core/estimation/psf';
import { subjectOf } from '../../core/estimation/psf/subject';
import { resolveSettings } from '../../core/framework/settings';
import { surveyChannels } from '../../core/operations/restore/defects';
import { psfOfImage } from '../../core/operations/restore/image-psf';
import { RESTORE_PARAMETERS } from '../../core/operations/restore/parameters';
import { withMasterFrames } from '../../core/operations/restore/pipeline';
import { repairsOf } from '../../core/psf/files/parameters';
import { psfDatasetOf } from '../../core/psf/files/saved';
import { PSF_MODELS } from '../../core/psf/models';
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

/** An estimate is made just as `restore` makes it, so that the memo serves its previews and run. */
export async function describePsf(
  request: PreviewRequest,
  context: JobContext,
): Promise<PsfDescription> {
  const inputs = await openInputs(
    findOperation(request.operation),
    request.inputs,
    context,
    openRemembered,
  );
  const given = request.parameters ?? {};
  const settings = resolveSettings(RESTORE_PARAMETERS, given, 'A PSF');
  const source = choosePsfSource(inputs.psf, given.psf?.toString()) ?? 'auto';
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

/** Gives the warnings of writing. */
export async function savePsf(
  { request, file, inputs }: SaveJob,
  context: JobContext,
): Promise<string[]> {
  await checkOutput(file, inputs);
  const { facts, figures } = await describePsf(request, context);
  const { metadata } = await openRemembered(request.inputs.data, 'auto', context);
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  await writeDataset(file, psfDatasetOf(facts, figures, metadata), { warn });
  return warnings;
}
