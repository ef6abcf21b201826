import path from 'node:path';
import { findNamed, InputError } from '../../../core/input-error';
import { nthPart, type Context } from '../../../core/framework/context';
import type { Figure } from '../../../core/framework/figure';
import type { JsonObject } from '../../../core/framework/operation';
import { checkOutputs, formatCsv, formatTable, writeAtomically } from '../../../formats';
import { evidenceBlocks } from '../../../report/content/figures';
import { writeHtml } from '../../../report/html/write-html';
import type { Section } from '../../../report/model';
import { createFolder } from '../../session/files';
import { PROGRAM_VERSION } from '../../system/version';
import { corridors } from './corridors';
import { evenKernel } from './even-kernel';
import type { Experiment } from './experiment';
import { iterationCount } from './iteration-count';
import { SERIES_EXPERIMENTS } from './series';

const EXPERIMENTS: readonly Experiment[] = [
  corridors,
  iterationCount,
  evenKernel,
  ...SERIES_EXPERIMENTS,
];

export interface ExperimentsRequest {
  readonly folder: string;
  /** Every experiment, where this is empty. */
  readonly names: readonly string[];
}

const experimentNamed = (name: string): Experiment => findNamed(EXPERIMENTS, name, 'experiment');

/** A table as it is, and a plot as one row a point. */
function csvOf(figure: Figure): string | undefined {
  if (figure.kind === 'picture') return undefined;
  if (figure.kind === 'table') return formatTable(figure);
  const points = figure.lines.flatMap(({ label, x, y }) => x.map((at, i) => [label, at, y[i]]));
  return formatCsv([['Line', figure.xAxis.label, figure.yAxis.label], ...points]);
}

/** Reruns the papers' experiments into a folder: one page for all, and the numbers as CSV. */
export async function runExperiments(
  { folder, names }: ExperimentsRequest,
  context: Context,
): Promise<JsonObject> {
  if (folder === '') throw new InputError('The name of the output is empty; name a folder.');
  const chosen = names.length > 0 ? [...new Set(names)].map(experimentNamed) : EXPERIMENTS;
  const start = performance.now();
  const report = path.join(folder, 'experiments.html');
  await createFolder(folder);
  await checkOutputs([report], []);
  const sections: Section[] = [];
  const experiments: JsonObject[] = [];
  for (const [index, experiment] of chosen.entries()) {
    const { name, title, paper } = experiment;
    const part = nthPart(context, index, chosen.length);
    const figures = await experiment.run({
      ...part,
      progress: (done) => part.progress(done, title),
    });
    for (const figure of figures) {
      const csv = csvOf(figure);
      if (csv) await writeAtomically(path.join(folder, `${name}-${figure.id}.csv`), csv);
    }
    sections.push({ heading: `${title} (${paper})`, blocks: evidenceBlocks([], figures) });
    experiments.push({ name, paper, title });
  }
  const byline = `Resolvent ${PROGRAM_VERSION} · seeded simulations, the same on every run`;
  await writeAtomically(report, writeHtml({ title: 'The papers’ experiments', byline, sections }));
  return { report, seconds: (performance.now() - start) / 1000, experiments };
}
