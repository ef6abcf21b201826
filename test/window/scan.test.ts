import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/cli';
import { inEachHost, until } from './support';

const inScratch = scratchFolder();

inEachHost('the Scan workspace', (open, host) => {
  test('plans a scan by pattern and by hand, exports it, and runs it to a result', async () => {
    const home = inScratch(host);
    mkdirSync(home);
    writeFileSync(inScratch(host, 'preferences.json'), JSON.stringify({ welcomed: true }));
    const app = await open({ home });
    const { page } = app;
    const button = (name) => page.getByRole('button', { name, exact: true });
    const field = (label) => page.getByLabel(label, { exact: true });
    const forecast = page.getByRole('region', { name: 'Forecast' });
    const map = page.getByRole('application', { name: 'Scan path' });
    const shows = (label, text) =>
      until(`${label} to be ${text}`, async () => (await field(label).inputValue()) === text);
    async function set(label, value) {
      await field(label).fill(String(value));
      await field(label).press('Enter');
    }
    async function centreOf(index) {
      const { x, y, width, height } = await map.locator('circle').nth(index).boundingBox();
      return [x + width / 2, y + height / 2];
    }

    await page.getByRole('navigation').getByRole('button', { name: 'Scan' }).click();
    await forecast.getByText('by 16 positions').waitFor();
    await page.getByRole('radio', { name: 'Reduced' }).click();
    await forecast.getByText('50%').waitFor();
    await page.getByRole('radio', { name: 'Serpentine' }).click();
    await forecast.getByText('100%').waitFor();
    await page.getByRole('radio', { name: '3', exact: true }).click();
    await forecast.getByText('by 9 positions').waitFor();

    await set('Stage step', 0.25);
    await page.getByText(/cannot reach 8 of the 9 positions/).waitFor();
    expect(await app.accessibilityFindings()).toEqual([]);
    await set('Stage step', 0);
    await set('Size', '32x32');
    await forecast.getByText('on a 96 × 96 grid').waitFor();

    await page.mouse.move(...(await centreOf(1)));
    await page.mouse.down();
    await page.mouse.move(...(await centreOf(8)), { steps: 3 });
    await page.mouse.up();
    await shows('dy of position 2', '0.6667');
    await forecast.getByText('89%').waitFor();
    await button('Undo').click();
    await shows('dy of position 2', '0');
    await map.press('ArrowDown');
    await shows('dy of position 2', '0.033');
    await set('dy of position 2', '1/20');

    const file = inScratch(`${host}.csv`);
    await app.saveAs(file, () => button('Export CSV…').click());
    expect(readFileSync(file, 'utf8').split('\n').slice(0, 3)).toEqual([
      'dx,dy',
      '0,0',
      `${1 / 3},0.05`,
    ]);
    await button('Save').click();
    await page.getByRole('radio', { name: 'Spiral' }).click();
    await shows('dy of position 2', '0');
    await page.getByRole('button', { name: /^3 × 3 custom/ }).click();
    await shows('dy of position 2', '0.05');

    writeFileSync(file, 'dx,dy\n0,0\n0.5,0\n0.5,0.5\n0,0.5\n');
    await app.chooseFiles([file], () => button('Open…').click());
    await forecast.getByText('on a 64 × 64 grid').waitFor();
    await button('Run scan and reconstruct').click();
    await map.waitFor({ state: 'detached' });
    const { value } = await page.evaluate(() => window.resolvent.call('session.view', {}));
    expect(value.items.map(({ kind }) => kind)).toEqual(['plan', 'plan', 'capture', 'result']);
    expect(value.items[3]).toMatchObject({ operation: 'superres', parent: value.items[2].id });

    await page.getByRole('navigation').getByRole('button', { name: 'Scan' }).click();
    await page
      .getByRole('region', { name: 'Scans in this session' })
      .getByText('PSNR (dB)')
      .waitFor();
    await button('Take dark first').click();
    await page.getByText('The scan will have no flat.').waitFor();
    await set('Time budget', 0.1);
    await button('Find the best plan').click();
    await button('Use this plan').click();
    await forecast.getByText('100 ms').waitFor();
    await page.getByText(/taken with another exposure/).waitFor();
    await field('Whole-pixel steps').click();
    await page.getByRole('heading', { name: /dithered/ }).waitFor();
    expect(await app.accessibilityFindings()).toEqual([]);
    expect(app.errors).toEqual([]);
  });
});
