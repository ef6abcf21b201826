import type { DataRef } from '../../../api/routes/workbench';
import type { Plane } from '../../../core/data/plane';
import { CancelledError, InputError } from '../../../core/input-error';
import type { Figure, TableFigure } from '../../../core/framework/figure';
import type { Source } from '../../../core/framework/recipe';
import type { LabParts } from '../lab';
import { findItemAt } from '../../session/read-session';
import { readResult } from '../../session/results';
import { presentSource, sourceOf } from './drafts';
import type { Frame } from '../../views/frames';
import type { StampedSource } from '../../views/remembered';
import type { HeldStack } from '../../views/stacks';
import { stampSource } from '../../views/stamp';

const MAX_BYTES = 512e6;
/** Before and after are kept whatever their size. */
const MIN_FRAMES = 2;
const MAX_FRAMES = 64;
/** The one on show, and those on their way to the window. */
const KEPT_PREVIEWS = 3;
/** Those whose result, blurred by their `psf` figure, should give back their data. */
const DECONVOLUTIONS = ['restore', 'compare'];

export interface HeldPreview {
  readonly operation: string;
  readonly figures: readonly Figure[];
  readonly after: Frame;
  /** A frame of its own, or the item that the preview was made from. */
  readonly before: Frame | string;
  readonly mean?: Frame;
}

interface Entry {
  readonly loading: Promise<Frame>;
  frame?: Frame;
}

function bytesOf({ frame }: Entry): number {
  const arrays = frame?.pixels?.raster.channels ?? [];
  return arrays.reduce((total, samples) => total + samples.byteLength, 0);
}

/** A preview's volume stands alone, so its frames are its slices. */
function withSlice(frame: Frame, { slices, region }: HeldStack, z: number): Frame {
  return { ...frame, pixels: { raster: slices[Math.min(z, slices.length - 1)], region } };
}

/**
 * The frames that the window has looked at lately. Their pixels are in shared memory, so the main
 * thread only passes them between jobs and never reads them.
 */
export class FrameStore {
  private readonly entries = new Map<string, Entry>();
  private readonly previews = new Map<number, HeldPreview>();
  private lastPreview = 0;

  constructor(private readonly lab: LabParts) {
    lab.session.beforeLeaving(() => {
      this.entries.clear();
      this.previews.clear();
    });
  }

  hold(preview: HeldPreview): number {
    this.previews.set(++this.lastPreview, preview);
    this.previews.delete(this.lastPreview - KEPT_PREVIEWS);
    return this.lastPreview;
  }

  async frame({ of, before, frame = 0 }: DataRef): Promise<Frame> {
    if (typeof of === 'number') {
      const preview = this.preview(of);
      const found = before === 'mean' ? preview.mean : preview[before ? 'before' : 'after'];
      if (!found)
        throw new InputError('The preview is not made from several frames, so it has no mean.');
      if (typeof found === 'string') return this.frame({ of: found });
      return found.stack ? withSlice(found, found.stack, frame) : found;
    }
    if (before) return this.frameBefore(of, before, frame);
    return this.load(await stampSource(sourceOf(await this.lab.session.get(), of)), frame);
  }

  /** The PSF that a result or a preview has removed, if any. */
  async removedPsf(of: DataRef['of']): Promise<Plane | undefined> {
    const { operation, figures } = typeof of === 'number' ? this.preview(of) : await this.runOf(of);
    const figure = figures.find(({ id }) => id === 'psf');
    const applies = DECONVOLUTIONS.includes(operation) && figure?.kind === 'picture';
    return applies ? figure.plane : undefined;
  }

  async table(of: DataRef['of'], id: string): Promise<TableFigure> {
    const { figures } = typeof of === 'number' ? this.preview(of) : await this.runOf(of);
    const figure = figures.find((each) => each.id === id);
    if (figure?.kind === 'table') return figure;
    throw new InputError(`The result has no table "${id}".`);
  }

  /** A source for a job, with its image if that has been read already. */
  async stamped(source: Source): Promise<StampedSource> {
    const stamped = await stampSource(source);
    const { view, pixels } = this.entries.get(`0${stamped.stamp}`)?.frame ?? {};
    if (!pixels || view?.shape.kind !== 'image') return stamped;
    const dataset = { kind: 'image', raster: pixels.raster, metadata: view.metadata } as const;
    return { ...stamped, known: { dataset, warnings: view.warnings } };
  }

  private preview(id: number): HeldPreview {
    const preview = this.previews.get(id);
    if (preview) return preview;
    throw new CancelledError();
  }

  private async runOf(id: string): Promise<Pick<HeldPreview, 'operation' | 'figures'>> {
    const { record } = await readResult((await this.lab.session.get()).folderOf(id));
    return { operation: record.recipe.operation, figures: record.figures };
  }

  private async frameBefore(id: string, which: true | 'mean', index: number): Promise<Frame> {
    const session = await this.lab.session.get();
    const { kind, name } = session.item(id);
    if (kind !== 'result') throw new InputError(`${name} is not a result, so it has no "before".`);
    const { record, hasBefore, hasMean } = await readResult(session.folderOf(id));
    if (which === 'mean' && !hasMean) throw new InputError(`${name} keeps no mean of frames.`);
    if (hasBefore) {
      const stored = await this.load(await stampSource(sourceOf(session, id), which), index);
      return { ...stored, view: { ...stored.view, hasMean } };
    }
    const input = record.recipe.inputs.data;
    const now = presentSource(session, input);
    const source = await stampSource(now);
    const frame = await this.load(source, index);
    // Moving a file may change its date, and its contents were checked when it was found again.
    const hasMoved = now.paths[0] !== input.paths[0] || (await findItemAt(now.paths[0]));
    if (hasMoved || source.modified <= Date.parse(record.finishedAt) + 1) return frame;
    const changed = `${input.paths[0]} was modified after this result was made.`;
    return { ...frame, view: { ...frame.view, warnings: [changed] } };
  }

  private async load(source: StampedSource, index: number): Promise<Frame> {
    const key = `${index}${source.stamp}`;
    const entry = this.entries.get(key) ?? {
      loading: this.lab.jobs
        .run('loadFrame', { source, index })
        .then((frame) => ({ ...frame, source })),
    };
    this.entries.delete(key);
    this.entries.set(key, entry);
    try {
      return (entry.frame = await entry.loading);
    } catch (error) {
      this.entries.delete(key);
      throw error;
    } finally {
      this.evict();
    }
  }

  private evict(): void {
    let bytes = 0;
    [...this.entries].reverse().forEach(([key, entry], age) => {
      bytes += bytesOf(entry);
      const isExcess = age >= MAX_FRAMES || (age >= MIN_FRAMES && bytes > MAX_BYTES);
      if (isExcess) this.entries.delete(key);
    });
  }
}
