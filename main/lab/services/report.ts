import path from 'node:path';
import type { Handlers } from '../../api/route';
import { reportWordsSchema, type reportRoutes } from '../../api/routes/report';
import { sourcePathsOf } from '../session/lineage';
import type { LabParts } from './lab';
import { readIfSound, writeJson } from '../session/files';

const WORDS_FILE = 'report-words.json';
const WORDS_VERSION = 1;

export function reportService(lab: LabParts): Handlers<typeof reportRoutes> {
  let exporting = new AbortController();
  const sessionFolder = async (): Promise<string> => (await lab.session.get()).folder;
  const wordsFile = async (): Promise<string> => path.join(await sessionFolder(), WORDS_FILE);

  return {
    'report.preview': async (contents) =>
      lab.jobs.run('previewReport', { folder: await sessionFolder(), ...contents }),

    async 'report.readWords'() {
      return (await readIfSound(await wordsFile(), reportWordsSchema)) ?? { title: '', notes: '' };
    },

    async 'report.writeWords'(words) {
      await writeJson(await wordsFile(), { version: WORDS_VERSION, ...words });
      return undefined;
    },

    async 'report.export'({ results, items, output, ...choices }) {
      const report = { ...choices, file: lab.grants.pathOf(output, 'write') };
      const warnings: string[] = [];
      await lab.jobs.run(
        'reportOnSession',
        { folder: await sessionFolder(), results, items, report },
        {
          signal: exporting.signal,
          onProgress: ({ fraction, stage }) =>
            lab.emit({ type: 'report-progress', fraction, stage }),
          onWarning: (message) => warnings.push(message),
        },
      );
      return { warnings };
    },

    'figure.draw': (figure) => lab.jobs.run('drawFigure', figure),
    async 'figure.write'({ output, bytes }) {
      const inputs = sourcePathsOf(await lab.session.get());
      await lab.jobs.run('writeFigure', {
        file: lab.grants.pathOf(output, 'write'),
        bytes,
        inputs,
      });
      return undefined;
    },
    'report.cancel'() {
      exporting.abort();
      exporting = new AbortController();
      return undefined;
    },
  };
}
