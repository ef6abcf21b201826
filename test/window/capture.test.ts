import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/cli';
import { inEachHost, until } from './support';

const inScratch = scratchFolder();
const RAMP_DEVICE = path.resolve(import.meta.dirname, '../capture/ramp-device.mjs');

inEachHost('the Capture workspace', (open, host) => {
  test('shows the sensor live, calibrates, survives a disconnection and resumes', async () => {
    const home = inScratch(host);
    mkdirSync(home);
    writeFileSync(path.join(home, 'preferences.json'), JSON.stringify({ welcomed: true }));
    const app = await open({ home });
    const { page } = app;
    const button = (name) => page.getByRole('button', { name, exact: true });
    const meters = page.getByRole('region', { name: 'Meters' });
    const meterShows = (label, pattern) =>
      until(`${label} to match ${pattern}`, async () =>
        pattern.test(await meters.locator(`dt:text-is("${label}") + dd`).innerText()),
      );
    async function set(label, value) {
      await page.getByLabel(label, { exact: true }).fill(String(value));
      await page.getByLabel(label, { exact: true }).press('Enter');
    }

    await page.getByRole('navigation').getByRole('button', { name: 'Capture' }).click();
    await button('Start the live view').click();
    await meterShows('Frame rate', /^[1-9].* Hz$/);
    await meterShows('Brightest cell', /^7\d% full$/);
    expect(
      await page.getByRole('application', { name: /Decoded image|Coefficients/ }).count(),
    ).toBe(2);

    await set('Size', '60x60');
    await page.getByText(/does not suit the walsh basis/).waitFor();
    expect(await button('Record').isDisabled()).toBe(true);
    await set('Size', '32x32');

    await button('Light').click();
    await set('Exposure', 30);
    await meterShows('Saturation', /% of cells/);
    await page.getByRole('button', { name: /reset Light/ }).click();
    await meterShows('Saturation', /none/);
    await button('Take dark').click();
    await meterShows('Calibration', /^dark$/);

    await set('Exposure', 5);
    await page.getByText(/The dark “Dark” is not applied/).waitFor();
    await button('Use its settings').click();
    await page.getByText(/is not applied/).waitFor({ state: 'detached' });
    await meterShows('Calibration', /^dark$/);
    expect(await page.getByLabel('Coefficients read', { exact: true }).inputValue()).toBe('100');

    await page.getByRole('img', { name: 'Histogram' }).waitFor();
    await set('White level', 123_456);
    await button('Auto').and(page.locator('[aria-pressed=false]')).waitFor();
    await page.getByRole('radio', { name: 'Line profile' }).check();
    await page.getByRole('img', { name: 'Line profile' }).locator('canvas').waitFor();

    await button('Recording').click();
    await set('Frames', 6);
    await set('Average', 2);
    await button('Faults').click();
    await set('Disconnect after', 8);
    await button('Record').click();
    await page.getByText('The device has disconnected.').waitFor();
    await page.getByText('Frame 1 of 4').waitFor();
    expect(await app.accessibilityFindings()).toEqual([]);

    await button('Resume').click();
    await page.getByText('Frame 1 of 6').waitFor();
    await meterShows('Averaged', /^2 exposures$/);
    expect(await button('Resume').count()).toBe(0);

    await page.getByRole('button', { name: /reset Faults/ }).click();
    await set('Frames', 500_000);
    await button('Record').click();
    await page.getByText(/Recording [1-9]\d* of 1000000/).waitFor();
    await button('Stop').click();
    await button('Resume').waitFor();

    await page.getByLabel('Device', { exact: true }).selectOption('program');
    const program = page.getByLabel('Program', { exact: true });
    expect(await program.isDisabled()).toBe(host === 'browser');
    if (host === 'electron') {
      await set('Size', '8x8');
      await app.chooseFiles(RAMP_DEVICE, () => button('Live view').click());
      await meterShows('Brightest cell', /^24\s*$/);
      await button('Take dark').click();
      await meterShows('Calibration', /^dark$/);
      await button('Record').click();
      await page.getByText('Ramp', { exact: true }).waitFor();
      expect(await program.innerText()).toBe('node ramp-device.mjs');
      expect(await app.accessibilityFindings()).toEqual([]);
    }
    expect(app.errors).toEqual([]);
  });
});
