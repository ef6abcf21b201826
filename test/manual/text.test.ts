import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { createProgram } from '../../app/cli/program';
import { PAGES, ROOT } from './pages';

const MAX_WORDS = 17_000;
/** Options of Electron and of the npm scripts. */
const FOREIGN_OPTIONS = ['--no-sandbox', '--half', '--folder'];

/** Gives "page: item" for each of a page's items that is wrong. */
function faults(itemsOf, isRight) {
  const items = PAGES.flatMap((page) => itemsOf(page).map((item) => ({ page, item })));
  expect(items.length).toBeGreaterThan(0);
  return items
    .filter(({ page, item }) => !isRight(item, page))
    .map(({ page, item }) => `${page.name}: ${item}`);
}

const codeOf = (page) => [...page.commands, ...page.codeSpans];
const wordsIn = (text) => text.match(/\S+/g);

function optionsOf(command) {
  return [...command.options.map(({ long }) => long), ...command.commands.flatMap(optionsOf)];
}

function resolves(link, page) {
  const [target, anchor] = link.split('#');
  const file = target ? path.resolve(path.dirname(page.file), target) : page.file;
  if (!anchor) return existsSync(file);
  return PAGES.some((other) => other.file === file && other.anchors.includes(anchor));
}

test('the manual stays short', () => {
  expect(PAGES.flatMap(({ text }) => wordsIn(text)).length).toBeLessThan(MAX_WORDS);
});

test('every link and anchor resolves', () => {
  expect(faults((page) => page.links, resolves)).toEqual([]);
});

test('the README links to every page', () => {
  const [readme, ...others] = PAGES;
  expect(readme.links).toEqual(expect.arrayContaining(others.map(({ name }) => name)));
});

test('every option that is named exists', async () => {
  const known = [...optionsOf(await createProgram()), '--help', ...FOREIGN_OPTIONS];
  const named = (page) =>
    codeOf(page)
      .filter((code) => /^(--|(npx )?resolvent )/.test(code))
      .flatMap((code) => code.match(/--[a-z-]+/g) ?? []);
  expect(faults(named, (option) => known.includes(option))).toEqual([]);
});

test('every npm script that is named exists', () => {
  const { scripts } = JSON.parse(readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
  const named = (page) => codeOf(page).filter((code) => code.startsWith('npm run '));
  expect(faults(named, (code) => wordsIn(code)[2] in scripts)).toEqual([]);
});

test('every source file that is named exists', () => {
  const isPath = (code) =>
    /^(app|main|native-sim|renderer|scripts|test|\.ci)\/[a-z\d./-]*$/.test(code);
  const named = (page) => page.codeSpans.filter(isPath);
  expect(faults(named, (file) => existsSync(path.join(ROOT, file)))).toEqual([]);
});

test('commands quote their commas, at which PowerShell would split them', () => {
  const commands = (page) => codeOf(page).filter((code) => /^(--\S+|npx|resolvent) /.test(code));
  expect(faults(commands, (code) => !code.replace(/"[^"]*"/g, '').includes(','))).toEqual([]);
});
