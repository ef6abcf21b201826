// This goes on in the window of restore.test.ts, because opening one takes longer than it does.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { imageOf } from '../../main/core/data/dataset';
import { writeDataset } from '../../main/formats';
import { moffat, starField } from '../psf/support';
import { scratchFolder } from '../support/cli';
import { userOf } from './support/user';

const scratch = scratchFolder();

export function aTableOfPoints(windowOf, host) {
  test('lists the stars with their errors, rings the chosen one, and saves the table', async () => {
    const app = windowOf();
    const [{ page }, user] = [app, userOf(app)];
    const stars = [18.3, 48.6, 77.1].flatMap((x, i) =>
      [25.2, 70.7].map((y, k) => ({ x, y, height: 1000 * (1 + i + 3 * k) })),
    );
    const file = scratch(`${host}-field.npy`);
    await writeDataset(file, imageOf([starField(96, stars, moffat(4, 4))]), { warn() {} });
    await app.chooseFiles(file, () => user.button('Open files').click());
    await user.inspector.getByText(`${host}-field.npy`).waitFor();
    await user.field('PSF').first().selectOption('Automatic');
    await user.button('Restore').click();
    await user.selected(/field · Restore, automatic/);
    await user.tab('Points');
    const rows = page.getByRole('group', { name: 'Points' }).getByRole('row');
    expect(await rows.nth(1).innerText()).toMatch(/^1\s+77\.\d+ ± 0\.\d+\s+70\.\d+ ± /);
    await rows.nth(2).click();
    const marks = page.locator('.marks').last();
    await marks.locator('circle.chosen').waitFor();
    expect(await marks.locator('circle').count()).toBe(stars.length);

    await app.saveAs(scratch(`${host}-points.csv`), () => user.button('Save as CSV').click());
    const [titles, ...saved] = readFileSync(scratch(`${host}-points.csv`), 'utf8')
      .trim()
      .split('\n');
    expect(titles).toMatch(/^x \(px\),x error \(px\),y \(px\)/);
    expect(saved).toHaveLength(stars.length);
  });
}
