// Job-side: previews and the frame scrubber ask for the same source many times a second.
import type { Dataset, ImageDataset } from '../../core/data/dataset';
import type { Interpretation } from '../../core/data/read-options';
import type { Context } from '../../core/framework/context';
import type { Source } from '../../core/framework/recipe';
import { InputError } from '../../core/input-error';
import { readResult } from '../session/results';
import { openSource } from '../sources';

const MAX_REMEMBERED = 8;
/** An idle thread must not hold on to large images. */
const FORGET_AFTER_MS = 60_000;

export interface StampedSource extends Source {
  /** Changes whenever the data may have. */
  readonly stamp: string;
  /** Stands for the "before", or the mean, that is stored with the result at this path. */
  readonly before?: boolean | 'mean';
  /** The image itself, where another thread has read it already. */
  readonly known?: { readonly dataset: ImageDataset; readonly warnings: readonly string[] };
}

interface Opened {
  readonly dataset: Dataset;
  readonly warnings: readonly string[];
}

const remembered = new Map<string, Opened>();
let forgetting: NodeJS.Timeout | undefined;

/** Reads a source afresh, unless its image came with it. */
export async function openStamped(
  source: StampedSource,
  interpretation: Interpretation = 'auto',
): Promise<Opened> {
  if (source.known && interpretation === 'auto') return source.known;
  const warnings: string[] = [];
  const dataset = source.before
    ? await (await readResult(source.paths[0]))[source.before === 'mean' ? 'mean' : 'before']()
    : await openSource(source, interpretation, { warn: (message) => warnings.push(message) });
  if (!dataset) throw new InputError(`${source.paths[0]} holds no "before"; open its input.`);
  return { dataset, warnings };
}

/** Gives the same object each time, so that whatever an operation has learnt about it stays valid. */
export async function openRemembered(
  source: StampedSource,
  interpretation: Interpretation = 'auto',
  { warn }: Pick<Context, 'warn'>,
): Promise<Dataset> {
  const key = interpretation + source.stamp;
  const opened = remembered.get(key) ?? (await openStamped(source, interpretation));
  remembered.delete(key);
  remembered.set(key, opened);
  for (const old of [...remembered.keys()].slice(0, -MAX_REMEMBERED)) remembered.delete(old);
  clearTimeout(forgetting);
  forgetting = setTimeout(() => remembered.clear(), FORGET_AFTER_MS).unref();
  opened.warnings.forEach((message) => warn(message));
  return opened.dataset;
}

/** For an image, whose shared copy takes its place. */
export function forget(source: StampedSource): void {
  remembered.delete(`auto${source.stamp}`);
}
