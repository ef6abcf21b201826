import { mkdirSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { unwrap } from '../../main/api/failure';
import { openLab } from '../../main/lab/services/lab';
import { Semaphore } from '../../main/lab/workers/semaphore';
import { writePicture } from '../report/support';
import { BUNDLE_FOLDER, scratchFolder } from '../support/cli';

const scratch = scratchFolder();
let lab, draft, results;

const open = async () =>
  (lab = await openLab({ home: scratch('home'), bundleFolder: BUNDLE_FOLDER, threads: 1 }));
const call = async (route, request = {}) => unwrap(await lab.call(route, request));
const tokens = (...file) => [lab.grants.issue(scratch(...file), 'read').token];
const view = () => call('session.view');

beforeAll(async () => {
  await open();
  mkdirSync(scratch('old'));
  writePicture(scratch('old', 'picture.csv'));
  writeFileSync(scratch('old', 'psf.csv'), '1,2,1\n2,4,2\n1,2,1\n');
  const [data, psf] = [
    await call('source.add', { tokens: tokens('old', 'picture.csv') }),
    await call('source.add', { tokens: tokens('old', 'psf.csv') }),
  ];
  draft = { operation: 'restore', method: 'wiener', parameters: {}, inputs: { data, psf } };
  results = await Promise.all(['a', 'b'].map((job) => call('draft.run', { job, draft })));
  results.sort();
});
afterAll(() => lab.close());

test('two runs at once get names of their own', async () => {
  expect((await view()).items.slice(2).map(({ name }) => name)).toEqual([
    'picture · Wiener filter',
    'picture · Wiener filter (2)',
  ]);
});

test('moved files are found together, and other contents are refused', async () => {
  renameSync(scratch('old'), scratch('new'));
  const { data: id, psf } = draft.inputs;
  expect(await call('source.inspect', { id })).toMatchObject({ missing: true });
  writePicture(scratch('picture.csv'), 2);
  await expect(call('source.relocate', { id, tokens: tokens('picture.csv') })).rejects.toThrow(
    /is not what “picture · Wiener/,
  );
  expect(await call('source.relocate', { id, tokens: tokens('new', 'picture.csv') })).toEqual([
    id,
    psf,
  ]);
  expect((await call('data.view', { of: results[0], before: true })).warnings).toEqual([]);
  expect(await call('result.details', { id: results[0] })).toMatchObject({
    draft,
    commandLine: expect.stringContaining(scratch('new', 'psf.csv')),
  });
  expect((await call('report.preview', { results: [results[0]] })).html).not.toContain(
    'is missing',
  );
});

test('a result can be made again with a PSF that has been removed', async () => {
  await call('item.remove', { id: draft.inputs.psf });
  const again = await call('draft.run', {
    job: 'c',
    draft: (await call('result.details', { id: results[0] })).draft,
  });
  const [first, second] = [
    await call('data.view', { of: results[0] }),
    await call('data.view', { of: again }),
  ];
  expect(second.picture.overview).toEqual(first.picture.overview);
});

test('an export of several replaces no file', async () => {
  const token = lab.grants.issue(scratch('out'), 'write').token;
  const request = { job: 'd', ids: [results[0]], token, extension: 'npy' };
  for (let time = 0; time < 2; time++)
    expect(await call('items.export', request)).toEqual({ written: 1, warnings: [] });
  expect(readdirSync(scratch('out')).sort()).toEqual([
    'picture-Wiener-filter (2).npy',
    'picture-Wiener-filter.npy',
  ]);
});

test('what was removed, set up or cut short is known after a restart', async () => {
  const { key } = await view();
  await call('session.keep', { key, parts: { workspace: 'scan' } });
  await call('session.keep', { key, parts: { selected: results[0] } });
  await call('session.keep', { key: 'another', parts: { workspace: 'report' } });
  const endless = {
    ...draft,
    method: 'richardson-lucy',
    parameters: { psf: 'box:3', iterations: 1e5 },
    inputs: { data: draft.inputs.data },
  };
  const begun = new Promise((resolve) =>
    lab.listen(({ type }) => type === 'job-progress' && resolve()),
  );
  const running = lab.call('draft.run', { job: 'e', draft: endless });
  await begun;
  expect(lab.underWay()).toEqual(['“picture · Richardson–Lucy”']);
  await lab.close();
  expect((await running).failure.kind).toBe('cancelled');
  await open();
  expect(await view()).toMatchObject({
    kept: { workspace: 'scan', selected: results[0] },
    notices: [{ draft: endless }],
  });
  await call('item.putBack', { id: draft.inputs.psf });
  expect((await call('result.details', { id: results[0] })).draft).toEqual(draft);
  await call('item.remove', { id: results[1] });
  await call('session.purge');
  await expect(call('item.putBack', { id: results[1] })).rejects.toThrow(/deleted for good/);
});

test('work that waits its turn is cancelled without waiting for the work before it', async () => {
  const [semaphore, stopper] = [new Semaphore(1), new AbortController()];
  let finish;
  void semaphore.run(() => new Promise((resolve) => (finish = resolve)));
  const [cancelled, last] = [
    semaphore.run(async () => 'ran', stopper.signal),
    semaphore.run(async () => 'ran'),
  ];
  stopper.abort();
  await expect(cancelled).rejects.toThrow(/cancel/i);
  finish();
  expect(await last).toBe('ran');
});
