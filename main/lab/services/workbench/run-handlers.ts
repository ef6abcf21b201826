import { randomUUID } from 'node:crypto';
import type { Handlers } from '../../../api/route';
import type { ResultDetails, workbenchRoutes } from '../../../api/routes/workbench';
import { commandLineOf } from '../../../report/command-line';
import type { LabParts } from '../lab';
import { findOperation } from '../../runs/operations';
import { sourcePathsOf, withPresentPaths } from '../../session/lineage';
import { readResult } from '../../session/results';
import type { Session } from '../../session/session';
import { draftOf } from './drafts';
import { runExample } from './examples';
import { exportHandlers, type ExportRoute } from './export-handlers';
import type { FrameStore } from './frame-store';
import { Previews } from './previews';
import { nameOfDraft, runDraft } from './runs';
import { TrackedJobs } from './tracked-jobs';

type All = Handlers<typeof workbenchRoutes>;
type Name = `${'draft' | 'example' | 'job' | 'result'}.${string}` | ExportRoute;

async function detailsOf(session: Session, id: string): Promise<ResultDetails> {
  const { recipe, ...findings } = (await readResult(session.folderOf(id))).record;
  const commandLine = commandLineOf(withPresentPaths(session, recipe), {
    operation: findOperation(recipe.operation),
    storedAt: session.folderOf(id),
    output: 'result.npy',
  });
  return { ...findings, recipe, commandLine, draft: draftOf(session, id, recipe) };
}

/** The routes that compute, and that write results out. */
export function runHandlers(lab: LabParts, frames: FrameStore): Pick<All, keyof All & Name> {
  const { jobs } = lab;
  const tracked = new TrackedJobs(lab);
  const previews = new Previews(lab, frames, tracked);
  return {
    'job.cancel': ({ job }) => tracked.cancel(job),
    'draft.psf': ({ job = randomUUID(), ...draft }) =>
      tracked.track(job, async (watcher) =>
        jobs.run('describePsf', await previews.requestOf(draft), watcher),
      ),
    'draft.savePsf': ({ job, draft, token }) =>
      tracked.track(job, async (watcher) => {
        const file = lab.grants.pathOf(token, 'write');
        const inputs = sourcePathsOf(await lab.session.get());
        const request = await previews.requestOf(draft);
        return jobs.run('savePsf', { request, file, inputs }, watcher);
      }),
    'draft.preview': ({ job, draft, ...part }) => previews.run(job, draft, part),
    'draft.run': ({ job, draft, queued }) =>
      tracked.run(job, (runner) => {
        // The queue has its own way to go on after an interruption.
        const work = {
          name: `“${nameOfDraft(runner.session, draft)}”`,
          draft: queued ? undefined : draft,
        };
        return lab.session.during(work, () => runDraft(runner, draft));
      }),
    'example.run': ({ job, name }) =>
      tracked.run(job, (runner) => runExample(runner, name, lab.options.home)),
    'result.details': async ({ id }) => detailsOf(await lab.session.get(), id),
    ...exportHandlers(lab, frames, tracked),
  };
}
