import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readDataset } from '../../main/formats';
import { readPdf, textOf } from '../report/support';
import { resolventJson, scratchFolder } from '../support/cli';
import { inEachHost, until } from './support';
import { quietHome, valueOf } from './support/lab-steps';

const scratch = scratchFolder();
const TITLE = 'Скан 2 × 2, λ = 532 nm';

async function pixelsOf(file) {
  return (await readDataset([file], { warn: () => undefined })).raster.channels[0];
}

inEachHost('a lab session', (open, host) => {
  test('goes from a plan to a report, and is all there after a restart', async () => {
    const app = await open({ home: quietHome(scratch(host)) });
    const button = (name) => app.page.getByRole('main').getByRole('button', { name, exact: true });
    const field = (label) => app.page.getByLabel(label, { exact: true });
    const radio = (name) => app.page.getByRole('radio', { name, exact: true });
    const selected = (name) =>
      app.page.getByRole('listbox').getByRole('option', { name, selected: true }).waitFor();
    const expectAccessible = async () => expect(await app.accessibilityFindings()).toEqual([]);

    await app.menu('show-scan');
    await radio('2').click();
    await field('Size').fill('32x32');
    await field('Size').press('Enter');
    await app.page.getByText('on a 64 × 64 grid').waitFor();
    await expectAccessible();

    await app.menu('show-capture');
    for (const subject of ['dark', 'flat']) {
      await button(`Take ${subject}`).click();
      await app.page.locator('dt:text-is("Subject") + dd').getByText(subject).waitFor();
    }
    await expectAccessible();

    await app.menu('show-scan');
    await button('Run scan and reconstruct').click();
    await selected(/· Super-resolve.* 64 × 64/);
    await app.page
      .getByRole('application', { name: /^Image: Before: frame \d of 4 and After/ })
      .waitFor();
    await expectAccessible();

    await app.page.getByRole('tab', { name: 'Frames' }).click();
    const table = app.page.getByRole('tabpanel').getByRole('group');
    expect(await table.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
    await app.resize(1024, 640);
    for (const workspace of ['capture', 'scan', 'report', 'restore']) {
      await app.menu(`show-${workspace}`);
      await app.page.locator('nav [aria-current]', { hasText: workspace }).waitFor();
      expect(await app.overflowingControls(), workspace).toEqual([]);
    }
    await app.resize(1280, 800);

    await field('Preview').uncheck();
    await button('Continue from result').click();
    await field('Job').selectOption('Restore');
    await field('PSF').first().selectOption('gaussian');
    await button('Restore').click();
    await selected(/· Restore.* 64 × 64/);
    const picture = scratch(`${host}.tif`);
    await button('Export').click();
    await field('Format').selectOption('TIFF');
    await app.saveAs(picture, () => button('Save').click());

    await app.menu('show-report');
    await radio('Session').check();
    await field('Title').fill(TITLE);
    await app.page.frameLocator('iframe').getByRole('heading', { name: TITLE }).waitFor();
    const report = scratch(`${host}.pdf`);
    await app.saveAs(report, () => button('Export PDF').click());
    const text = textOf(readPdf(readFileSync(report)).flat());
    for (const part of [
      TITLE,
      '2 × 2 raster',
      'Exposure',
      'resolvent superres',
      'resolvent restore',
    ]) {
      expect(text).toContain(part);
    }
    await expectAccessible();

    const { items } = await valueOf(app, 'session.view');
    const kinds = items.map(({ kind, operation }) => operation ?? kind);
    expect(kinds).toEqual(['capture', 'capture', 'plan', 'capture', 'superres', 'restore']);
    await app.menu('show-scan');
    await field('dy of position 2').fill('0.1');
    await field('dy of position 2').press('Enter');
    await app.page.getByRole('heading', { name: '2 × 2 custom' }).waitFor();
    await until(
      'the plan to be kept',
      async () => (await valueOf(app, 'session.view')).kept.plan.pattern === 'custom',
    );
    await app.restart();
    expect(await field('dy of position 2').inputValue()).toBe('0.1');
    expect(await field('Size').inputValue()).toBe('32x32');
    await app.menu('show-capture');
    await button('Live view').click();
    await app.page.getByRole('region', { name: 'Meters' }).getByText('Frame rate').waitFor();
    await app.page.getByRole('region', { name: 'Meters' }).getByText('dark and flat').waitFor();
    await app.menu('show-restore');
    await app.page
      .getByRole('listbox')
      .getByRole('option', { name: /· Restore/ })
      .waitFor();
    expect((await valueOf(app, 'session.view')).items).toEqual(items);
    expect(app.errors).toEqual([]);

    const again = scratch(`${host}-again.tif`);
    await resolventJson('replay', picture, '-o', again);
    expect(await pixelsOf(again)).toEqual(await pixelsOf(picture));
  }, 300_000);
});
