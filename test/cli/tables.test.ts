import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { Random } from '../../main/core/numeric/random';
import { bell, range } from '../restore/support';
import { resolvent, resolventJson, scratchFolder } from '../support/cli';

const scratch = scratchFolder();
const restore = (...words) => ['restore', ...words, '--psf', 'gaussian:3', '--threads', 1];

function rowsOf(name) {
  const [titles, ...rows] = readFileSync(scratch(name), 'utf8').trim().split('\n');
  return { titles, rows: rows.map((row) => row.split(',').map(Number)) };
}

beforeAll(() => {
  const random = new Random(1);
  for (const [name, centres] of Object.entries({ two: [60, 140], one: [100] })) {
    const levelAt = (x) => centres.reduce((sum, centre) => sum + 200 * bell(x - centre, 3.5), 20);
    const rows = range(200).map((x) => `${x},${levelAt(x) + random.normal()}`);
    writeFileSync(scratch(`${name}.csv`), ['Wavelength (nm),Counts', ...rows].join('\n'));
  }
});

it('writes the lines with every digit and error, the peaks by name, and both in a report', async () => {
  const tables = ['--table', scratch('lines.csv'), '--table', `peaks=${scratch('peaks.csv')}`];
  const { lines } = await resolventJson(
    ...restore(scratch('two.csv'), ...tables, '--report', scratch('report.html')),
  );
  expect(lines.map(({ position }) => Math.round(position))).toEqual([60, 140]);
  expect(rowsOf('lines.csv')).toEqual({
    titles: 'Position (nm),Position error (nm),Area,Area error,Width (nm),Width error (nm)',
    rows: lines.map((line) =>
      ['position', 'area', 'width'].flatMap((name) => [line[name], line[`${name}Error`]]),
    ),
  });
  expect(rowsOf('peaks.csv').rows).toHaveLength(2);
  expect(readFileSync(scratch('report.html'), 'utf8')).toMatch(/>(139\.9|140\.0)\d+ ± 0\.0\d+</);
});

it('writes a table beside each result of a batch', async () => {
  mkdirSync(scratch('out'));
  const inputs = [scratch('two.csv'), scratch('one.csv')];
  await resolventJson(...restore(...inputs, '-o', scratch('out'), '--table', 'lines.csv'));
  expect(['two', 'one'].map((name) => rowsOf(`out/${name}.lines.csv`).rows.length)).toEqual([2, 1]);
});

it.each([
  ['another format', () => scratch('lines.xlsx'), /end .*lines\.xlsx with \.csv/],
  ['the input', () => scratch('one.csv'), /input/],
  ['a table that is not there', () => `stars=${scratch('no.csv')}`, /choose from lines, peaks/],
])('refuses %s', async (_, table, complaint) => {
  const { status, stderr } = await resolvent(...restore(scratch('one.csv'), '--table', table()));
  expect([status, stderr]).toEqual([2, expect.stringMatching(complaint)]);
  expect(existsSync(scratch('no.csv'))).toBe(false);
});
