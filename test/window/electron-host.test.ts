import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import sharp from 'sharp';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { MENU_COMMANDS } from '../../main/api/bridge';
import { root } from '../../scripts/build/freshness.mjs';
import { findElectron, sandboxFlags } from '../../scripts/start/electron.mjs';
import { scratchFolder } from '../support/cli';
import { inHost } from './support';
import { grantInput, quietHome, valueOf } from './support/lab-steps';

const scratch = scratchFolder();
const secret = scratch('secret.csv');
writeFileSync(secret, '1,2\n3,4\n');

inHost('electron', 'the desktop window', (open) => {
  let app, outside;
  const visits = [];
  const inMain = (work, argument) => app.driver.inMain(work, argument);
  const locks = () =>
    readdirSync(path.join(app.home, 'sessions'), { recursive: true }).filter((name) =>
      name.endsWith('.lock'),
    );
  const neighbour = createServer((request, response) =>
    response.end(`${visits.push(request.url)}`),
  );

  beforeAll(async () => {
    app = await open({ home: quietHome(scratch('home')) });
    await once(neighbour.listen(0, '127.0.0.1'), 'listening');
    outside = `http://127.0.0.1:${neighbour.address().port}/`;
  });
  afterAll(() => void neighbour.close());

  test('gives the page the bridge and nothing of Node', async () => {
    const names = ['require', 'process', 'module', 'Buffer', 'global', 'resolvent'];
    const found = await app.page.evaluate((all) => all.filter((name) => name in window), names);
    expect(found).toEqual(['resolvent']);
    const preferences = await inMain(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
    );
    expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true });
  });

  test('runs no inline script, and fetches nothing but its own files', async () => {
    const addresses = [
      outside,
      pathToFileURL(secret).href,
      '/..%2fcli.cjs',
      '/../cli.cjs',
      '/index.html',
    ];
    const outcome = await app.page.evaluate(async (all) => {
      document.head.append(Object.assign(document.createElement('script'), { text: 'ran = 1' }));
      const fetched = all.map((address) =>
        fetch(address).then(
          ({ ok }) => ok,
          () => false,
        ),
      );
      return { ran: 'ran' in window, fetched: await Promise.all(fetched) };
    }, addresses);
    expect(outcome).toEqual({ ran: false, fetched: [false, false, false, false, true] });
    const refusals = app.errors.splice(0);
    expect(refusals.some((text) => text.includes('Content Security Policy'))).toBe(true);
  });

  test('is refused permissions', async () => {
    expect(await app.page.evaluate(() => Notification.requestPermission())).toBe('denied');
  });

  test('grants nothing for a file that the page made up', async () => {
    const grants = await app.page.evaluate((file) => {
      const forged = Object.defineProperty(new File(['1'], file), 'path', { value: file });
      return window.resolvent.adoptFiles([forged, { path: file }, file]);
    }, secret);
    expect(grants).toEqual([]);
  });

  test('opens a JPEG, on Linux without the native sharp that clashes with Electron', async () => {
    const photograph = scratch('photograph.jpg');
    await sharp({ create: { width: 24, height: 16, channels: 3, background: 'teal' } }).toFile(
      photograph,
    );
    const id = await valueOf(app, 'source.add', { tokens: [await grantInput(app, photograph)] });
    const { shape } = await valueOf(app, 'data.view', { of: id });
    expect(shape).toMatchObject({ width: 24, height: 16, channelCount: 3 });
    if (process.platform !== 'linux') return;
    const pid = await inMain(() => process.pid);
    expect(readFileSync(`/proc/${pid}/maps`, 'utf8').includes('libvips')).toBe(false);
  });

  test('answers no other window, even one with the same page', async () => {
    const outcome = await inMain(
      async ({ BrowserWindow }, preload) => {
        const other = new BrowserWindow({ show: false, webPreferences: { preload } });
        await other.loadURL('resolvent://app/index.html');
        const call = "window.resolvent.call('session.view', {}).catch(String)";
        return other.webContents.executeJavaScript(call).finally(() => other.destroy());
      },
      path.join(root, 'dist/preload.cjs'),
    );
    expect(outcome).toContain('Unknown sender');
  });

  test('adds a missing ending, and asks again before it replaces a file that way', async () => {
    const chooseAfter = async (answers) => {
      await inMain(({ dialog }, paths) => {
        dialog.showSaveDialog = async () => ({ canceled: !paths.length, filePath: paths.shift() });
      }, answers);
      return app.page.evaluate(() => window.resolvent.chooseOutput('result.csv', []));
    };
    expect(await chooseAfter([scratch('fresh')])).toMatchObject({ name: 'fresh.csv' });
    expect(await chooseAfter([scratch('secret')])).toBeUndefined();
  });

  test('has every command in its menu, each with a shortcut of its own', async () => {
    const accelerators = await inMain(
      ({ Menu }, ids) => ids.map((id) => Menu.getApplicationMenu().getMenuItemById(id).accelerator),
      MENU_COMMANDS,
    );
    expect(new Set(accelerators).size).toBe(MENU_COMMANDS.length);
    await app.page.evaluate(() => {
      window.heard = new Promise((resolve) =>
        window.resolvent.listen((event) => event.type === 'menu' && resolve(event.command)),
      );
    });
    await app.menu('zoom-fit');
    expect(await app.page.evaluate(() => window.heard)).toBe('zoom-fit');
  });

  test('hands a second start over to the first', async () => {
    const words = [...sandboxFlags(), root];
    const second = await promisify(execFile)(findElectron(), words, {
      env: app.driver.environment,
    });
    expect(second.stdout).toContain('already open');
  });

  test('can neither navigate nor open a window', async () => {
    const outcome = await inMain(async ({ BrowserWindow }, address) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      const opened = await webContents.executeJavaScript(
        `window.open('${address}') !== null`,
        true,
      );
      const attempt = new Promise((resolve) => webContents.once('will-navigate', resolve));
      await webContents.executeJavaScript(`location.href = '${address}'`, true);
      return { opened, prevented: (await attempt).defaultPrevented, at: webContents.getURL() };
    }, outside);
    expect(outcome).toEqual({ opened: false, prevented: true, at: 'resolvent://app/index.html' });
    expect(visits).toEqual([]);
  });

  test('releases its session when told to stop, and comes back where it was', async () => {
    const bounds = { x: 40, y: 50, width: 1100, height: 700 };
    await inMain(({ BrowserWindow }, to) => BrowserWindow.getAllWindows()[0].setBounds(to), bounds);
    expect(locks()).toHaveLength(1);
    const program = app.driver.child;
    const ended = once(program, 'exit');
    program.kill();
    expect(await ended).toEqual([0, null]);
    expect(locks()).toEqual([]);

    await open({ home: app.home, width: null }).then(async ({ driver }) => {
      const place = ({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds();
      expect(await driver.inMain(place)).toEqual(bounds);
    });
  });

  test('releases its session when Windows ends the process straight after session-end', async () => {
    const { driver } = await open({ home: app.home, width: null });
    expect(locks()).toHaveLength(1);
    const ended = once(driver.child, 'exit');
    // Before it kills itself, Node waits for its debugger to leave, and inside the debugger's own
    // call that wait may never end.
    const shutDown = ({ BrowserWindow }) =>
      void setTimeout(() => {
        BrowserWindow.getAllWindows()[0].emit('session-end');
        process.kill(process.pid, 'SIGKILL');
      });
    await driver.inMain(shutDown).catch(() => undefined);
    expect(await ended).toEqual([null, 'SIGKILL']);
    expect(locks()).toEqual([]);
  });
});
