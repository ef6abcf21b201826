import { writeFileSync, mkdirSync } from 'node:fs';
import path from 'node:path';

/** A home whose window opens empty, without making the first sample. */
export function quietHome(folder) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, 'preferences.json'), JSON.stringify({ welcomed: true }));
  return folder;
}

export async function valueOf(app, route, request) {
  const reply = await app.call(route, request);
  if (reply.ok) return reply.value;
  throw new Error(`${route} failed: ${reply.failure.stack ?? reply.failure.message}`);
}

/** Chooses a file in the host's dialog, and gives its grant's token. */
export async function grantInput(app, file) {
  await app.chooseFiles(file, () =>
    app.page.evaluate(() => void (window.chosen = window.resolvent.chooseInput('files'))),
  );
  return app.page.evaluate(async () => (await window.chosen)[0].token);
}

/** Chooses `file` in the host's dialog, and has `write(token)` fill it. Gives the token. */
export async function writeOutput(app, file, write) {
  const choose = (name) => void (window.chosen = window.resolvent.chooseOutput(name, []));
  let token;
  await app.saveAs(file, async () => {
    await app.page.evaluate(choose, path.basename(file));
    token = await app.page.evaluate(async () => (await window.chosen).token);
    await write(token);
    await app.page.evaluate(async () => window.resolvent.deliver(await window.chosen));
  });
  return token;
}
