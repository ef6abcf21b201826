import { readFile } from 'node:fs/promises';

const ANSWER_DEADLINE_MS = 5000;

/** The places of these fields in /proc/PID/stat, counted from after the command's name. */
const STATE_FIELD = 0;
const START_FIELD = 19;

async function processFields(pid: number): Promise<string[] | undefined> {
  const stat = await readFile(`/proc/${pid}/stat`, 'utf8').catch(() => undefined);
  return stat?.slice(stat.lastIndexOf(')') + 2).split(' ');
}

/** Tells a process from a later one with the same number, where the system says. */
export async function startOfProcess(pid: number): Promise<string | undefined> {
  return (await processFields(pid))?.[START_FIELD];
}

/** Whether a process of this computer runs, and if `started` is given, whether it is still that one. */
export async function isRunning(pid: number, started?: string): Promise<boolean> {
  const fields = await processFields(pid);
  if (fields)
    return fields[STATE_FIELD] !== 'Z' && [undefined, fields[START_FIELD]].includes(started);
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** What one of the system's own programs prints, or nothing if it fails. */
export async function askSystem(program: string, words: readonly string[]): Promise<string> {
  const { execFile } = await import('node:child_process');
  const env = { ...process.env, LC_ALL: 'C', TZ: 'UTC' };
  const options = { env, timeout: ANSWER_DEADLINE_MS, windowsHide: true };
  return new Promise((resolve) => {
    execFile(program, words, options, (error, text) => resolve(error ? '' : text.trim()));
  });
}

/** In milliseconds since 1970, if the system says. It starts a program, and so may take a second. */
export async function startTimeOfProcess(pid: number): Promise<number | undefined> {
  if (!Number.isInteger(pid)) return undefined;
  const script = `(Get-Process -Id ${pid}).StartTime.ToUniversalTime().ToString('r')`;
  const answer =
    process.platform === 'win32'
      ? await askSystem('powershell.exe', ['-NoProfile', '-NonInteractive', '-Command', script])
      : await askSystem('ps', ['-o', 'lstart=', '-p', String(pid)]);
  return Date.parse(answer.replace(/( GMT)?$/, ' GMT')) || undefined;
}
