import { writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { imageOf } from '../../main/core/data/dataset';
import { drawPlane } from '../../main/core/data/plane';
import { readDataset, readRecipe, writeDataset } from '../../main/formats';
import { matArray, matFile } from '../formats/container-builders';
import { wdfFile } from '../formats/instrument-builders';
import { compareKernel, moffat, starField, starGrid } from '../psf/support';
import { scratchFolder } from '../support/cli';
import { relativeError } from '../support/planes';
import { writeSpecimen } from '../workbench/specimen';
import { inEachHost, isFirstHost, until } from './support';
import { quietHome } from './support/lab-steps';
import { watchFor } from './support/page-tools';
import { userOf } from './support/user';
import { aTableOfPoints } from './tables';
import { aWorkingDay } from './working-day';
import { aZStack } from './z-stack';

const scratch = scratchFolder();
const quiet = { warn: () => undefined };
const SIDE = 96;
let specimen;

beforeAll(async () => {
  specimen = await writeSpecimen(scratch('мой снимок.png'), scratch('psf.csv'), SIDE);
});

inEachHost('restoring files', (open, host) => {
  let app, page, user;

  beforeAll(async () => {
    app = await open(isFirstHost(host) ? {} : { home: quietHome(scratch(host)) });
    ({ page } = app);
    user = userOf(app);
  });

  if (isFirstHost(host))
    test('opens on a sample that is already restored', async () => {
      await user.pane('Before and After').waitFor();
      const [, before, after] = /([\d.]+) → ([\d.]+) dB/.exec(
        await page.getByRole('tabpanel').innerText(),
      );
      expect(Number(after)).toBeGreaterThan(Number(before) + 8);
      expect(await app.accessibilityFindings()).toEqual([]);
    });

  test("restores the user's image with their PSF, and exports it", async () => {
    await app.chooseFiles(scratch('мой снимок.png'), () => user.button('Open files').click());
    await user.pane('мой снимок.png').waitFor();
    await user.field('Preview').uncheck();
    await user.field('PSF').first().selectOption('From a file');
    await user.button('Restore').click();
    await user.inspector.getByRole('alert').getByText('There is no PSF yet').waitFor();
    await app.chooseFiles(scratch('psf.csv'), () => user.button('Open: PSF file').click());
    await user.inspector.getByRole('img', { name: 'Transfer function' }).waitFor();

    const wasShown = await watchFor(page, 'progress[aria-label=Restore]');
    await user.button('Restore').click();
    await user.selected(/· Restore, automatic/);
    expect(await wasShown()).toBe(true);
    const split = await user.picture('Before and After');
    await page.getByRole('slider', { name: 'Split position' }).press('Home');
    expect(await user.picture('Before and After')).not.toBe(split);

    const output = scratch(`${host}.tif`);
    await user.button('Export').click();
    await page.getByLabel('Format').selectOption('TIFF');
    await app.saveAs(output, () => user.button('Save').click());
    const [restored] = (await readDataset([output], quiet)).raster.channels;
    const { truth, blurred } = specimen;
    expect(relativeError(restored, truth)).toBeLessThan(relativeError(blurred, truth) / 3);
    expect(Object.keys((await readRecipe(output)).inputs).sort()).toEqual(['data', 'psf']);
  });

  test('reads true values under the cursor, along a line and in a region', async () => {
    await page.getByRole('radio', { name: 'Side by side' }).check();
    await app.menu('zoom-actual');
    await user.button('100%').waitFor();
    const at = (x, y) => user.placeOf('Before', x, y);
    const drag = async (from, to) => {
      await page.mouse.move(...from);
      await page.mouse.down();
      await page.mouse.move(...to);
      await page.mouse.up();
    };
    await page.mouse.move(...(await at(30, 20)));
    await page.getByText(`x 30, y 20 ${specimen.blurred[20 * SIDE + 30]} →`).waitFor();

    await page.keyboard.press('r');
    await drag(await at(10, 20), await at(69, 20));
    const row = specimen.blurred.subarray(20 * SIDE + 10, 20 * SIDE + 70);
    const cells = page.getByRole('row', { name: /^Before/ }).getByRole('cell');
    await page.getByText('60 × 1 pixels').waitFor();
    await until(
      'the least value',
      async () => (await cells.allInnerTexts())[3] === `${Math.min(...row)}`,
    );

    await page.keyboard.press('l');
    for (const key of ['Enter', 'Shift+ArrowDown', 'Enter']) await user.pane('After').press(key);
    await page.getByRole('img', { name: 'Line profile' }).locator('canvas').waitFor();
    await page.keyboard.press('Escape');
  });

  test('has levels, and Fourier, edge and residual views', async () => {
    const grey = await user.picture('After');
    await user.tab('Levels');
    await page.getByLabel('Colour map').selectOption('Viridis');
    expect(await user.picture('After')).not.toBe(grey);
    await page.getByLabel('Colour map').selectOption('Grey');
    const views = {
      Fourier: 'After, log₁₀ amplitude',
      Edges: 'After, edges',
      Residual: 'Residual: before − PSF ∗ after',
      Image: 'After',
    };
    for (const [view, pane] of Object.entries(views)) {
      await page.getByLabel('View', { exact: true }).selectOption(view);
      await user.pane(pane).waitFor();
    }
    await app.menu('toggle-theme');
    await page.locator('html[data-theme=dark]').waitFor();
    expect(await app.accessibilityFindings()).toEqual([]);
  });

  test('previews the settings, and shows a fault beside its field', async () => {
    await user.field('Preview').check();
    await user.field('Method').selectOption('richardson-lucy');
    await user.type('Iterations', '40');
    await user.tab('Details');
    await page.getByText('All the numbers').click();
    await page.getByRole('tabpanel').getByText('40', { exact: true }).waitFor();
    const first = await user.picture('Preview');
    await user.field('Iterations slider').press('Home');
    await until('another preview', async () => (await user.picture('Preview')) !== first);
    await user.type('Iterations', 'many');
    await user.inspector.getByRole('alert').getByText('not "many"').waitFor();
    expect(await user.field('Iterations').getAttribute('aria-invalid')).toBe('true');
  });

  test('cancels a long run, which leaves no result', async () => {
    const count = await user.item().count();
    await user.field('Preview').uncheck();
    await user.field('Iterations').fill('1000000');
    const askedAt = performance.now();
    await app.menu('run');
    await page.getByText(/\d (s|min) left/).waitFor();
    // The pace is watched for two seconds at least before any promise is made.
    expect(performance.now() - askedAt).toBeGreaterThan(2000);
    await user.cancel('Restore');
    await page.getByText('Cancelled').waitFor();
    expect(await user.item().count()).toBe(count);
  });

  test('compares runs, reuses their settings and copies their command', async () => {
    await user.type('Iterations', '3');
    await user.button('Restore').click();
    await user.selected(/Richardson/);
    await user.tab('History');
    await user.button(/^Compare with мой снимок · Restore/).click();
    await page.getByRole('application', { name: /^Image: Automatic/ }).waitFor();
    await user.button(/^Copy the command line of мой снимок · Rich/).click();
    await page.getByText(/^Copied: resolvent restore .* --iterations 3 -o result\.npy$/).waitFor();
    await user.button(/^Reuse the settings of мой снимок · Restore/).click();
    await until(
      'the earlier method',
      async () => (await user.field('Method').inputValue()) === 'auto',
    );
    expect(await app.accessibilityFindings()).toEqual([]);
  });

  test('takes a dropped spectrum, other columns of it, and a line as its PSF', async () => {
    const bump = (x, centre) => Math.exp(-(((x - centre) / 1.5) ** 2));
    const rows = Array.from({ length: 201 }, (_, i) => 500 + i / 2).map(
      (x) => `${x},1,${bump(x, 550) + bump(x, 520)}`,
    );
    writeFileSync(scratch('lamp.csv'), ['Wavelength (nm),Dark,Signal', ...rows].join('\n'));
    await app.drop(scratch('lamp.csv'));
    await user.selected(/^lamp\.csv/);
    await user.tab('Details');
    await user.button('How the file is read').click();
    await user.type('Columns', '1,9');
    await page.getByRole('heading', { name: 'lamp.csv cannot be read' }).waitFor();
    expect(await page.getByRole('main').innerText()).not.toContain('--columns');
    await user.type('Columns', '1,3');
    await page.getByRole('tabpanel').getByText('"Signal"').waitFor();
    await user.field('PSF').first().selectOption('Marked line');
    await page.getByRole('img', { name: 'Spectrum' }).locator('.u-over').click();
    await until(
      'the marked line',
      async () => (await user.field('Position').inputValue()) === '550',
    );
    await user.button('Restore').click();
    await user.tab('Peaks');
    await page
      .getByRole('group', { name: 'Peaks' })
      .getByRole('cell', { name: /^(520|519\.9)/ })
      .first()
      .waitFor();
  });

  test('takes a star that is clicked as the PSF, and splits a close pair with it', async () => {
    const stars = [
      [24, 30],
      [66, 60],
      [70, 60],
    ];
    const light = (x, y) =>
      stars.reduce((sum, [u, v]) => sum + Math.exp(-((x - u) ** 2 + (y - v) ** 2) / 8), 0);
    const { data } = drawPlane({ width: SIDE, height: SIDE }, (x, y) => 100 + 20_000 * light(x, y));
    const raster = { width: SIDE, height: SIDE, channels: [Uint16Array.from(data, Math.round)] };
    await writeDataset(scratch('stars.tif'), { kind: 'image', raster, metadata: {} }, quiet);
    await app.chooseFiles(scratch('stars.tif'), () => user.button('Open files').click());
    await user.pane('stars.tif').waitFor();
    await app.menu('zoom-actual');
    await user.button('100%').waitFor();
    await user.field('PSF').first().selectOption('star');
    await page.mouse.click(...(await user.placeOf('stars.tif', 25, 29)));
    await user.inspector.getByRole('img', { name: 'Transfer function' }).waitFor();
    await user.button('Restore').click();
    await user.selected(/· Restore, automatic/);

    const output = scratch(`${host}-stars.tif`);
    await user.button('Export').click();
    await page.getByLabel('Format').selectOption('TIFF');
    await app.saveAs(output, () => user.button('Save').click());
    expect((await readRecipe(output)).parameters.psf).toBe('star:25,29');
    const [restored] = (await readDataset([output], quiet)).raster.channels;
    const dip = (values) => values[60 * SIDE + 68] / values[60 * SIDE + 66];
    expect(dip(data)).toBeGreaterThan(1);
    expect(dip(restored)).toBeLessThan(0.5);
  });

  test('restores a dropped picture, saves the PSF of its stars, and measures them', async () => {
    const plane = starField(120, starGrid(120, 40, 3000), moffat(3, 2.5));
    await writeDataset(scratch('field.tif'), imageOf([plane]), quiet);
    await app.drop(scratch('field.tif'));
    await user.selected(/^field · Restore, automatic/);
    await user.field('PSF').first().selectOption('stars');
    await user.inspector.getByText('The PSF is the mean of 9 points of light').waitFor();
    const output = scratch(`${host}-psf.tif`);
    await app.saveAs(output, () => user.button('Save the PSF').click());
    const { raster } = await readDataset([output], quiet);
    const kernel = { ...raster, data: raster.channels[0] };
    expect(compareKernel(kernel, moffat(3, 2.5)).misplaced).toBeLessThan(0.02);

    await user.field('Job').selectOption('Measure');
    await user.field('Method').selectOption('points');
    await user.button('Measure').click();
    await user.selected(/^field · Stars or beads/);
    await user.tab('Details');
    await page
      .getByRole('tabpanel')
      .getByText(/^(2\.9|3\.0)\d* px$/)
      .waitFor();
  });

  test('opens several files as a series, and steps through its frames', async () => {
    const files = [10, 2].map((number) => scratch(`f${number}.npy`));
    for (const [index, file] of files.entries()) {
      const raster = {
        width: 8,
        height: 8,
        channels: [new Uint8Array(64).fill(index + 1).fill(0, 63)],
      };
      await writeDataset(file, { kind: 'image', raster, metadata: {} }, quiet);
    }
    await app.drop(files);
    await user.button('As one series').click();
    await user.selected(/^f2\.npy and 1 other 8 × 8, 2 frames/);
    await page.getByRole('tabpanel').getByText('0 to 2').waitFor();
    await page.getByRole('slider', { name: 'Frame', exact: true }).press('ArrowRight');
    await page.getByRole('tabpanel').getByText('0 to 1').waitFor();
  });

  test('steps through a set of spectra, restores each and exports them whole', async () => {
    const axis = Array.from({ length: 64 }, (_, i) => 500 + i);
    const spectra = [520, 540].map((centre) =>
      axis.map((x) => 9 + 99 * Math.exp(-((x - centre) ** 2) / 18) + Math.sin(x * x)),
    );
    writeFileSync(scratch('scan.wdf'), wdfFile(axis, spectra));
    await app.chooseFiles(scratch('scan.wdf'), () => user.button('Open files').click());
    await user.selected(/^scan\.wdf 2 spectra of 64 points/);
    await page.getByRole('slider', { name: 'Spectrum', exact: true }).press('ArrowRight');
    await page.getByText('X = 2.5 µm').waitFor();
    await user.button('Restore').click();
    await user.selected(/^scan · Restore.*2 spectra/);
    await user.button('Export').click();
    await page.getByLabel('Format').selectOption('CSV');
    await app.saveAs(scratch('set.csv'), () => user.button('Save').click());
    const { spectral } = await readDataset([scratch('set.csv')], quiet);
    expect(spectral.names).toEqual(['X = 0 µm', 'X = 2.5 µm']);
  });

  test('offers the arrays of a file that has several', async () => {
    const arrays = [matArray('wide', [2, 3], [1, 2, 3, 4, 5, 6]), matArray('list', [1, 2], [1, 2])];
    writeFileSync(scratch('both.mat'), matFile(arrays));
    await app.chooseFiles(scratch('both.mat'), () => user.button('Open files').click());
    await user.button('wide (2, 3)').click();
    await user.selected(/^both\.mat 3 × 2/);
  });

  test('starts a new session, and goes back to the first', async () => {
    await app.menu('new-session');
    await page.getByRole('dialog').getByLabel('Name').fill('Second');
    await user.button('Create').click();
    await page.getByRole('heading', { name: 'Drop a file here to begin' }).waitFor();
    await app.menu('open-session');
    const first = page.getByRole('dialog').getByRole('button', { name: /^First session/ });
    await first.waitFor();
    expect(await app.accessibilityFindings()).toEqual([]);
    await first.click();
    await user.item(/^мой снимок · Restore/).click();
    await user.pane('After').waitFor();
  });

  aTableOfPoints(() => app, host);
  aWorkingDay(() => app, host);
  describe('under the microscope', () => aZStack(() => app, host));
});
