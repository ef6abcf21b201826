import type { Command } from 'commander';
import { labHome } from '../../../main/lab/system/home';
import { addCommonOptions, wholeNumberUpTo, type CommonOptions } from '../options';

const HIGHEST_PORT = 65535;

interface ServeOptions extends CommonOptions {
  readonly port?: number;
  readonly open?: boolean;
}

/** The handlers stay, because `npm start` passes on a Ctrl+C that has already arrived directly. */
function stopRequested(): Promise<unknown> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve);
  });
}

async function serve({ port, open, json, threads }: ServeOptions): Promise<void> {
  const { startBrowserHost } = await import('../../browser/server');
  const { openInBrowser } = await import('../../browser/launch');
  const home = labHome();
  const { url, close } = await startBrowserHost({ home, port, threads });
  const stopped = stopRequested();
  const text = `Resolvent is at ${url}\nSessions are kept in ${home}. Press Ctrl+C to stop.`;
  console.log(json ? JSON.stringify({ url, home, warnings: [] }) : text);
  if (open) openInBrowser(url);
  await stopped;
  await close();
}

export function addServeCommand(program: Command): void {
  const command = program
    .command('serve')
    .description('Offer the window to a browser on this machine.')
    .option('--port <number>', 'the port; by default any free one', wholeNumberUpTo(HIGHEST_PORT))
    .option('--open', 'open the address in your browser');
  addCommonOptions(command).action(serve);
}
