import { mkdirSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { scratchFolder } from '../support/cli';
import { inEachHost } from './support';
import { quietHome } from './support/lab-steps';

const scratch = scratchFolder();
mkdirSync(scratch('night/inner'), { recursive: true });
for (const name of ['a.csv', 'снимок 1.csv', 'night/f1.csv', 'night/inner/f2.csv']) {
  writeFileSync(scratch(name), '1,2,3\n4,5,6\n7,8,9\n');
}

inEachHost('the bridge', (open, host) => {
  let app;
  beforeAll(async () => void (app = await open({ home: quietHome(scratch(host)) })));

  const chosenNames = () => app.page.evaluate(async () => (await window.chosen).map((g) => g.name));
  const choose = (kind) => () =>
    app.page.evaluate((given) => void (window.chosen = window.resolvent.chooseInput(given)), kind);

  test('names its host and answers an unknown route with a failure', async () => {
    expect(await app.page.evaluate(() => window.resolvent.host)).toBe(host);
    expect(
      await app.page.evaluate(() => window.resolvent.call('nothing', undefined)),
    ).toMatchObject({
      ok: false,
      failure: { kind: 'input', message: 'There is no route named nothing.' },
    });
  });

  test('grants the files and the folder that the user chooses', async () => {
    await app.chooseFiles([scratch('a.csv'), scratch('снимок 1.csv')], choose('files'));
    expect(await chosenNames()).toEqual(['a.csv', 'снимок 1.csv']);
    await app.chooseFolder(scratch('night'), choose('folder'));
    expect(await chosenNames()).toEqual(['night']);
  });

  test('grants dropped files and folders', async () => {
    await app.page.evaluate(() => {
      addEventListener('dragover', (event) => event.preventDefault());
      window.chosen = new Promise((resolve) => {
        function take(event) {
          event.preventDefault();
          event.stopImmediatePropagation();
          resolve(window.resolvent.adoptFiles([...event.dataTransfer.files]));
        }
        addEventListener('drop', take, { capture: true, once: true });
      });
    });
    await app.drop([scratch('a.csv'), scratch('night')]);
    expect(await chosenNames()).toEqual(['a.csv', 'night']);
    expect(app.errors).toEqual([]);
  });

  if (host !== 'browser') return;

  test('says so when the server has gone, and fails each call', async () => {
    expect(await app.driver.server.stop()).toBe(0);
    await app.page.getByRole('alert').getByText('The link to Resolvent is lost').first().waitFor();
    expect(await app.call('session.view')).toMatchObject({ ok: false });
    await app.chooseFiles(scratch('a.csv'), () => app.menu('open-files'));
    await app.page.getByText('The link to Resolvent is lost').nth(1).waitFor();
    expect(await app.page.getByText('Something went wrong').count()).toBe(0);
  });
});
