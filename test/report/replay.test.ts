import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { localContext } from '../../main/core/framework/context';
import { readRecipe } from '../../main/formats';
import { replay } from '../../main/lab/jobs/replay';
import { reportOnSession } from '../../main/lab/reports/session-report';
import { openSource } from '../../main/lab/sources';
import { resolvent, resolventJson, scratchFolder } from '../support/cli';
import { makeSession, writePicture } from './support';

const scratch = scratchFolder();
const FIXTURE = path.join(import.meta.dirname, 'fixtures/recipe-1.json');

async function samplesOf(place) {
  const { raster } = await openSource({ paths: [place] }, 'auto', localContext());
  return [...raster.channels[0]];
}

async function replayed(job) {
  const context = localContext();
  const output = scratch('replayed.npy');
  const summary = await replay({ output, ...job }, context);
  return { ...summary, warnings: context.warnings, samples: await samplesOf(output) };
}

/** A folder with a picture, and a result that was made from it. */
async function exportedResult(name) {
  mkdirSync(scratch(name));
  const picture = writePicture(scratch(name, 'picture.csv'));
  const place = scratch(name, 'result.npy');
  await resolventJson('restore', picture, '--psf', 'gaussian:1', '--method', 'wiener', '-o', place);
  return { picture, place };
}

describe('from an exported result', () => {
  test('the command makes the same file, and then notices a changed and a missing input', async () => {
    const { picture, place } = await exportedResult('plain');
    const again = scratch('again.npy');
    expect(await resolventJson('replay', place, '-o', again)).toMatchObject({
      changedInputs: [],
      warnings: [],
    });
    expect(readFileSync(again).equals(readFileSync(place))).toBe(true);
    await expect(replayed({ place, output: place })).rejects.toThrow(/is an input/);

    writePicture(picture, 2);
    expect(await replayed({ place })).toMatchObject({
      changedInputs: ['data'],
      warnings: [expect.stringContaining(`${picture} has changed`)],
    });
    await expect(replayed({ place, strict: true })).rejects.toThrow(/has changed/);

    rmSync(picture);
    const { status, stderr } = await resolvent('replay', place);
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/^error: .*picture.csv is missing; .*\n$/),
    ]);
  });

  test('an input that moved with the result is found', async () => {
    await exportedResult('here');
    renameSync(scratch('here'), scratch('there'));
    const { samples, warnings } = await replayed({ place: scratch('there', 'result.npy') });
    expect(samples).toEqual(await samplesOf(scratch('there', 'result.npy')));
    expect(warnings).toEqual([expect.stringContaining('was found unchanged')]);
  });
});

describe('from a session', () => {
  const folder = scratch('session');
  let ids;
  beforeAll(async () => {
    ids = await makeSession(folder, writePicture(scratch('picture.csv')), ['auto', 'tv']);
    await reportOnSession(
      { folder, results: [], report: { file: scratch('report.json') } },
      localContext(),
    );
  });

  test("each result comes out exactly, from the session, the result's folder and the JSON report", async () => {
    for (const id of ids) {
      const place = path.join(folder, 'items', id);
      const expected = await samplesOf(place);
      for (const job of [
        { place },
        { place: folder, result: `${parseInt(id)}` },
        { place: scratch('report.json'), result: id },
      ]) {
        expect((await replayed(job)).samples).toEqual(expected);
      }
    }
  });

  test('with several results, one must be chosen', async () => {
    await expect(replayed({ place: folder })).rejects.toThrow(
      `--result with one of ${ids.join(', ')}`,
    );
    await expect(replayed({ place: folder, result: '9' })).rejects.toThrow(/no result "9"/);
  });
});

describe('from a recipe file', () => {
  test('version 1 still runs, with its input named relative to it', async () => {
    const { samples, warnings } = await replayed({ place: FIXTURE });
    // The data are the picture 0, 1, … 15, in which each pixel took a quarter from the next in its row.
    samples.forEach((value, i) => expect(value).toBeCloseTo(i, 3));
    expect(samples).toHaveLength(16);
    expect(warnings).toEqual([expect.stringContaining('from Resolvent 0.0.1')]);
  });

  test.each([
    [{ version: 2 }, /later version/],
    [{ inputs: { data: { paths: [] } } }, /damaged/],
    [{ operation: 'sharpen' }, /no operation "sharpen"/],
    [{ method: 'magic' }, /no method "magic"/],
    [{ parameters: { boundary: 'round' } }, /boundary must be/],
    [{ inputs: {} }, /needs data/],
    [{ format: 'resolvent-report', version: 2 }, /later version/],
    [{ format: 'resolvent-report', results: [] }, /holds no result/],
    [{ format: 'resolvent-report', results: [{ recipe: { version: 1 } }] }, /damaged/],
  ])('%j is refused', async (change, message) => {
    const recipe = await readRecipe(FIXTURE);
    const data = { ...recipe.inputs.data, paths: [path.resolve(FIXTURE, '../smeared.csv')] };
    writeFileSync(scratch('bad.json'), JSON.stringify({ ...recipe, inputs: { data }, ...change }));
    const refusal = await replayed({ place: scratch('bad.json') }).catch((error) => error);
    expect(refusal).toMatchObject({ name: 'InputError', message: expect.stringMatching(message) });
  });
});
