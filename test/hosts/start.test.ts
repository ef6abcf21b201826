import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { root } from '../../scripts/build/freshness.mjs';
import { causeIn } from '../../scripts/start/children.mjs';
import { runInstaller } from '../../scripts/start/download.mjs';
import { hasDisplay, sandboxFlags } from '../../scripts/start/electron.mjs';
import { needsInstall } from '../../scripts/start/prepare.mjs';
import { scratchFolder } from '../support/cli';
import { firstLine, stopProcess } from '../window/support/processes';

const scratch = scratchFolder();
let folders = 0;

function folderWith(files) {
  const folder = scratch(`folder-${folders++}`);
  mkdirSync(folder);
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), text, { mode: 0o755 });
  }
  return folder;
}

describe('installing', () => {
  const lock = (version, more) =>
    JSON.stringify({ packages: { 'node_modules/vue': { version }, ...more } });
  const wanted = {
    'package-lock.json': lock('3', { '': {}, 'node_modules/mac': { optional: true } }),
  };
  const record = (version) => ({ 'node_modules/.package-lock.json': lock(version) });
  const vue = { 'node_modules/vue/index.js': '' };

  test.each([
    ['a fresh clone', {}, true],
    ['an interrupted install', vue, true],
    ['an older version', { ...vue, ...record('2') }, true],
    ['a deleted package', record('3'), true],
    ['a whole install, less what other systems need', { ...vue, ...record('3') }, false],
  ])('judges %s', (_name, files, expected) => {
    expect(needsInstall(folderWith({ ...wanted, ...files }))).toBe(expected);
  });

  test('leaves a linked node_modules alone', () => {
    const project = folderWith(wanted);
    symlinkSync(folderWith({}), path.join(project, 'node_modules'), 'junction');
    expect(needsInstall(project)).toBe(false);
  });
});

describe('downloading Electron', () => {
  const install = (script, patience) =>
    runInstaller(folderWith({ 'install.js': script }), patience);

  test('gives up when nothing arrives', async () => {
    expect(await install('setInterval(() => {}, 1000)', 0.2)).toBe('nothing arrived for 0.2 s');
  });

  test('outlasts its patience while bytes keep arriving', async () => {
    const trickle = `const file = require('os').tmpdir() + '/electron.zip';
      setInterval(() => require('fs').appendFileSync(file, 'x'), 50);
      setTimeout(() => process.exit(0), 4500);`;
    expect(await install(trickle, 3)).toBeUndefined();
  });

  test('reports a failure in one line', async () => {
    const failing = "console.error(new TypeError('fetch failed').stack); process.exit(1)";
    expect(await install(failing)).toBe('TypeError: fetch failed');
  });
});

test('only root gives up the sandbox', () => {
  expect(sandboxFlags(0)).toEqual(['--no-sandbox']);
  expect(sandboxFlags(1000)).toEqual([]);
});

test('a display is looked for only where there may be none', () => {
  expect(hasDisplay('linux', {})).toBe(false);
  expect(hasDisplay('linux', { WAYLAND_DISPLAY: 'wayland-0' })).toBe(true);
  expect(hasDisplay('darwin', {})).toBe(true);
  expect(hasDisplay('win32', {})).toBe(true);
});

test("the cause of a failed start is picked out of Chromium's log", () => {
  const log = '[1:ERROR:bus.cc(399)] No bus\n[1:ERROR:x11.cc(239)] Missing X server\nExiting.\n';
  expect(causeIn(log)).toBe('Missing X server');
});

// The stand-ins are shell scripts, and only Linux can lack a display.
const describeOnLinux = process.platform === 'linux' ? describe : () => {};

describeOnLinux('npm start', () => {
  const standIn = (script) => folderWith({ electron: `#!/bin/sh\n${script}\n` });

  function start(runtime, display = ':stand-in') {
    const env = {
      PATH: process.env.PATH,
      RESOLVENT_HOME: folderWith({}),
      ELECTRON_OVERRIDE_DIST_PATH: runtime,
      DISPLAY: display,
    };
    const child = spawn(process.execPath, [path.join(root, 'scripts/start.mjs')], { env });
    const complaints = [];
    child.stderr.on('data', (text) => complaints.push(text));
    return { child, said: () => complaints.join('') };
  }

  test.each([
    ['there is no display', () => start(standIn('exit 0'), ''), 'There is no display'],
    ['Electron is missing', () => start(folderWith({})), 'which holds no Electron'],
    [
      'Electron cannot start',
      () => start(standIn('echo "error while loading libgtk-3.so.0" >&2; exit 127')),
      'Electron could not start (error while loading libgtk-3.so.0)',
    ],
  ])('says why and serves a browser when %s', async (_name, begin, reason) => {
    const { child, said } = begin();
    const [url] = /http:\S+/.exec(await firstLine(child));
    expect(await (await fetch(url)).text()).toContain('bridge.js');
    expect(await stopProcess(child)).toBe(0);
    expect(said().trim().split('\n')).toEqual([expect.stringContaining(reason)]);
    await expect(fetch(url)).rejects.toThrow();
  });

  test('ends with the window, once there has been one', async () => {
    const { child, said } = start(standIn('echo "Resolvent is open."; exit 3'));
    expect(await once(child, 'close')).toEqual([3, null]);
    expect(said()).toBe('');
  });
});
