import { formatDuration } from '../../../main/api/display';
import { failureOf } from '../../../main/api/failure';
import type { Draft } from '../../../main/api/routes/workbench';
import type { Item } from '../../../main/api/session';
import { call } from '../../api/client';
import { runJob } from '../../api/run-job';
import { useLibrary } from '../../library/store';
import { useCatalogue } from '../../stores/catalogue';
import { useSession } from '../../stores/session';
import { useStatus } from '../../stores/status';
import { useDraft } from './draft';
import { fittingMethods } from './fitting';
import { usePreview } from './preview';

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
  const id = await runJob(label, (job) => call('draft.run', { job, draft: asked }));
  const { seconds } = await useLibrary().detailsOf(id);
  useStatus().say(`${session.find(id)?.name} took ${formatDuration(seconds)}`);
  // A user who has moved on in the meantime is left where they are.
  if (session.selectedId === from && draft.current === asked) session.select(id);
}

/** Runs the draft in full, and keeps the result in the session. */
export async function runDraft(): Promise<void> {
  commitTyping();
  const [draft, preview] = [useDraft(), usePreview()];
  const { current: asked, operation } = draft;
  if (!asked || !operation || preview.superseded === asked) return;
  if (draft.awaitedPsf) {
    const message = 'There is no PSF yet; pick its file, or mark it in the viewer.';
    draft.failure = { kind: 'input', field: 'psf', message };
    return;
  }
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

export async function copyCommandLine({ id }: Item): Promise<void> {
  const { commandLine } = await useLibrary().detailsOf(id);
  await navigator.clipboard.writeText(commandLine);
  useStatus().say(`Copied: ${commandLine}`);
}
