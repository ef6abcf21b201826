import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { scratchFolder } from '../support/cli';
import { inEachHost } from './support';
import { grantInput, quietHome, valueOf, writeOutput } from './support/lab-steps';

const scratch = scratchFolder();
const TABLE = `${'1,2,3,4,9,4,3,2\n'.repeat(8)}`;

inEachHost('the page reaches only the paths that the user chose', (open, host) => {
  const [chosen, secret, planted] = ['chosen.csv', 'secret.csv', 'planted.csv'].map((name) =>
    scratch(host, 'files', name),
  );
  const exported = scratch(host, 'exported.csv');
  let app, id, readToken, writeToken;
  const refusalOf = async (route, request) => (await app.call(route, request)).failure;
  const NOT_CHOSEN = { kind: 'input', message: expect.stringContaining('was not chosen') };

  beforeAll(async () => {
    mkdirSync(path.dirname(chosen), { recursive: true });
    for (const file of [chosen, secret]) writeFileSync(file, TABLE);
    app = await open({ home: quietHome(scratch(host, 'home')) });
    readToken = await grantInput(app, chosen);
    id = await valueOf(app, 'source.add', { tokens: [readToken] });
    writeToken = await writeOutput(app, exported, (token) =>
      valueOf(app, 'item.export', { job: 'export', id, token }),
    );
  });

  test('a chosen file is read, and a chosen place is written', () => {
    expect(readFileSync(exported, 'utf8')).toContain('1,2,3,4,9,4,3,2');
  });

  test('neither a path nor a grant to write lets it read', async () => {
    for (const token of [secret, `${readToken}/../secret.csv`, writeToken]) {
      expect(await refusalOf('source.add', { tokens: [token] })).toMatchObject(NOT_CHOSEN);
      expect(await refusalOf('session.open', { token })).toMatchObject(NOT_CHOSEN);
    }
  });

  test('neither a path nor a grant to read lets it write', async () => {
    const report = { title: '', notes: '', results: [], format: 'csv' };
    for (const token of [planted, secret, readToken]) {
      expect(await refusalOf('item.export', { job: 'x', id, token })).toMatchObject(NOT_CHOSEN);
      expect(await refusalOf('report.export', { ...report, output: token })).toMatchObject(
        NOT_CHOSEN,
      );
    }
  });

  test("a path is not taken for an item, a session's key or a PSF", async () => {
    const draft = (inputs, parameters) => ({ operation: 'restore', inputs, parameters });
    const attempts = [secret, '../../../../files'].flatMap((place) => [
      ['data.view', { of: place }],
      ['item.remove', { id: place }],
      ['session.reopen', { key: place }],
      ['capture.resume', { item: place }],
      ['report.preview', { results: [place] }],
      ['draft.run', { job: 'x', draft: draft({ data: place }, { psf: 'box:3' }) }],
      ['draft.run', { job: 'x', draft: draft({ data: id, psf: place }, {}) }],
      ['draft.run', { job: 'x', draft: draft({ data: id }, { psf: place }) }],
    ]);
    for (const [route, request] of attempts) {
      expect(await refusalOf(route, request), route).toMatchObject({ kind: 'input' });
    }
  });

  test("a session's name cannot lead out of the home, and the user's files are as they were", async () => {
    await valueOf(app, 'session.create', { name: '../../files/planted' });
    expect(readdirSync(path.join(app.home, 'sessions'))).toHaveLength(2);
    expect(readdirSync(path.dirname(chosen)).sort()).toEqual(['chosen.csv', 'secret.csv']);
    for (const file of [chosen, secret]) expect(readFileSync(file, 'utf8')).toBe(TABLE);
  });
});
