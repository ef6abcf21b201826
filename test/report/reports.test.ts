import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import Papa from 'papaparse';
import { beforeAll, describe, expect, test } from 'vitest';
import { localContext } from '../../main/core/framework/context';
import { reportOnSession } from '../../main/lab/reports/session-report';
import { readResult } from '../../main/lab/session/results';
import { resolvent, resolventJson, scratchFolder } from '../support/cli';
import { HOSTILE, makeSession, readPdf, textOf, writePicture } from './support';

const scratch = scratchFolder();
const picture = writePicture(scratch('picture.csv'));
const folder = scratch('session');
const hash = createHash('sha256').update(readFileSync(picture)).digest('hex');
let ids;

beforeAll(async () => void (ids = await makeSession(folder, picture)));

async function written(name, choices = {}) {
  const report = { file: scratch(name) };
  await reportOnSession({ folder, results: [], report, ...choices }, localContext());
  return readFileSync(report.file, 'utf8');
}

describe('--report', () => {
  const words = ['restore', picture, '--psf', 'gaussian:1', '--method', 'richardson-lucy'];

  test('a PDF holds the title, the figures, the method, the hash and the command', async () => {
    const file = scratch('run.pdf');
    const more = ['--iterations', 7, '--truth', 'scene:tangram:40x32', '--title', HOSTILE];
    const { metrics, metricsBefore } = await resolventJson(...words, ...more, '--report', file);
    const text = textOf(readPdf(readFileSync(file)).flat());
    const [before, after] = [metricsBefore, metrics].map(({ psnr }) => Number(psnr.toPrecision(4)));
    const psnr = `PSNR ${before} → ${after} dB`;
    const parts = [
      HOSTILE,
      psnr,
      hash,
      'Did it work?',
      'Before',
      'After',
      'Truth',
      'Profile',
      'Convergence',
      'Iterations 7',
      '--iterations 7',
    ];
    for (const part of parts) expect(text).toContain(part);
  });

  test('a batch gets one report, which names the file that failed', async () => {
    const [broken, file] = [scratch('broken.csv'), scratch('batch.json')];
    writeFileSync(broken, 'no numbers');
    const inputs = [picture, broken, writePicture(scratch('second.csv'), 2)];
    const run = (...more) =>
      resolvent(
        'restore',
        ...inputs,
        '--psf',
        'gaussian:1',
        '--method',
        'wiener',
        '-o',
        `${scratch('batch')}/`,
        ...more,
      );
    expect((await run('--report', scratch('batch', 'second.csv'))).stderr).toMatch(
      /both a result and the report/,
    );
    expect((await run('--report', file)).status).toBe(2);
    const { results, warnings } = JSON.parse(readFileSync(file, 'utf8'));
    expect(results.map(({ name }) => name)).toEqual(['picture.csv', 'second.csv']);
    expect(warnings).toEqual([expect.stringMatching(/^broken\.csv failed/)]);
    expect(readdirSync(scratch('batch'))).toEqual(['picture.csv', 'second.csv']);
  });

  test('a name with no known ending is refused before the work', async () => {
    const { status, stderr } = await resolvent(
      ...words,
      '-o',
      scratch('no.npy'),
      '--report',
      scratch('a.doc'),
    );
    expect([status, existsSync(scratch('no.npy'))]).toEqual([2, false]);
    expect(stderr).toMatch(/a\.doc; end its name in/);
  });
});

describe('report', () => {
  test('a session is one self-contained page, with its own name and notes', async () => {
    const file = scratch('session', 'report.html');
    writeFileSync(file, 'an earlier report');
    expect(await resolventJson('report', folder, '-o', file)).toMatchObject({
      scope: 'session',
      results: 2,
    });
    const page = readFileSync(file, 'utf8');
    for (const part of [
      '<h1>Bench 2',
      'Lamp at 40 %.',
      '2. By wiener',
      '3. By richardson-lucy',
      hash,
    ]) {
      expect(page).toContain(part);
    }
    // Encoded pictures can spell anything.
    const words = page.replace(/base64,[^"]*/g, '');
    expect(words.match(/<script|(href|src)="(?!data:|#)|url\(|NaN|undefined/g)).toBeNull();
  });

  test('its contents link to each section of the items that were chosen', async () => {
    const page = await written('chosen.html', { items: [`${parseInt(ids[1])}`] });
    const links = [...page.matchAll(/<a href="#([^"]+)">([^<]+)/g)];
    expect(links.map(([, , text]) => text)).toEqual(['1. Overview', '2. By richardson-lucy']);
    for (const [, id, text] of links) expect(page).toContain(`<section id="${id}">\n<h2>${text}`);
    await expect(written('no.html', { items: ['99'] })).rejects.toThrow(
      /no item "99"; choose from/,
    );
  });

  test('the short form has one page a result, after the overview', async () => {
    const report = { file: scratch('short.pdf'), short: true };
    await reportOnSession({ folder, results: [], report }, localContext());
    const pages = readPdf(readFileSync(report.file)).map(textOf);
    expect(pages).toHaveLength(3);
    expect(pages[1]).toMatch(/By wiener.*Did it work.*Before.*resolvent restore/s);
    expect(pages[2]).toMatch(/By richardson-lucy.*Did it work.*Before.*resolvent restore/s);
  });

  test('a comparison shows the results in one figure, and what they share only once', async () => {
    const page = await written('compared.html', { results: ids });
    const [firstFigure] = page.match(/<figure.*?<\/figure>/s);
    expect(firstFigure).toMatch(/Before.*A: Wiener.*B: Richardson.*Truth/s);
    expect(page.match(/Figure \d+\. (PSF|Point)/g)).toHaveLength(1);
  });

  test('JSON and CSV give the numbers at full precision', async () => {
    const { record } = await readResult(scratch('session', 'items', ids[1]));
    const json = JSON.parse(await written('numbers.json'));
    expect(json).toMatchObject({ format: 'resolvent-report', version: 1, title: 'Bench 2' });
    expect(json.results[1]).toMatchObject({
      id: ids[1],
      recipe: record.recipe,
      summary: record.summary,
    });
    const { data } = Papa.parse(await written('numbers.csv'), {
      header: true,
      dynamicTyping: true,
    });
    expect(
      data.find((row) => row.result === ids[1] && row.quantity === 'metrics.psnr'),
    ).toMatchObject({
      value: record.summary.metrics.psnr,
      unit: 'dB',
    });
  });

  test.each(['picture.csv', 'session/session.json', 'session/items/0002-result/result.json'])(
    '%s is never replaced',
    (name) => expect(written(name)).rejects.toThrow(/is an input/),
  );

  test('damaged samples are a warning, and a note in the report', async () => {
    const folder = scratch('flipped');
    const [first] = await makeSession(folder, writePicture(scratch('flipped.csv')));
    writeFileSync(scratch('flipped', 'items', first, 'data.bin'), 'x', { flag: 'r+' });
    const context = localContext();
    const report = { file: scratch('flipped.json') };
    await reportOnSession({ folder, results: [], report }, context);
    expect(context.warnings).toEqual([expect.stringMatching(/data\.bin is damaged.*checksum/)]);
    expect(JSON.parse(readFileSync(report.file, 'utf8')).warnings).toEqual(context.warnings);
  });

  test('what is damaged or has changed is named, and the rest is reported', async () => {
    const other = scratch('other');
    const [first] = await makeSession(other, writePicture(scratch('other.csv')));
    writeFileSync(scratch('other', 'items', first, 'result.json'), '{');
    writePicture(scratch('other.csv'), 2);
    const page = await written('damaged.html', { folder: other });
    expect(page).toMatch(/result\.json is damaged.*By richardson-lucy.*other\.csv has changed/s);
    expect(page).not.toContain('>Before<');
  });
});
