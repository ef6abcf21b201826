import { z } from 'zod';
import type { Findings, Tile } from '../../core/display';
import type { Figure, PictureFigure } from '../../core/framework/figure';
import type { JsonObject, OperationInfo } from '../../core/framework/operation';
import type { RunRecord } from '../../core/framework/recipe';
import type { PsfModel } from '../../core/psf/models';
import type { FileFilter } from '../bridge';
import type { DataView, StackSections, Thumbnail } from '../data-view';
import { keptSchema } from '../kept';
import { route } from '../route';
import { draftSchema as draft, readOptionsSchema } from '../schemas';
import type { SessionDetails, SessionView } from '../session';

const nothing = z.object({});
const id = z.string();
const token = z.string();
/** Chosen by the caller, who then knows the job's progress events and can cancel it. */
const job = z.string();
const labels = { name: z.string().trim().min(1).optional(), notes: z.string().optional() };
const [index, length] = [z.int().nonnegative(), z.int().positive()];
const region = z.object({ left: index, top: index, width: length, height: length });

export const preferencesSchema = z.object({
  theme: z.enum(['light', 'dark']).optional(),
  livePreview: z.boolean().optional(),
  /** In CSS pixels. */
  dockHeight: z.number().nonnegative().optional(),
  /** Of the whole interface, in the desktop window. A browser keeps its own. */
  zoom: z.number().min(0.5).max(2).optional(),
  /** The opening sample has been shown. */
  welcomed: z.boolean().optional(),
});

/** The data of an item or of a recent preview or, with `before`, what it was made from. */
const dataRef = z.object({
  of: z.union([id, z.int()]),
  before: z.union([z.boolean(), z.literal('mean')]).optional(),
  frame: index.optional(),
});

const cut = z.union([z.object({ x: index, y: index, z: index }), z.literal('maximum')]);
const derivation = z.enum(['fourier', 'edges', 'residual']);
const depth = z.literal([8, 16, 32]);

export type Preferences = z.output<typeof preferencesSchema>;
export type Draft = z.output<typeof draft>;
export type DataRef = z.output<typeof dataRef>;
export type Derivation = z.output<typeof derivation>;
export type Depth = z.output<typeof depth>;

export interface ExampleInfo {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  /** What to try once it is open. */
  readonly hint: string;
  readonly operation: string;
}

export interface Catalogue {
  readonly operations: readonly OperationInfo[];
  readonly psfModels: readonly PsfModel[];
  readonly examples: readonly ExampleInfo[];
}

export type { Findings };

export interface ResultDetails extends Findings {
  /** Makes the result again. Defaults are left out, and so is data that has been removed. */
  readonly draft: Draft;
  readonly recipe: RunRecord['recipe'];
  readonly commandLine: string;
}

export interface Preview extends Findings {
  /** For a `DataRef`. */
  readonly id: number;
  readonly view: DataView;
  /** Where "before" is not simply the data. */
  readonly before?: DataView;
  readonly mean?: DataView;
  /** False where only the region that was asked for has been computed. */
  readonly whole: boolean;
  /** It is part of a volume, and has sections. */
  readonly isVolume: boolean;
}

export interface PsfDescription {
  /** As in a summary's `psf`. */
  readonly facts: JsonObject;
  readonly figures: readonly Figure[];
  readonly warnings: readonly string[];
}

export interface DerivedView {
  readonly title: string;
  readonly tile: Tile;
}

export interface ExportFormat extends FileFilter {
  readonly depths: readonly Depth[];
}

export interface SourceState {
  /** A file is no longer where it was. */
  readonly missing: boolean;
  readonly fileCount: number;
}

export interface SessionEntry extends SessionDetails {
  readonly key: string;
  /** For the user to read. No route takes it back. */
  readonly place: string;
}

export const workbenchRoutes = {
  'preferences.read': route(nothing).returns<Preferences>(),
  'preferences.write': route(preferencesSchema).returns<undefined>(),
  catalogue: route(nothing).returns<Catalogue>(),

  'session.view': route(nothing).returns<SessionView>(),
  'session.list': route(nothing).returns<SessionEntry[]>(),
  'session.create': route(z.object({ name: labels.name.unwrap() })).returns<undefined>(),
  'session.reopen': route(z.object({ key: z.string() })).returns<undefined>(),
  'session.open': route(z.object({ token })).returns<undefined>(),
  'session.annotate': route(z.object(labels)).returns<undefined>(),
  /** Replaces the parts that are given. `key` names the session that they are meant for. */
  'session.keep': route(
    z.object({ key: z.string(), parts: keptSchema.partial() }),
  ).returns<undefined>(),
  /** Deletes the removed items for good. */
  'session.purge': route(nothing).returns<undefined>(),

  /** Adds the files as one source, and gives its id. A file that is there already is not added. */
  'source.add': route(z.object({ tokens: z.array(token).min(1) })).returns<string>(),
  'source.configure': route(z.object({ id, options: readOptionsSchema })).returns<undefined>(),
  'source.inspect': route(z.object({ id })).returns<SourceState>(),
  /** Adds each file of a folder or a series as a source of its own, and gives their ids. */
  'source.split': route(z.object({ id })).returns<string[]>(),
  /** Points a source at its files' new place. Gives the ids of all that were found there. */
  'source.relocate': route(z.object({ id, tokens: z.array(token).min(1) })).returns<string[]>(),
  'item.annotate': route(z.object({ id, ...labels })).returns<undefined>(),
  /** The item stays in the session's folder until that is purged. */
  'item.remove': route(z.object({ id })).returns<undefined>(),
  'item.putBack': route(z.object({ id })).returns<undefined>(),
  'item.thumbnail': route(z.object({ id })).returns<Thumbnail>(),
  'item.formats': route(z.object({ id })).returns<ExportFormat[]>(),
  /** Gives the warnings. */
  'item.export': route(z.object({ job, id, token, depth: depth.optional() })).returns<string[]>(),
  /** Writes each into a folder, under its own name. No file is replaced. */
  'items.export': route(
    z.object({
      job,
      ids: z.array(id).min(1),
      token,
      extension: z.string().regex(/^\w+$/),
      depth: depth.optional(),
    }),
  ).returns<{ written: number; warnings: string[] }>(),
  /** Writes a table of a result or of a recent preview as CSV. */
  'table.export': route(
    z.object({ of: dataRef.shape.of, table: z.string(), token }),
  ).returns<undefined>(),
  'result.details': route(z.object({ id })).returns<ResultDetails>(),

  'data.view': route(dataRef).returns<DataView>(),
  'data.tile': route(z.object({ data: dataRef, region })).returns<Tile>(),
  /** Of the volume that holds the frame, through a voxel or as maximum projections. */
  'data.sections': route(z.object({ data: dataRef, where: cut })).returns<StackSections>(),
  'data.derive': route(
    z.object({ data: dataRef, region, derivation, ofMean: z.boolean().optional() }),
  ).returns<DerivedView>(),

  /** The PSF that a draft would use, and its transfer function. */
  'draft.psf': route(draft.extend({ job: job.optional() })).returns<PsfDescription>(),
  /** Writes that PSF, and gives the warnings. */
  'draft.savePsf': route(z.object({ job, draft, token })).returns<string[]>(),
  /** Cancels the preview before it. Of a z-stack, it takes the volume that holds `frame`. */
  'draft.preview': route(
    z.object({ job, draft, region: region.optional(), frame: index.optional() }),
  ).returns<Preview>(),
  /** Gives the id of the result, as `example.run` does. */
  'draft.run': route(z.object({ job, draft, queued: z.boolean().optional() })).returns<string>(),
  'example.run': route(z.object({ job, name: z.string() })).returns<string>(),
  'job.cancel': route(z.object({ job })).returns<undefined>(),
};

export type WorkbenchEvent =
  | { readonly type: 'session'; readonly session: SessionView }
  | {
      readonly type: 'job-progress';
      readonly job: string;
      readonly fraction: number;
      readonly stage?: string;
      /** A picture of the work so far, where there is a new one. */
      readonly figure?: PictureFigure;
    };
