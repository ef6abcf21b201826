import { formatDuration } from '../../../main/api/display';
import { failureOf } from '../../../main/api/failure';
import type { Draft } from '../../../main/api/routes/workbench';
import type { Item } from '../../../main/api/session';
import type { Region } from '../../../main/api/types';
import { call } from '../../api/client';
import { runJob } from '../../api/run-job';
import { useLibrary } from '../../library/store';
import { useCatalogue } from '../../stores/catalogue';
import { useSession } from '../../stores/session';
import { useStatus } from '../../stores/status';
import { useDraft } from './draft';
import { fittingMethods } from './fitting';
import { usePreview } from './preview';
import { usePsf } from './psf';
import { useQueue } from './queue';
import { useScene } from './scene';
import { useUnrun } from './starting-draft';
import { useSubject } from './subject';

/** Inputs that belong to one piece of data, and would mislead with another. */
const OWN_INPUTS = ['data', 'truth'];

/** A field gives up its text only as it loses the focus, which a shortcut does not take from it. */
function commitTyping(): void {
  const field = document.activeElement;
  if (field?.matches('input[type=text]')) field.dispatchEvent(new Event('change'));
}

async function store(asked: Draft, label: string): Promise<void> {
  const [draft, session] = [useDraft(), useSession()];
  const from = session.selectedId;
  if (!(await usePsf().found())) return useStatus().say('Cancelled');
  const id = await runJob(label, (job) => call('draft.run', { job, draft: asked }));
  // The new result holds these settings now, and an older one goes back to its own.
  if (session.find(from)?.kind === 'result' && from) useUnrun().note(from);
  const { seconds } = await useLibrary().detailsOf(id);
  useStatus().say(`${session.find(id)?.name} took ${formatDuration(seconds)}`);
  // A user who has moved on in the meantime is left where they are.
  if (session.selectedId === from && draft.current === asked) session.select(id);
}

/** Applies one recipe to every selected item. The one on show lends its settings, and gives its data. */
function enqueue(recipe: Draft): void {
  const session = useSession();
  const shared = Object.entries(recipe.inputs).filter(([input]) => !OWN_INPUTS.includes(input));
  const helpers = shared.map(([, id]) => id);
  const ids = session.selection.map(({ id }) =>
    id === session.selectedId ? recipe.inputs.data : id,
  );
  const draftOn = (data: string): Draft =>
    data === recipe.inputs.data
      ? recipe
      : { ...recipe, inputs: { ...Object.fromEntries(shared), data } };
  const batch = [...new Set(ids)].filter((id) => !helpers.includes(id));
  useQueue().add(batch.map((id) => ({ draft: draftOn(id), name: session.find(id)?.name ?? id })));
  // The selection has served, and a preview would compete with the queue.
  session.select(session.selectedId);
  useDraft().edited = false;
}

/** Runs the draft in full, and keeps the result in the session. */
export async function runDraft(): Promise<void> {
  commitTyping();
  const [draft, preview] = [useDraft(), usePreview()];
  const { current: asked, operation } = draft;
  if (!asked || !operation || draft.isOutdated || preview.superseded === asked) return;
  if (draft.awaitedPsf) {
    const message = 'There is no PSF yet; pick its file, or mark it in the viewer.';
    draft.failure = { kind: 'input', field: 'psf', message };
    return;
  }
  if (useSession().selection.length > 1) return enqueue(asked);
  preview.superseded = asked;
  draft.failure = undefined;
  try {
    await store(asked, operation.label);
  } catch (error) {
    const failure = failureOf(error);
    if (failure.kind === 'input' && draft.current === asked) draft.failure = failure;
    else useStatus().fail(error);
  } finally {
    if (preview.superseded === asked) preview.superseded = undefined;
  }
}

/** Gives the present data the settings of an earlier run. */
export async function reuseSettings({ id, name }: Item): Promise<void> {
  const draft = useDraft();
  const { draft: earlier } = await useLibrary().detailsOf(id);
  const operation = useCatalogue().operation(earlier.operation);
  const kind = draft.data?.view.shape.kind;
  if (!draft.current || !operation || !kind || fittingMethods(operation, kind).length === 0) {
    return useStatus().raise('warning', `The settings of ${name} do not fit the selected data.`);
  }
  const theirs = Object.entries(earlier.inputs).filter(([input]) => !OWN_INPUTS.includes(input));
  const ours = Object.entries(draft.current.inputs).filter(([input]) => OWN_INPUTS.includes(input));
  draft.edit({ ...earlier, inputs: Object.fromEntries([...theirs, ...ours]) });
  useStatus().say(`Took the settings of ${name}`);
}

const textOf = ({ left, top, width, height }: Region): string => [left, top, width, height].join();

/** Keeps a region of the selected item as a new one. */
export async function crop(region: Region): Promise<void> {
  const session = useSession();
  if (!session.selectedId) return;
  const draft = {
    operation: 'crop',
    parameters: { region: textOf(region) },
    inputs: { data: session.selectedId },
  };
  session.select(await runJob('Crop', (job) => call('draft.run', { job, draft })));
}

/** @param region In the picture on show, which may itself be a region of the data. */
export async function runOnRegion(region: Region): Promise<void> {
  const draft = useDraft();
  if (!draft.current) return;
  const shown = useScene().previewed ? draft.current : useSubject().current?.details?.draft;
  const isOfSameData = shown?.inputs.data === draft.current.inputs.data;
  const [left, top = 0] = String((isOfSameData && shown.parameters.region) || 0)
    .split(',')
    .map(Number);
  const placed = { ...region, left: left + region.left, top: top + region.top };
  draft.edit({ parameters: { ...draft.current.parameters, region: textOf(placed) } });
  await runDraft();
}

export async function copyCommandLine({ id }: Item): Promise<void> {
  const { commandLine } = await useLibrary().detailsOf(id);
  await navigator.clipboard.writeText(commandLine);
  useStatus().say(`Copied: ${commandLine}`);
}
