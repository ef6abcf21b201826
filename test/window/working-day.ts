// These go on in the window of restore.test.ts, because opening one takes longer than they do.
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { beforeAll, describe, expect, test } from 'vitest';
import { drawPlane } from '../../main/core/data/plane';
import { Codec } from '../../main/core/walsh/codec';
import { readDataset } from '../../main/formats';
import { scratchFolder } from '../support/cli';
import { writeSpecimen } from '../workbench/specimen';
import { until } from './support';
import { valueOf } from './support/lab-steps';
import { userOf } from './support/user';

const scratch = scratchFolder();

export function aWorkingDay(windowOf, host) {
  describe('through a working day', () => {
    const file = (...names) => scratch(host, ...names);
    let app, page, user;
    const items = async () => (await valueOf(app, 'session.view')).items;
    const follow = () => {
      app = windowOf();
      ({ page } = app);
      user = userOf(app);
    };
    async function fromMenu(item, entry) {
      await user.item(item).click({ button: 'right' });
      await page.getByRole('menuitem', { name: entry }).click();
    }

    beforeAll(async () => {
      follow();
      for (const folder of ['night', 'out']) mkdirSync(file(folder), { recursive: true });
      for (const name of 'ab')
        await writeSpecimen(file('night', `${name}.png`), file('psf.csv'), 96);
      writeFileSync(file('night', 'c.png'), 'not a picture');
      await valueOf(app, 'session.create', { name: 'Day' });
      await page.getByRole('heading', { name: 'Drop a file here to begin' }).waitFor();
    });

    test('runs a folder as a batch, past a bad file, and exports it all', async () => {
      await app.chooseFolder(file('night'), () => user.button('Open a folder').click());
      await user.button('Open its 3 files as a batch').click();
      await user.pane('a.png').waitFor();
      await user.field('Preview').uncheck();
      await user.field('PSF').first().selectOption('From a file');
      await app.chooseFiles(file('psf.csv'), () => user.button('Open: PSF file').click());
      await user.inspector.getByRole('img', { name: 'Transfer function' }).waitFor();
      await user.field('Method').selectOption('wiener');
      await user.button('Restore all 3').click();
      await page.getByRole('heading', { name: 'Queue: 2 of 3 done, 1 failed' }).waitFor();
      expect(await app.accessibilityFindings()).toEqual([]);
      await user.button('Export all').click();
      await page.getByLabel('Format').selectOption('TIFF');
      await app.saveFolder(file('out'), () => user.button('Save').click());
      expect(readdirSync(file('out'))).toEqual(['a-Wiener-filter.tif', 'b-Wiener-filter.tif']);
      const { raster } = await readDataset([file('out', 'b-Wiener-filter.tif')], { warn() {} });
      expect(raster.width).toBe(96);
      await user.button('Clear the queue').click();
    });

    test('names two runs at once apart, and tells what differs between them', async () => {
      const data = (await items()).find(({ name }) => name === 'b.png').id;
      const run = (psf) => {
        const draft = { operation: 'restore', method: 'wiener', parameters: { psf } };
        return valueOf(app, 'draft.run', { job: psf, draft: { ...draft, inputs: { data } } });
      };
      await Promise.all([run('disk:2'), run('disk:3')]);
      await user.item(/^b · Wiener filter \(2\)/).click();
      await page.getByRole('radio', { name: 'Side by side' }).check();
      await user.tab('History');
      await user.button('Compare with b · Wiener filter (3)').click();
      for (const label of ['PSF disk:2', 'PSF disk:3']) await user.pane(label).waitFor();
      await user.tab('Details');
      const details = await page.getByRole('group', { name: 'Facts' }).innerText();
      expect(details).toMatch(/^Did it work\?.*How much sharper\?.*What to distrust\?/s);
      expect(details).toMatch(/Defocus, [23] px in radius/);
      expect(details).not.toMatch(/[a-z][A-Z]|\d{4}-[a-z]|=|--/);
    });

    test('renames by F2, and undoes a removal that a result survives', async () => {
      await user.item(/^a · Wiener/).click();
      await page.getByText('Did it work?').waitFor();
      await page.keyboard.press('F2');
      await page.getByLabel('New name').fill('Keeper');
      await page.keyboard.press('Enter');
      await user.selected(/^Keeper/);
      await fromMenu(/^psf\.csv/, 'Remove');
      await user.button('Removed (1)').waitFor();
      await user.item(/^Keeper/).click();
      const chosen = user.field('PSF file').locator('option:checked');
      await until('the PSF to be named', async () =>
        /psf\.csv \(not in/.test(await chosen.innerText()),
      );
      await page.getByRole('listbox').press('ControlOrMeta+z');
      await user.selected(/^psf\.csv/);
      await user.item(/^a\.png/).click();
      await user.item(/^Keeper/).click({ modifiers: ['ControlOrMeta'] });
      await page.keyboard.press('Delete');
      await page.getByText('Removed 2 items.').waitFor();
      await user.button('Undo').click();
      await user.item(/^Keeper/).waitFor();
    });

    test('draws a line of the full length by keyboard, and exports the view', async () => {
      await user.item(/^Keeper/).click();
      await page.getByRole('radio', { name: 'After only' }).check();
      await page.mouse.move(0, 0);
      const pane = user.pane('After');
      await app.menu('zoom-actual');
      await user.button('100%').waitFor();
      const steps = (way, count) => Array(count).fill(`Shift+Arrow${way}`);
      for (const key of ['l', ...steps('Left', 3), 'Enter', ...steps('Right', 6), 'Enter'])
        await pane.press(key);
      const ends = await pane
        .locator('line')
        .evaluate(({ x1, x2 }) => x2.baseVal.value - x1.baseVal.value);
      expect(ends).toBe(60);
      await pane.press('Escape');
      for (const format of ['SVG', 'PNG']) {
        await app.menu('export-figure');
        await app.saveAs(file(`view.${format}`.toLowerCase()), () =>
          user.button(`Save as ${format}`).click(),
        );
      }
      expect(readFileSync(file('view.svg'), 'utf8')).toMatch(/>After<.*<image .*>20 px</s);
      expect((await sharp(file('view.png')).stats()).channels[0].stdev).toBeGreaterThan(20);
    });

    test('restores a region, and crops it', async () => {
      async function mark(pane, steps) {
        for (const key of ['r', 'Enter', ...steps, 'Enter']) await user.pane(pane).press(key);
      }
      await mark('After', ['Shift+ArrowLeft', 'Shift+ArrowLeft', 'Shift+ArrowUp', 'Shift+ArrowUp']);
      await user.button('Restore this region').click();
      await user.selected(/^a · Wiener filter.* 21 × 21/);
      await page.getByRole('button', { name: 'Crop', exact: true }).waitFor({ state: 'detached' });
      await mark('After', ['ArrowLeft', 'ArrowUp', 'ArrowUp']);
      await user.button('Crop').click();
      await user.selected(/^a · Crop 2 × 3/);
      await page.getByRole('radio', { name: 'Pan' }).check();
    });

    test('finds a file that has moved', async () => {
      const { source } = (await items()).find(({ name }) => name === 'b.png');
      renameSync(source.paths[0], file('moved.png'));
      await fromMenu(/^b\.png/, 'Rename…');
      await page.keyboard.press('Escape');
      await page.getByRole('heading', { name: 'b.png cannot be read' }).waitFor();
      await app.chooseFiles(file('moved.png'), () => user.button('Find the file…').click());
      await user.pane('b.png').waitFor();
    });

    test('opens coefficients on Decode, and a spectrum with its width as FWHM', async () => {
      const size = { width: 16, height: 16 };
      const codec = Codec.of({ ...size, basis: 'walsh', order: 'natural', layout: 'flat' });
      writeFileSync(
        file('list.csv'),
        codec.encode(drawPlane(size, (x, y) => 50 + ((x * y) % 7))).join('\n'),
      );
      await app.drop(file('list.csv'));
      await user.button('Decode').waitFor();
      const lines = (x) =>
        [510, 520, 530, 540, 550, 560, 570].reduce(
          (sum, at) => sum + Math.exp(-((x - at) ** 2)),
          0,
        );
      const rows = Array.from({ length: 400 }, (_, i) => `${500 + i / 5},${lines(500 + i / 5)}`);
      writeFileSync(file('lamp.csv'), ['Wavelength (nm),Signal', ...rows].join('\n'));
      await app.drop(file('lamp.csv'));
      await page.getByRole('img', { name: 'Spectrum' }).waitFor();
      await user.field('PSF').first().selectOption('moffat');
      await user.field('PSF').first().selectOption('gaussian');
      await user.type('FWHM', '1.2');
      await user.button('Restore').click();
      await user.selected(/^lamp · Restore/);
      await user.tab('Details');
      await page.getByText('Gaussian, 1.2 nm FWHM').waitFor();
    });

    test('shows a table whole in a small window, with one scroll bar at most', async () => {
      await app.resize(1024, 640);
      await user.tab('Peaks');
      const panel = page.getByRole('tabpanel');
      await panel.getByRole('table').waitFor();
      const overflows = (root) =>
        [root, ...root.querySelectorAll('[role=group]')].map((part) => [
          part.scrollWidth > part.clientWidth,
          part.scrollHeight > part.clientHeight,
        ]);
      const [outer, inner] = await panel.evaluate(overflows);
      expect([...outer, inner[0]]).toEqual([false, false, false]);
      expect((await panel.getByRole('group').boundingBox()).height).toBeGreaterThan(160);
      await app.resize(1280, 800);
    });

    test('zooms its interface, or leaves that to the browser', async () => {
      if (host === 'browser') {
        const isLeft = () =>
          dispatchEvent(
            new KeyboardEvent('keydown', { key: '=', ctrlKey: true, cancelable: true }),
          );
        return expect(await page.evaluate(isLeft)).toBe(true);
      }
      const isWide = (width) =>
        until(`a width of ${width}`, () => page.evaluate((wanted) => innerWidth === wanted, width));
      for (let step = 0; step < 2; step++) await app.menu('enlarge-interface');
      await isWide(1024);
      await app.menu('reset-interface');
      await isWide(1280);
    });

    test('asks before closing on a run, and comes back to it with the settings', async () => {
      await user.item(/^a\.png/).click();
      await user.pane('a.png').waitFor();
      await user.field('Method').selectOption('richardson-lucy');
      await user.type('Iterations', '1000000');
      await user.button('Restore').click();
      await page
        .getByRole('progressbar', { name: 'Restore' })
        .and(page.locator('[value]'))
        .waitFor();
      expect(await app.declineClosing()).toMatch(
        /“a · Richardson–Lucy” is still under way|beforeunload/,
      );
      await app.restart();
      follow();
      await page.getByText('“a · Richardson–Lucy” had not finished').waitFor();
      await user.selected(/^a\.png/);
      expect(await user.field('Iterations').inputValue()).toBe('1000000');
      await user.button('Run again').click();
      await user.cancel('Running again');
      await page.getByText('Cancelled').waitFor();
    });

    test('says why the last session cannot be reopened, and tries again', async () => {
      const [{ place }] = await valueOf(app, 'session.list');
      const away = path.join(app.home, 'away');
      await app.restart(() => renameSync(place, away));
      follow();
      await page.getByText(/could not be reopened.*has been moved or deleted/).waitFor();
      renameSync(away, place);
      await user.button('Try again').click();
      await user.item(/^Keeper/).waitFor();
    });
  });
}
