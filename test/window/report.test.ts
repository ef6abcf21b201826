import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';

import { CurrentSession } from '../../main/lab/session/current-session';
import { HOSTILE, makeSession, readPdf, textOf, writePicture } from '../report/support';
import { scratchFolder } from '../support/cli';
import { inEachHost, until } from './support';

const scratch = scratchFolder();
const picture = writePicture(scratch('picture.csv'));
const NOTES = 'Второй проход.\nλ = 589 nm <b>not bold</b>';

/** A home whose last session has two results, as a returning user's would. */
async function usedHome(home) {
  const ids = await makeSession(scratch(home, 'bench'), picture);
  const current = new CurrentSession(scratch(home), () => undefined);
  await current.open(scratch(home, 'bench'));
  await current.close();
  writeFileSync(scratch(home, 'preferences.json'), JSON.stringify({ welcomed: true }));
  return ids;
}

inEachHost('the Report workspace', (open, host) => {
  test('previews a result, a comparison and the session, and exports each format', async () => {
    const ids = await usedHome(host);
    const app = await open({ home: scratch(host) });
    const { page } = app;
    const preview = page.frameLocator('iframe[title="Preview of the report"]');
    const heading = (name) => preview.getByRole('heading', { name, exact: true }).waitFor();
    const choose = (name) => page.getByRole('radio', { name }).check();
    async function exported(
      format,
      start = () => page.getByRole('button', { name: `Export ${format}` }).click(),
    ) {
      const file = scratch(`${host}.${format.toLowerCase()}`);
      await choose(format);
      await app.saveAs(file, start);
      await page.getByText(/^Exported /).waitFor();
      return readFileSync(file);
    }

    const show = () => page.getByRole('button', { name: 'Report', exact: true }).click();
    await show();
    await heading('By richardson-lucy');
    await choose('By wiener');
    await heading('By wiener');
    await page.getByLabel('Title', { exact: true }).fill(HOSTILE);
    await page.getByLabel('Notes', { exact: true }).fill(NOTES);
    await heading(HOSTILE);
    expect(await preview.locator('.notes').textContent()).toBe(NOTES);
    const pdf = textOf(readPdf(await exported('PDF')).flat());
    for (const part of [HOSTILE, 'λ = 589 nm <b>not bold</b>', '--method wiener']) {
      expect(pdf).toContain(part);
    }
    expect(pdf).not.toContain('richardson-lucy');
    expect(await app.accessibilityFindings()).toEqual([]);

    await choose('Compare');
    await heading('1. Comparison');
    await heading(HOSTILE);
    expect(`${await exported('HTML')}`).toMatch(
      /<h1>Кадр №7 σ &lt;script.*A: Wiener.*B: Richardson/s,
    );
    await page.getByRole('checkbox', { name: 'By wiener' }).uncheck();
    await page.getByText('A comparison needs two results').waitFor();
    expect(await page.getByRole('button', { name: 'Export HTML' }).isDisabled()).toBe(true);

    await choose('Session');
    await heading('1. Overview');
    const numbers = JSON.parse(await exported('JSON', () => app.menu('export-report')));
    expect(numbers).toMatchObject({
      title: HOSTILE,
      notes: NOTES,
      results: ids.map((id) => ({ id })),
    });
    expect(`${await exported('CSV')}`).toContain(`${ids[0]},By wiener,summary,,metrics.psnr,`);
    expect(await app.accessibilityFindings()).toEqual([]);

    await page.getByRole('checkbox', { name: 'By wiener' }).uncheck();
    await choose('PDF');
    await page.getByLabel('Short form').check();
    await preview.getByRole('link', { name: '2. By richardson-lucy' }).click();
    await heading('2. By richardson-lucy');
    expect(readPdf(await exported('PDF'))).toHaveLength(2);

    await page.reload();
    await show();
    const notes = page.getByLabel('Notes', { exact: true });
    await until('the notes to return', async () => (await notes.inputValue()) === NOTES);
    expect(app.errors).toEqual([]);
  });
});
