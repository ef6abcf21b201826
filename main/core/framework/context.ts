import type { PictureFigure } from './figure';

/** A pure function whose input and output survive a structured clone, so any thread can run it. */
export interface Task<Input, Output> {
  readonly name: string;
  run(input: Input): Output;
}

/** Shared between threads, so a key must name all that its value depends on, and a value must clone. */
export interface Memo {
  get(key: string): unknown;
  set(key: string, value: unknown): void;
}

export type Warn = (message: string) => void;

/** What running code may ask of the job around it. */
export interface Context {
  /** Reports the share done, from 0 to 1. It throws once the job is cancelled, so call it often. */
  progress(fraction: number, stage?: string): void;
  /** Tells the user something that qualifies the result. Repeats are dropped. */
  warn(message: string): void;
  /** Shows a small picture of the work so far, where anyone is watching. Each replaces the last. */
  show(figure: PictureFigure): void;
  /** Where jobs follow each other on the same data, what they would otherwise each work out. */
  readonly memo?: Memo;
  /** How many tasks can usefully be under way at once. */
  readonly threads: number;
  /** Runs a task on a free thread. The task must be listed in `main/lab/jobs/tasks.ts`. */
  runTask<Input, Output>(task: Task<Input, Output>, input: Input): Promise<Output>;
}

/** A context on the calling thread, which only collects its warnings. */
export function localContext(): Context & { readonly warnings: string[] } {
  const warnings: string[] = [];
  return {
    warnings,
    threads: 1,
    progress: () => undefined,
    show: () => undefined,
    warn: (message) => void (warnings.includes(message) || warnings.push(message)),
    runTask: async (task, input) => task.run(input),
  };
}

/** The context for one part of a job, whose progress runs from `start` to `end` of the whole. */
export function partOf(context: Context, start: number, end: number): Context {
  return {
    ...context,
    progress: (fraction, stage) => context.progress(start + fraction * (end - start), stage),
  };
}

/** The context for one of `count` equal parts of a job. */
export function nthPart(context: Context, index: number, count: number): Context {
  return partOf(context, index / count, (index + 1) / count);
}

/**
 * Runs a task on each input and yields the outputs in order. Only a few inputs are drawn ahead,
 * so memory does not grow with their number.
 */
export async function* mapTask<Input, Output>(
  context: Context,
  task: Task<Input, Output>,
  inputs: AsyncIterable<Input> | Iterable<Input>,
): AsyncGenerator<Output> {
  const underWay: Promise<Output>[] = [];
  for await (const input of inputs) {
    const output = context.runTask(task, input);
    // A failure surfaces when its turn comes, and must not count as unhandled before that.
    output.catch(() => undefined);
    underWay.push(output);
    if (underWay.length >= 2 * context.threads) yield* underWay.splice(0, 1);
  }
  yield* underWay;
}
