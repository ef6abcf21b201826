import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { describe, expect, test } from 'vitest';
import { localContext } from '../../main/core/framework/context';
import { inDemoSession } from '../../main/lab/examples/demo/demo-session';
import { replay } from '../../main/lab/jobs/replay';
import { reportOnSession } from '../../main/lab/reports/session-report';
import { readSession } from '../../main/lab/session/read-session';
import { Session } from '../../main/lab/session/session';
import { resolventJson, scratchFolder } from '../support/cli';
import { readPdf, textOf } from './support';

const scratch = scratchFolder();

test(
  'the demo runs the whole chain, improves every input, and reports on it',
  { timeout: 240_000 },
  async () => {
    const { session, pdf, html, warnings } = await resolventJson(
      'demo',
      '-o',
      scratch('new', 'demo'),
    );
    expect(warnings).toEqual([]);
    const text = textOf(readPdf(readFileSync(pdf)).flat());
    for (const part of ['Scan plan', 'Exposure:', 'Super-resolved text', 'Combined series']) {
      expect(text).toContain(part);
      expect(readFileSync(html, 'utf8')).toContain(part);
    }
    expect(text).not.toMatch(/NaN|undefined|Warning/);

    // The session is still whole after a move.
    const folder = scratch('moved');
    renameSync(session, folder);
    const file = scratch('demo.json');
    await reportOnSession({ folder, results: [], report: { file } }, localContext());
    const { plans, captures, results } = JSON.parse(readFileSync(file, 'utf8'));
    expect([plans[0].positions.length, captures[0].scan.shifts.length]).toEqual([16, 16]);
    const made = results.filter(({ recipe }) => recipe.operation !== 'simulate');
    expect(made.map(({ recipe }) => recipe.operation)).toEqual([
      'decode',
      'superres',
      'restore',
      'restore',
      'series',
    ]);
    for (const { summary } of made.slice(2)) {
      expect(summary.metrics.psnr).toBeGreaterThan(summary.metricsBefore.psnr + 3);
    }
    for (const { id, summary } of [made[0], made[3]]) {
      const again = await replay({ place: folder, result: id, strict: true }, localContext());
      expect(again).toMatchObject(summary);
    }
  },
);

describe('a second demo in one folder', () => {
  const addOne = (session) =>
    session.addItem({ kind: 'source', name: 'a', source: { paths: ['scene:bars'] } });
  const demoIn = (parent, fill = addOne) => inDemoSession(scratch(parent), {}, fill);

  test('replaces the first, even one that failed', async () => {
    await expect(demoIn('twice', () => Promise.reject(new Error('stop')))).rejects.toThrow('stop');
    await demoIn('twice');
    expect((await readSession(await demoIn('twice'))).items).toHaveLength(1);
    expect(readdirSync(scratch('twice'))).toEqual(['session']);
  });

  test('keeps a session in which someone has worked', async () => {
    const first = await Session.open(await demoIn('worked'));
    await addOne(first);
    await first.close();
    expect(await demoIn('worked')).toBe(scratch('worked', 'session-2'));
    expect((await readSession(first.folder)).items).toHaveLength(2);
  });

  test("keeps a folder of the user's that has the same name", async () => {
    mkdirSync(scratch('own', 'session'), { recursive: true });
    writeFileSync(scratch('own', 'session', 'notes.txt'), 'mine');
    await demoIn('own');
    expect(existsSync(scratch('own', 'session', 'notes.txt'))).toBe(true);
  });
});
