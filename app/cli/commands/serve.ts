import type { Command } from 'commander';
import { programOfCommand } from '../../../main/lab/capture/device/program/command';
import { labHome } from '../../../main/lab/system/home';
import { addCommonOptions, wholeNumberUpTo, type CommonOptions } from '../options';

const HIGHEST_PORT = 65535;

interface ServeOptions extends CommonOptions {
  readonly port?: number;
  readonly open?: boolean;
  readonly program?: string;
}

/** The handlers stay, because `npm start` passes on a Ctrl+C that has already arrived directly. */
function stopRequested(): Promise<unknown> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve);
  });
}

async function serve({ port, open, json, threads, program: command }: ServeOptions): Promise<void> {
  const { startBrowserHost } = await import('../../browser/server');
  const { openInBrowser } = await import('../../browser/launch');
  const home = labHome();
  const program = command === undefined ? undefined : programOfCommand(command);
  const { url, close } = await startBrowserHost({ home, port, threads, program });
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
    .option('--open', 'open the address in your browser')
    .option('--program <command>', 'offer this program as a device in Capture');
  addCommonOptions(command).action(serve);
}
