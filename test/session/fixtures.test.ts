import { cpSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { spectrumAt } from '../../main/core/data/spectrum-set';
import { KeptState } from '../../main/lab/session/kept-state';
import { readResult } from '../../main/lab/session/results';
import { Session } from '../../main/lab/session/session';
import { scratchFolder } from '../support/cli';

const folder = scratchFolder()('session');
cpSync(path.join(import.meta.dirname, 'fixtures/version-1-checksums'), folder, { recursive: true });

async function verifiedData(id) {
  const result = await readResult(path.join(folder, 'items', id));
  await result.verify();
  return result.data();
}

test('a session with an item set aside opens whole', async () => {
  const session = await Session.open(folder);
  await session.close();
  expect(session.items.map(({ name }) => name)).toEqual(['Bars', 'Stack', 'Spectra']);
  expect(session).toMatchObject({ damaged: [], removed: [{ name: 'Set aside' }] });
});

test('its z-stack keeps its samples and its axes', async () => {
  const stack = await verifiedData('0002-result');
  expect(stack.metadata).toMatchObject({ axes: { slices: 2 }, sliceSpacing: { value: 0.3 } });
  expect((await stack.frame(1)).channels).toEqual([Float32Array.of(1, 0.5)]);
});

test('its set of spectra keeps an axis for each', async () => {
  const set = await verifiedData('0003-result');
  expect(set.spectral.names).toEqual(['a', 'b']);
  const { x, y, xAxis } = await spectrumAt(set, 1);
  expect([[...x], [...y], xAxis.unit]).toEqual([[600, 601], [4, 5], 'nm']);
});

test("version 1 of the window's state is read", async () => {
  const { parts, interrupted } = await KeptState.open(folder);
  const draft = {
    operation: 'restore',
    parameters: { psf: 'gaussian:2' },
    inputs: { data: '0001-source' },
  };
  expect(parts).toEqual({
    workspace: 'restore',
    selected: '0001-source',
    drafts: { '0001-source': draft },
    queue: [{ draft, name: 'Bars' }],
  });
  expect(interrupted).toEqual([{ name: 'Restoring', draft }]);
});
