import { readFile } from 'node:fs/promises';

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
