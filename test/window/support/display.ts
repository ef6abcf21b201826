import { spawn } from 'node:child_process';
import { hasDisplay } from '../../../scripts/start/electron.mjs';
import { firstLine, stopProcess } from './processes';

const SCREEN = '2200x1300x24';

/** The user's display, or else a virtual one. Gives the variables that select it. */
export async function openDisplay() {
  if (hasDisplay()) return { environment: {}, close: async () => {} };
  // With -displayfd, Xvfb takes a free number and prints it once it is ready.
  const words = ['-displayfd', '1', '-screen', '0', SCREEN, '-nolisten', 'tcp', '-noreset'];
  const server = spawn('Xvfb', words);
  const environment = { DISPLAY: `:${await firstLine(server)}` };
  return { environment, close: () => stopProcess(server) };
}
