import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { formatSummary } from '../../app/cli/summary-text';
import { localContext } from '../../main/core/framework/context';
import { readRecipe } from '../../main/formats';
import { OPERATIONS } from '../../main/lab/runs/operations';
import { runRequest } from '../../main/lab/runs/run';
import { bench, counting, samplesOf } from '../formats/support';
import { resolvent, resolventJson } from '../support/cli';

const { at, put, read } = bench();

const picture = (level) =>
  `P2 16 16 255 ${counting(256)
    .map((index) => level + (index % 16))
    .join(' ')}`;
const RESTORE = ['--psf', 'gaussian:1', '--method', 'wiener'];

mkdirSync(at('in'));
const first = put('in/a1.pgm', picture(10));
put('in/a2.pgm', 'P5 16 16 255 cut');
const third = put('in/a3.pgm', picture(100));

describe('arguments', () => {
  it('expand wildcards, which shells on Windows leave alone', async () => {
    const summary = await resolventJson(
      'convert',
      at('in/a?.pgm'),
      '--select',
      '1,3',
      '--as',
      'frames',
      '-o',
      at('wild.npy'),
    );
    expect(summary.frames).toBe(2);
  });

  it.each([
    ['25', /"25" is no file.*PowerShell.*"motion:15,25"/],
    ['other.png', /scene stands alone.*other.png/],
  ])('refuse %s after a scene', async (word, cause) => {
    const { status, stderr } = await resolvent(
      'simulate',
      'scene:chart:64',
      '--psf',
      'motion:15',
      word,
      '--json',
    );
    expect([status, stderr]).toEqual([2, expect.stringMatching(cause)]);
  });
});

describe('a batch', () => {
  it('carries on past a bad file, lists it and exits with 2', async () => {
    const { status, stdout, stderr } = await resolvent(
      'restore',
      at('in'),
      ...RESTORE,
      '-o',
      at('out'),
      '--json',
    );
    expect(status).toBe(2);
    expect(stderr).toMatch(/a2.pgm is cut off/);
    expect(JSON.parse(stdout)).toMatchObject({
      written: 2,
      failures: [{ input: at('in/a2.pgm') }],
    });
    expect(readdirSync(at('out'))).toEqual(['a1.tif', 'a3.tif']);
    expect((await readRecipe(at('out/a3.tif'))).inputs.data.paths).toEqual([third]);
    expect((await samplesOf(await read(at('out/a3.tif'))))[0][0][136]).toBeCloseTo(108, 0);
  });

  it('converts each file to the format that is asked for', async () => {
    await resolventJson('convert', first, third, '-o', at('pngs'), '--format', 'png');
    expect(await samplesOf(await read(at('pngs')))).toEqual(
      await samplesOf(await read([first, third])),
    );
  });

  it('refuses two inputs with one output before it writes anything', async () => {
    const { status, stderr } = await resolvent(
      'restore',
      first,
      put('A1.pnm', picture(1)),
      ...RESTORE,
      '-o',
      at('clash'),
    );
    expect([status, existsSync(at('clash'))]).toEqual([2, false]);
    expect(stderr).toMatch(/would both be written/);
  });
});

it('takes several files as frames where the output is one file', async () => {
  expect(await resolventJson('convert', first, third, '-o', at('stack.fits'))).toMatchObject({
    kind: 'series',
    frames: 2,
    sampleType: 'uint8',
    warnings: [],
  });
});

it('reads another input with options of its own, and records them', async () => {
  const psf = put('psf.csv', 'a,b\n0,1\n0,2\n0,1\n');
  await resolventJson(
    'restore',
    first,
    '--psf',
    psf,
    '--read',
    'psf.columns=b',
    '--method',
    'wiener',
    '-o',
    at('r.csv'),
    '--recipe',
    at('r.json'),
  );
  expect((await readRecipe(at('r.json'))).inputs.psf.options).toEqual({ columns: 'b' });
});

it('never replaces an input', async () => {
  const table = put('table.csv', '1.5,2\n2.5,3\n');
  expect(await resolvent('convert', table, '-o', table)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is an input'),
  });
  expect(readFileSync(table, 'utf8')).toBe('1.5,2\n2.5,3\n');
});

it.each([
  [['resore'], /unknown command/],
  [['restore', first, ...RESTORE], /Nothing would be kept.*-o/],
  [['restore', first, ...RESTORE, '--set', 'smoothing=-1', '-o', at('x.tif')], /smoothing must be/],
  [['restore', first, ...RESTORE, '-o', at('x.doc')], /x.doc: its ending/],
  [['convert', first], /-o/],
  [['convert', first, '-o', at('x.jpg'), '--depth', 16], /--depth 16/],
  [['convert', at('two\nlines.tif'), '-o', at('x.tif')], /no such file/],
  [['methods', 'sharpen'], /no operation "sharpen"/],
])('refuses bad usage in one line (%#)', async (words, message) => {
  const { status, stdout, stderr } = await resolvent(...words);
  expect([status, stdout, stderr.split('\n').length]).toEqual([2, '', 2]);
  expect(stderr).toMatch(message);
});

it('lists every method and parameter that is declared', async () => {
  const [restore] = OPERATIONS;
  const { operations } = await resolventJson('methods');
  expect(operations.map(({ name }) => name)).toEqual(OPERATIONS.map(({ name }) => name));
  expect(operations[0].methods[1].parameters).toEqual(restore.methods[1].parameters);
  const { stdout } = await resolvent('restore', '--help');
  for (const { name, parameters } of restore.methods) {
    expect(stdout).toContain(`\n  ${name}`);
    for (const parameter of Object.keys(parameters)) expect(stdout).toContain(`      ${parameter}`);
  }
  expect(stdout).toMatch(/noise=auto .*unit: /);
});

it('prints lists of objects as tables, and leaves out the history', () => {
  const peaks = { after: [{ position: 696.53125, width: 0.00123456 }, { position: 7 }] };
  expect(
    formatSummary({
      stopReason: 'noise',
      peaks,
      psf: { length: 9, angle: 30 },
      steps: [{ residual: 1 }],
    }).split('\n'),
  ).toEqual([
    'stop reason  noise',
    'psf          length 9, angle 30',
    'peaks',
    '  after',
    '    position  width',
    '    696.531   0.0012346',
    '    7         -',
  ]);
});

it('prints the reason for a PSF on a line of its own', () => {
  expect(formatSummary({ psf: { radius: 3, reason: 'Rings show it.' } }).split('\n')).toEqual([
    'psf         radius 3',
    'psf reason  Rings show it.',
  ]);
});

it("counts the time of a series' frames once they are read", async () => {
  const request = {
    operation: 'simulate',
    method: 'shifts',
    parameters: { frames: 2 },
    inputs: { data: { paths: ['scene:bars:32'] } },
  };
  const run = await runRequest(request, localContext());
  const before = run.record.seconds;
  await run.outcome.result.frame(1);
  const after = run.record.seconds;
  await run.outcome.result.frame(1);
  expect(after).toBeGreaterThan(before);
  expect(run.record.seconds).toBe(after);
});
