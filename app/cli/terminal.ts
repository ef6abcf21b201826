import { quoteExamples } from '../../main/api/display';
import type { JsonObject } from '../../main/core/framework/operation';
import { JobPool } from '../../main/lab/jobs/job-pool';
import type { JobWatcher } from '../../main/lab/workers/job-worker';
import type { Progress } from '../../main/lab/workers/protocol';
import type { CommonOptions } from './options';
import { formatSummary } from './summary-text';

const CLEAR_LINE = '\r\x1b[K';

/** A message can quote a file's name or content, which may hold line breaks or terminal codes. */
export const oneLine = (message: string): string =>
  quoteExamples(message.trim().replace(/\p{Cc}+/gu, ' '));

/** A command's link to the user. Progress and warnings go to standard error. */
export class Terminal implements JobWatcher {
  readonly warnings: string[] = [];
  private readonly interruption = new AbortController();
  readonly signal = this.interruption.signal;

  readonly interrupt = (): void => this.interruption.abort();

  readonly onProgress = ({ fraction, stage = 'Working' }: Progress): void => {
    this.showStatus(`${stage} ${Math.round(100 * fraction)}%`);
  };

  readonly onWarning = (message: string): void => {
    this.warnings.push(message);
    this.showStatus('');
    console.error(`warning: ${oneLine(message)}`);
  };

  showStatus(text: string): void {
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE + text);
  }
}

/**
 * The frame of every command that computes: a job pool, Ctrl+C as cancel, and the summary on
 * standard output, as one JSON object or as text.
 */
export async function runCommand(
  options: CommonOptions,
  work: (jobs: JobPool, terminal: Terminal) => Promise<JsonObject>,
  describe: (summary: JsonObject) => string = formatSummary,
): Promise<void> {
  const jobs = new JobPool({ threads: options.threads });
  const terminal = new Terminal();
  if (options.threads && options.threads > jobs.threads) {
    terminal.onWarning(
      `The address space (ulimit -v) has room for ${jobs.threads} of the ${options.threads} threads.`,
    );
  }
  process.once('SIGINT', terminal.interrupt);
  try {
    const summary = await work(jobs, terminal).finally(() => terminal.showStatus(''));
    const { warnings } = terminal;
    console.log(options.json ? JSON.stringify({ ...summary, warnings }) : describe(summary));
  } finally {
    process.off('SIGINT', terminal.interrupt);
    await jobs.close();
  }
}
