// Under `ulimit -v`, Node needs options that it takes only at its start, so it is started again.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ADDRESS_SPACE_LIMIT, allowanceFor } from '../../main/lab/system/address-space';
import { EXIT } from './exit';

const PAGE_BYTES = 65536;
const STOP_SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP'];
/** How V8 and the C library end a process that gets no more address space. */
const CRASH_SIGNALS: readonly NodeJS.Signals[] = ['SIGABRT', 'SIGTRAP', 'SIGILL', 'SIGSEGV'];

function nodeOptions(): string[] {
  const pages = Math.floor(allowanceFor().memoryBytes / PAGE_BYTES);
  // Without the trap handler, code checks its own bounds, and a memory needs no guard regions.
  return ['--disable-wasm-trap-handler', `--wasm-max-mem-pages=${pages}`];
}

/** Runs the same command in a Node that reserves less, and ends as that does. */
export async function relaunch(mark: string): Promise<void> {
  const words = [...nodeOptions(), ...process.execArgv, ...process.argv.slice(1)];
  // The C library would reserve 64 MB for each thread that allocates.
  const env = { MALLOC_ARENA_MAX: '2', ...process.env, [mark]: String(process.pid) };
  const child = spawn(process.execPath, words, { env, stdio: 'inherit' });
  const forward = (signal: NodeJS.Signals): void => {
    // Ctrl+C reaches the child directly.
    if (signal !== 'SIGINT' || !process.stdin.isTTY) child.kill(signal);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, forward);
  const [code, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals];
  for (const stop of STOP_SIGNALS) process.off(stop, forward);
  if (code !== null) process.exitCode = code;
  else if (CRASH_SIGNALS.includes(signal)) explainCrash(signal);
  else process.kill(process.pid, signal);
}

function explainCrash(signal: NodeJS.Signals): void {
  const gigabytes = (ADDRESS_SPACE_LIMIT / 2 ** 30).toFixed(1);
  console.error(
    `error: Node stopped (${signal}), most likely because its address space is limited to ` +
      `${gigabytes} GB; raise the limit (ulimit -v), or crop the data.`,
  );
  process.exitCode = EXIT.badInput;
}
