import type { Handlers } from '../../../api/route';
import type { ResultDetails, workbenchRoutes } from '../../../api/routes/workbench';
import type { Recipe } from '../../../core/framework/recipe';
import { writableFormats } from '../../../formats';
import { commandLineOf } from '../../../report/command-line';
import type { LabParts } from '../lab';
import { findOperation } from '../../runs/operations';
import { readResult } from '../../session/results';
import type { Session } from '../../session/session';
import { draftOf, sourceOf } from './drafts';
import { runExample } from './examples';
import type { FrameStore } from './frame-store';
import { Previews } from './previews';
import { runDraft } from './runs';
import { TrackedJobs } from './tracked-jobs';

type All = Handlers<typeof workbenchRoutes>;
type Name = `${'draft' | 'example' | 'job' | 'result'}.${string}` | 'item.export' | 'item.formats';

async function detailsOf(session: Session, id: string): Promise<ResultDetails> {
  const { recipe, ...findings } = (await readResult(session.folderOf(id))).record;
  const commandLine = commandLineOf(recipe, {
    operation: findOperation(recipe.operation),
    storedAt: session.folderOf(id),
    output: 'result.npy',
  });
  return { ...findings, commandLine, draft: draftOf(session, recipe) };
}

async function recipeOf(session: Session, id: string): Promise<Recipe | undefined> {
  if (session.item(id).kind !== 'result') return undefined;
  return (await readResult(session.folderOf(id))).record.recipe;
}

/** The routes that compute, and that write results out. */
export function runHandlers(lab: LabParts, frames: FrameStore): Pick<All, keyof All & Name> {
  const { jobs } = lab;
  const tracked = new TrackedJobs(lab);
  const previews = new Previews(lab, frames, tracked);
  return {
    'job.cancel': ({ job }) => tracked.cancel(job),
    'draft.psf': async (draft) => jobs.run('describePsf', await previews.requestOf(draft)),
    'draft.preview': ({ job, draft, region }) => previews.run(job, draft, region),
    'draft.run': ({ job, draft }) =>
      tracked.track(job, async (watcher) =>
        runDraft({ session: await lab.session.get(), jobs, watcher }, draft),
      ),
    'example.run': ({ job, name }) =>
      tracked.track(job, async (watcher) =>
        runExample({ session: await lab.session.get(), jobs, watcher }, name, lab.options.home),
      ),
    'result.details': async ({ id }) => detailsOf(await lab.session.get(), id),
    async 'item.formats'({ id }) {
      const { kind } = (await frames.frame({ of: id })).view.shape;
      return writableFormats(kind).map(({ name, endings, depths }) => ({
        name,
        extensions: endings.map((ending) => ending.slice(1)),
        depths: kind === 'image' || kind === 'series' ? depths : [],
      }));
    },
    'item.export': ({ job, id, token, depth }) =>
      tracked.track(job, async (watcher) => {
        const file = lab.grants.pathOf(token, 'write');
        const session = await lab.session.get();
        const recipe = await recipeOf(session, id);
        const sources = session.items.flatMap((item) =>
          item.kind === 'source' ? item.source : [],
        );
        const inputs = [...sources, ...Object.values(recipe?.inputs ?? {})].flatMap(
          ({ paths }) => paths,
        );
        const source = sourceOf(session, id);
        return jobs.run('exportData', { source, file, depth, recipe, inputs }, watcher);
      }),
  };
}
