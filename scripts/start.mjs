// `npm start` opens the window, or serves it to a browser where there can be none.
import { runNode } from './start/children.mjs';
import { hasDisplay } from './start/electron.mjs';
import { prepare } from './start/prepare.mjs';
import { runWindow } from './start/window.mjs';

/** @type {(words: string[]) => Promise<number>} */
function serve(words) {
  const canOpen = hasDisplay() && process.stdout.isTTY;
  return runNode('dist/cli.cjs', ['serve', ...(canOpen ? ['--open'] : []), ...words]);
}

/** @type {(words: string[]) => Promise<number>} */
async function start(words) {
  await prepare();
  if (words.includes('--browser')) return serve(words.filter((word) => word !== '--browser'));
  const outcome = await runWindow(words);
  if ('exitCode' in outcome) return outcome.exitCode;
  console.error(`${outcome.obstacle}, so Resolvent is served to a browser instead.`);
  if (outcome.remedy) console.error(outcome.remedy);
  return serve(words);
}

process.exitCode = await start(process.argv.slice(2));
