import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { scratchFolder } from '../support/cli';

const scratch = scratchFolder();
const HOUR = 3600;
const DEAD_PID = 2 ** 30;
const realPlatform = process.platform;
const system = vi.hoisted(() => ({ host: '', id: '', boot: '', uptime: 0, startedAt: undefined }));

vi.mock('node:os', async (original) => ({
  ...(await original()),
  hostname: () => system.host,
  uptime: () => system.uptime,
}));

vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  async function readFile(file, encoding) {
    if (!/^\/(proc|etc|var\/lib)\//.test(file)) return real.readFile(file, encoding);
    if (process.platform === 'linux' && file === '/etc/machine-id') return system.id;
    if (process.platform === 'linux' && file.endsWith('boot_id')) return system.boot;
    throw Object.assign(new Error('ENOENT'), { code: 'ENOENT' });
  }
  return { ...real, readFile };
});

// What each system's own programs print.
vi.mock('node:child_process', async (original) => ({
  ...(await original()),
  execFile(program, _words, _options, done) {
    const start = system.startedAt && new Date(system.startedAt).toUTCString();
    const answer = {
      '/usr/sbin/ioreg': `  "IOPlatformSerialNumber" = "C02"\n  "IOPlatformUUID" = "${system.id}"\n`,
      'reg.exe': `\r\nHKEY_LOCAL_MACHINE\\SOFTWARE\r\n    MachineGuid    REG_SZ    ${system.id}\r\n`,
      'powershell.exe': start && `${start}\r\n`,
      ps: start?.replace(/(\w+), (\d+) (\w+) (\d+) (\S+) GMT/, '$1 $3 $2 $5 $4\n'),
    }[program];
    done(answer ? null : new Error('failed'), answer);
  },
}));

const idOf = (digit) => `${digit.repeat(8)}-0000-4000-8000-000000000000`;
const becomes = (value) => Object.defineProperty(process, 'platform', { value });

beforeEach(() => {
  const startedAt = performance.timeOrigin;
  Object.assign(system, { host: 'lab', id: idOf('a'), boot: 'first', uptime: HOUR, startedAt });
});
afterEach(() => void becomes(realPlatform));

async function lockAsNewProcess(folder) {
  vi.resetModules();
  const { lockFolder } = await import('../../main/lab/session/lock');
  return lockFolder(folder);
}

/** Leaves a claim behind, changes it and the system, and says whether the next writer gets in. */
async function outcomeAfter(systemChanges, claimChanges = {}) {
  const folder = mkdtempSync(scratch('session-'));
  await lockAsNewProcess(folder);
  const claim = path.join(folder, readdirSync(folder)[0]);
  const written = readFileSync(claim, 'utf8');
  expect(written).not.toContain(system.id);
  writeFileSync(claim, JSON.stringify({ ...JSON.parse(written), ...claimChanges }));
  Object.assign(system, systemChanges);
  const refusal = await lockAsNewProcess(folder).then(
    () => undefined,
    (error) => error,
  );
  if (refusal) expect(refusal.message).toContain('in use by another writer');
  expect(readdirSync(folder)).toHaveLength(1);
  return refusal ? 'held' : 'free';
}

const dead = { pid: DEAD_PID };
const released = { machine: undefined, boot: undefined, bootedAt: undefined, startedAt: undefined };
const later = Date.now() + 60_000;

describe.each(['linux', 'darwin', 'win32'])('on %s', (platform) => {
  beforeEach(() => void becomes(platform));

  test.each([
    ['a live writer', {}, {}, 'held'],
    ['a live writer, after the clock was set', { uptime: 10 }, {}, 'held'],
    ['a live writer, after a change of name', { host: 'lab-wifi' }, {}, 'held'],
    ['a dead writer', {}, dead, 'free'],
    ['a number reused after a restart', { boot: 'next', startedAt: later }, {}, 'free'],
    [
      'a restart, where only the uptime tells',
      { boot: 'next', uptime: 9, startedAt: undefined },
      {},
      'free',
    ],
    ['another computer of the same name', { id: idOf('b'), boot: 'other' }, dead, 'held'],
    ['a live writer of the first release', {}, released, 'held'],
    ['a dead writer of the first release', {}, { ...released, ...dead }, 'free'],
    ['the first release on another computer', { host: 'other' }, { ...released, ...dead }, 'held'],
  ])('the lock of %s', async (_name, systemChanges, claimChanges, outcome) => {
    expect(await outcomeAfter(systemChanges, claimChanges)).toBe(outcome);
  });
});

test.each([
  ['a Mac on another network', 'darwin', { host: 'lab-wifi' }, 'free'],
  ['a renamed Linux computer', 'linux', { host: 'lab-wifi' }, 'free'],
  ['a cluster node from the same disk image', 'linux', { host: 'node2', boot: 'other' }, 'held'],
  ['a cloned Windows computer', 'win32', { host: 'lab2' }, 'held'],
])('a lock whose process is not here, seen from %s', async (_name, platform, changes, outcome) => {
  becomes(platform);
  expect(await outcomeAfter(changes, dead)).toBe(outcome);
});
