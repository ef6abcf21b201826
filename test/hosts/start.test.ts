import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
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

  test.each(['HTTPS_PROXY', 'npm_config_https_proxy'])('goes through %s', async (variable) => {
    const mirror = createServer((_request, response) => response.end('the archive'));
    const proxy = createServer();
    const tunnels = [];
    proxy.on('connect', (request, client) => {
      tunnels.push(request.url);
      client.write('HTTP/1.1 200 OK\r\n\r\n');
      const onward = connect(mirror.address().port, '127.0.0.1');
      for (const socket of [client, onward]) socket.on('error', () => undefined);
      client.pipe(onward).pipe(client);
    });
    await Promise.all([mirror, proxy].map((one) => once(one.listen(0, '127.0.0.1'), 'listening')));
    onTestFinished(() => {
      vi.unstubAllEnvs();
      for (const server of [mirror, proxy]) server.close();
    });
    for (const name of Object.keys(process.env)) {
      if (/proxy|electron.*(mirror|custom)/i.test(name)) vi.stubEnv(name, undefined);
    }
    vi.stubEnv(variable, `127.0.0.1:${proxy.address().port}`);

    const host = `127.0.0.1:${mirror.address().port}`;
    const cacheRoot = folderWith({});
    const mirrorOptions = { mirror: `http://${host}/` };
    const order = { version: '1.0.0', artifactName: 'electron', cacheRoot, mirrorOptions };
    const downloader = pathToFileURL(path.join(root, 'node_modules/@electron/get/dist/index.js'));
    const copy = path.join(cacheRoot, 'copy');
    const script = `import('${downloader}')
      .then((get) => get.downloadArtifact(${JSON.stringify(order)}))
      .then((file) => require('fs').copyFileSync(file, ${JSON.stringify(copy)}))`;
    expect(await install(script)).toBeUndefined();
    expect(tunnels).toEqual([host]);
    expect(readFileSync(copy, 'utf8')).toBe('the archive');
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

  test('names the remedy where AppArmor denies the sandbox', async () => {
    const complaint =
      '[1:FATAL:setuid_sandbox_host.cc(158)] The SUID sandbox helper binary was found';
    const runtime = standIn(`echo "${complaint}" >&2; exit 133`);
    const { child, said } = start(runtime);
    expect(await firstLine(child)).toContain('http://127.0.0.1');
    await stopProcess(child);
    expect(said()).toContain('AppArmor');
    expect(said()).toContain(`sudo chmod 4755 '${path.join(runtime, 'chrome-sandbox')}'`);
  });

  test('ends with the window, once there has been one', async () => {
    const { child, said } = start(standIn('echo "Resolvent is open."; exit 3'));
    expect(await once(child, 'close')).toEqual([3, null]);
    expect(said()).toBe('');
  });
});
