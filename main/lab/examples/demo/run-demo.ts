import path from 'node:path';
import { InputError } from '../../../core/input-error';
import { partOf, type Context } from '../../../core/framework/context';
import type { JsonObject } from '../../../core/framework/operation';
import { checkOutputs } from '../../../formats';
import { reportOnSession } from '../../reports/session-report';
import { createFolder } from '../../session/files';
import { Bench } from './bench';
import { CHAPTERS } from './chapters';
import { inDemoSession } from './demo-session';

const LABELS = {
  name: 'Resolvent demonstration',
  notes:
    'A sub-pixel scan from plan to image, a smeared picture, a broadened spectrum and a turbulent ' +
    'series. All the data is simulated from built-in scenes, and each result carries the command ' +
    'that makes it again.',
};

/** Progress within one stage of the demo. Its steps each start from 0, so the furthest is kept. */
function stageOf(context: Context, title: string, start: number, end: number): Context {
  const part = partOf(context, start, end);
  let furthest = 0;
  const progress = (fraction: number): void => {
    furthest = Math.max(furthest, fraction);
    part.progress(furthest, title);
  };
  return { ...part, progress };
}

/** Runs the whole chain into a session inside `folder`, and reports on it. */
export async function runDemo(
  { folder }: { readonly folder: string },
  context: Context,
): Promise<JsonObject> {
  if (folder === '') throw new InputError('The name of the output is empty; name a folder.');
  const start = performance.now();
  const reports = { pdf: path.join(folder, 'report.pdf'), html: path.join(folder, 'report.html') };
  await createFolder(folder);
  await checkOutputs(Object.values(reports), []);
  let done = 0;
  const session = await inDemoSession(folder, LABELS, async (opened) => {
    for (const { title, share, perform } of CHAPTERS) {
      await perform(new Bench(opened, stageOf(context, title, done, done + share)));
      done += share;
    }
  });
  const reporting = stageOf(context, 'Reports', done, 1);
  for (const file of Object.values(reports)) {
    await reportOnSession({ folder: session, results: [], report: { file } }, reporting);
  }
  return { session, ...reports, seconds: (performance.now() - start) / 1000 };
}
