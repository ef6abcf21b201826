import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { setTimeout as delay } from 'node:timers/promises';
import type { Program } from '../../../../core/device/driver';

/** A program has this long to end by itself, and then this long after an interrupt, to park its hardware. */
const [EXIT_WAIT_MS, INTERRUPT_WAIT_MS] = [2000, 1000];
export const PROGRAM_END_MS = EXIT_WAIT_MS + INTERRUPT_WAIT_MS;
/** A child of the program may hold its pipes open, so their end is awaited only this long. */
const DRAIN_MS = 200;
const ERROR_TAIL = { characters: 600, lines: 4 };
/** In a group of its own, the program misses the terminal's Ctrl+C, and can be ended with its children. */
const HAS_GROUPS = process.platform !== 'win32';

const START_FAILURES: Readonly<Partial<Record<string, string>>> = {
  ENOENT: 'it was not found',
  EACCES: 'it may not be executed',
};

export interface ProcessListener {
  line(text: string): void;
  /** A line has outgrown the limit, and is dropped. */
  overflow(): void;
  /** @param how Completes "The program …". */
  ended(how: string): void;
}

/** A running program, as lines of text each way. No shell is involved. */
export class ProgramProcess {
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly ended: Promise<void>;
  private unfinished = '';
  private errors = '';

  constructor(
    { file, words, folder }: Program,
    private readonly maxLineLength: number,
    private readonly listener: ProcessListener,
  ) {
    // Python holds back what it prints to a pipe, which is the commonest cause of a stall.
    const env = { ...process.env, PYTHONUNBUFFERED: '1' };
    const child = spawn(file, words, { cwd: folder, env, detached: HAS_GROUPS, windowsHide: true });
    this.child = child;
    // A broken pipe means that the program has ended, which is reported with its cause.
    child.stdin.on('error', () => undefined);
    child.stdout.setEncoding('utf8').on('data', (text: string) => this.take(text));
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      this.errors = (this.errors + text).slice(-ERROR_TAIL.characters);
    });
    this.ended = this.awaitEnd().then((how) => {
      this.take('\n');
      listener.ended(how);
    });
  }

  /** The last lines of its standard error, as one. */
  get errorTail(): string {
    const lines = this.errors.split('\n').map((line) => line.trim());
    const worded = lines.filter((line) => /[\p{L}\p{N}]/u.test(line));
    return worded.slice(-ERROR_TAIL.lines).join(' | ');
  }

  /** What it has printed since its last line break. */
  get unfinishedLine(): string {
    return this.unfinished;
  }

  send(line: string): void {
    this.child.stdin.write(`${line}\n`);
  }

  /** Closes its input; then, if it stays, interrupts it; then kills it. */
  async end(): Promise<void> {
    this.child.stdin.end();
    if (await this.endsWithin(EXIT_WAIT_MS)) return;
    this.signal('SIGINT');
    if (await this.endsWithin(INTERRUPT_WAIT_MS)) return;
    this.signal('SIGKILL');
    await this.ended;
  }

  private awaitEnd(): Promise<string> {
    const { child } = this;
    return new Promise((resolve) => {
      const report = (code: number | null, signal: string | null): void =>
        resolve(signal ? `was ended by ${signal}` : `ended with exit code ${code}`);
      child.on('error', ({ code = '', message }: NodeJS.ErrnoException) =>
        resolve(`${child.spawnfile} could not be started: ${START_FAILURES[code] ?? message}`),
      );
      child.on('close', report);
      child.on('exit', (code, signal) => setTimeout(report, DRAIN_MS, code, signal).unref());
    });
  }

  private endsWithin(milliseconds: number): Promise<boolean> {
    return Promise.race([this.ended.then(() => true), delay(milliseconds, false, { ref: false })]);
  }

  private signal(name: NodeJS.Signals): void {
    const { pid } = this.child;
    try {
      if (pid) process.kill(HAS_GROUPS ? -pid : pid, name);
    } catch {
      // It has just ended by itself.
    }
  }

  private take(text: string): void {
    const [first, ...rest] = text.split('\n');
    const lines = [this.unfinished + first, ...rest];
    this.unfinished = lines.pop() ?? '';
    for (const line of lines) if (line.trim() !== '') this.listener.line(line.trim());
    if (this.unfinished.length <= this.maxLineLength) return;
    this.unfinished = '';
    this.listener.overflow();
  }
}
