// `npm run screenshots [-- FOLDER]` follows the tutorial in the real window, and takes the manual's pictures.
import path from 'node:path';
import sharp from 'sharp';
import { root } from '../../scripts/build/freshness.mjs';
import { openWindow } from './support/open-window';
import { userOf } from './support/user';

const folder = process.argv[2] ?? path.join(root, 'docs/images');
const PAGE_WIDTH = 900;

const app = await openWindow();
const { page } = app;
const user = userOf(app);

/** Waits for the work under way to end, and for the same picture twice. */
async function settled(part = page) {
  await page.mouse.move(0, 0);
  for (let earlier; ;) {
    await page.waitForTimeout(1000);
    await page.getByRole('progressbar').first().waitFor({ state: 'detached' });
    const picture = await part.screenshot();
    if (earlier?.equals(picture)) return picture;
    earlier = picture;
  }
}

async function save(name, picture, width = PAGE_WIDTH) {
  const file = path.join(folder, `${name}.png`);
  await sharp(picture).resize({ width }).png({ palette: true, effort: 10 }).toFile(file);
  console.log(file);
}

async function residualWith(length) {
  await user.type('Length', `${length}`);
  return settled(page.getByRole('application', { name: /^Image: Residual/ }));
}

async function tryAnotherMethod() {
  await app.menu('show-examples');
  await page.getByRole('button', { name: 'A known smear' }).click();
  await user.selected(/^Restored chart/);
  await settled();
  await user.field('Method').selectOption('Wiener filter');
  await page.getByLabel('View', { exact: true }).selectOption('Residual');
  const residuals = [await residualWith(11), await residualWith(15)];
  await save(
    'tutorial-residuals',
    await sharp(residuals, { join: { across: 2 } })
      .png()
      .toBuffer(),
  );
  await page.getByLabel('View', { exact: true }).selectOption('Image');
  await user.button('Restore').click();
  await user.selected(/Wiener filter/);
}

async function scan() {
  await app.menu('show-scan');
  await page.getByRole('radio', { name: '4', exact: true }).click();
  await save('tutorial-scan', await settled());
  await user.button('Run scan and reconstruct').click();
  await user.selected(/Super-resolve/);
  await save('tutorial-finer', await settled(page.getByRole('application').first()), 600);
}

async function report() {
  await app.menu('show-report');
  await page.getByRole('radio', { name: 'Session' }).check();
  await page.getByLabel('Short form').check();
  await page.getByLabel('Title', { exact: true }).fill('My first session');
  const preview = page.frameLocator('iframe');
  await preview.getByRole('heading', { name: 'My first session' }).waitFor();
  // The overview would show this computer's folders.
  await settled();
  await preview.getByRole('link', { name: /Restored chart/ }).click();
  await save('tutorial-report', await settled());
}

try {
  await user.selected(/^Steadied chart/);
  await save('window', await settled(), 1280);
  await tryAnotherMethod();
  await scan();
  await report();
  if (app.errors.length > 0) throw new Error(app.errors.join('\n'));
} finally {
  await app.close();
}
