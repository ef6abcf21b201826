// This goes on in the window of restore.test.ts, because opening one takes longer than it does.
import { expect, test } from 'vitest';
import { drawVolume } from '../../main/core/data/volume';
import { writeDataset } from '../../main/formats';
import { scratchFolder } from '../support/cli';
import { extent, hyperstack, imaged, spots, VOXEL } from '../volumes/support';
import { until } from './support';
import { userOf } from './support/user';

const scratch = scratchFolder();

async function writeStack(file) {
  const size = extent(24, 24, 8);
  const volumes = [drawVolume(size, () => 5), imaged(spots(size, [[6, 12, 4, 9000]]))];
  const channels = [
    { name: 'DAPI', emission: 460 },
    { name: 'GFP', emission: 520 },
  ];
  const stack = hyperstack(
    volumes,
    { times: 1, channels: 2, order: 'ZCT' },
    { ...VOXEL, microscope: { channels } },
  );
  await writeDataset(file, stack, { warn: () => undefined });
  return file;
}

export function aZStack(windowOf, host) {
  test('shows a z-stack in linked sections, and previews the channel on show', async () => {
    const app = windowOf();
    const [{ page }, user] = [app, userOf(app)];
    await app.chooseFiles(await writeStack(scratch(`${host}-cells.tif`)), () =>
      user.button('Open files').click(),
    );
    const side = user.pane(`XZ · ${host}-cells.tif`);
    await page.getByText('x 12, y 12, slice 5').waitFor();
    await side.waitFor();
    const blank = await user.picture(`XZ · ${host}-cells.tif`);
    await page.getByRole('slider', { name: 'Channel', exact: true }).press('End');
    await page.getByText('2 / 2 GFP').waitFor();
    await until(
      'the other channel',
      async () => (await user.picture(`XZ · ${host}-cells.tif`)) !== blank,
    );

    for (const key of ['Shift+ArrowUp', 'Shift+ArrowLeft', 'Enter']) await side.press(key);
    await page.getByText('x 2, y 12, slice 1').waitFor();

    await page.getByRole('radio', { name: 'Pan' }).check();
    await user.field('Preview').check();
    await user.field('PSF').first().selectOption('Widefield microscope');
    await user.pane('Preview').or(user.pane('Before and Preview')).waitFor();
    await user.tab('Details');
    await page.getByText('Widefield, 520 nm at NA 1.4').waitFor();
    await user.button('Projection').click();
    await page.getByText('The brightest voxel along each line of sight').first().waitFor();
    expect(await app.accessibilityFindings()).toEqual([]);
  });
}
