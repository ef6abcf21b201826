import { readdir } from 'node:fs/promises';
import path from 'node:path';
import type { Handlers } from '../../../api/route';
import type { Depth, workbenchRoutes } from '../../../api/routes/workbench';
import { fileStemOf, unusedName } from '../../../core/display';
import { InputError } from '../../../core/input-error';
import { writableFormats } from '../../../formats';
import { createFolder } from '../../session/files';
import { sourcePathsOf, withPresentPaths } from '../../session/lineage';
import { readResult } from '../../session/results';
import type { LabParts } from '../lab';
import { sourceOf } from './drafts';
import type { FrameStore } from './frame-store';
import { partOfRun, type Runner } from './runs';
import type { TrackedJobs } from './tracked-jobs';

export type ExportRoute = 'item.export' | 'item.formats' | 'items.export' | 'table.export';

interface Batch {
  readonly ids: readonly string[];
  readonly folder: string;
  readonly extension: string;
  readonly depth?: Depth;
}

/** Gives the warnings. */
async function exportItem(
  { session, jobs, watcher }: Runner,
  id: string,
  file: string,
  depth?: Depth,
): Promise<string[]> {
  const stored =
    session.item(id).kind === 'result' ? await readResult(session.folderOf(id)) : undefined;
  const recipe = stored && withPresentPaths(session, stored.record.recipe);
  const ofRecipe = Object.values(recipe?.inputs ?? {}).flatMap(({ paths }) => paths);
  const inputs = [...sourcePathsOf(session), ...ofRecipe];
  return jobs.run(
    'exportData',
    { source: sourceOf(session, id), file, depth, recipe, inputs },
    watcher,
  );
}

/** An item that cannot be written is named in a warning, and the rest go on. */
async function exportAll(
  runner: Runner,
  { ids, folder, extension, depth }: Batch,
): Promise<{ written: number; warnings: string[] }> {
  await createFolder(folder);
  const taken = (await readdir(folder)).map((name) => path.parse(name).name);
  const outcome = { written: 0, warnings: [] as string[] };
  for (const [index, id] of ids.entries()) {
    const { name } = runner.session.item(id);
    const stem = unusedName(fileStemOf(name), taken);
    taken.push(stem);
    const part = partOfRun(runner, index / ids.length, (index + 1) / ids.length, name);
    try {
      const warnings = await exportItem(part, id, path.join(folder, `${stem}.${extension}`), depth);
      outcome.warnings.push(...warnings.map((warning) => `${name}: ${warning}`));
      outcome.written++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      outcome.warnings.push(`${name} was not exported. ${error.message}`);
    }
  }
  return outcome;
}

/** The routes that write items out. */
export function exportHandlers(
  lab: LabParts,
  frames: FrameStore,
  tracked: TrackedJobs,
): Pick<Handlers<typeof workbenchRoutes>, ExportRoute> {
  const { jobs, grants } = lab;
  return {
    async 'item.formats'({ id }) {
      const { kind } = (await frames.frame({ of: id })).view.shape;
      return writableFormats(kind).map(({ name, endings, depths }) => ({
        name,
        extensions: endings.map((ending) => ending.slice(1)),
        depths: kind === 'image' || kind === 'series' ? depths : [],
      }));
    },
    async 'table.export'({ of, table: id, token }) {
      const [table, file] = [await frames.table(of, id), grants.pathOf(token, 'write')];
      await jobs.run('exportTable', {
        table,
        file,
        inputs: sourcePathsOf(await lab.session.get()),
      });
    },
    'item.export': ({ job, id, token, depth }) =>
      tracked.run(job, (runner) => exportItem(runner, id, grants.pathOf(token, 'write'), depth)),
    'items.export': ({ job, token, ...batch }) =>
      tracked.run(job, (runner) =>
        lab.session.during({ name: 'An export' }, () =>
          exportAll(runner, { ...batch, folder: grants.pathOf(token, 'write') }),
        ),
      ),
  };
}
