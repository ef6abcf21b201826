import path from 'node:path';
import { str as crc32 } from 'crc-32';
import { z } from 'zod';
import { valuesSchema } from '../../api/schemas';
import type { Item } from '../../api/session';
import type { Dataset } from '../../core/data/dataset';
import { SAMPLE_ARRAYS, type SampleType } from '../../core/data/raster';
import type { Figure, PictureFigure } from '../../core/framework/figure';
import type { Outcome } from '../../core/framework/operation';
import type { RunRecord } from '../../core/framework/recipe';
import { bytesOf } from '../../formats/pixels/samples';
import { checked, damaged, readJson, writeJson } from './files';
import type { Session } from './session';
import { loadDataset, storeDataset, verifyDataset, type DatasetHeader } from './stored-dataset';

const RESULT_FILE = 'result.json';
export const RESULT_DATA_FILE = 'data.bin';
const BEFORE_FILE = 'before.bin';
const MEAN_FILE = 'mean.bin';

/** A `Run` is one of these. */
export interface FinishedRun {
  readonly record: RunRecord;
  readonly outcome: Pick<Outcome, 'result' | 'before' | 'mean'>;
}

interface StoredPicture extends Omit<PictureFigure, 'plane'> {
  readonly plane: { readonly width: number; readonly height: number; readonly base64: string };
}

type StoredFigure = Exclude<Figure, PictureFigure> | StoredPicture;

interface StoredResult {
  readonly record: Omit<RunRecord, 'figures'> & { readonly figures: readonly StoredFigure[] };
  readonly data: DatasetHeader;
  readonly before?: DatasetHeader;
  readonly mean?: DatasetHeader;
}

const headerSchema = z.looseObject({
  kind: z.enum(['image', 'series', 'spectrum', 'table']),
  width: z.int().nonnegative(),
  height: z.int().nonnegative(),
  channelCount: z.int().positive(),
  frameCount: z.int().positive(),
  sampleType: z.enum(Object.keys(SAMPLE_ARRAYS) as SampleType[]),
  metadata: z.looseObject({}),
  axisCount: z.int().positive().optional(),
  checksums: z.array(z.number()).optional(),
});

const resultSchema = z.object({
  record: z.looseObject({
    recipe: z.looseObject({ parameters: valuesSchema, inputs: z.looseObject({}) }),
    summary: z.looseObject({}),
    figures: z.array(z.looseObject({ kind: z.string() })),
    warnings: z.array(z.string()),
  }),
  data: headerSchema,
  before: headerSchema.optional(),
  mean: headerSchema.optional(),
});

/** Of the compact JSON of all the other fields, so that a change of layout does not count. */
const checksumOf = (stored: StoredResult): number => crc32(JSON.stringify(stored)) >>> 0;

function packFigure(figure: Figure): StoredFigure {
  if (figure.kind !== 'picture') return figure;
  const { width, height, data } = figure.plane;
  const base64 = bytesOf(data).toString('base64');
  return { ...figure, plane: { width, height, base64 } };
}

function unpackFigure(figure: StoredFigure): Figure {
  if (figure.kind !== 'picture') return figure;
  const { width, height, base64 } = figure.plane;
  const data = new Float32Array(width * height);
  Buffer.from(data.buffer).write(base64, 'base64');
  return { ...figure, plane: { width, height, data } };
}

/** Fills a result item's folder. It needs no lock, so a job's thread can do it. */
export async function writeResult(folder: string, run: FinishedRun): Promise<void> {
  const { outcome } = run;
  const stored: StoredResult = {
    data: await storeDataset(path.join(folder, RESULT_DATA_FILE), outcome.result),
    before: outcome.before && (await storeDataset(path.join(folder, BEFORE_FILE), outcome.before)),
    mean: outcome.mean && (await storeDataset(path.join(folder, MEAN_FILE), outcome.mean)),
    // Taken last: the frames of a series are computed, and may warn, as they are stored.
    record: { ...run.record, figures: run.record.figures.map(packFigure) },
  };
  await writeJson(path.join(folder, RESULT_FILE), { ...stored, checksum: checksumOf(stored) });
}

/** Stores a run that was made on this thread. */
export function addResult(
  session: Session,
  run: FinishedRun,
  labels: { readonly name: string; readonly parent?: string },
): Promise<Item> {
  const { operation, method } = run.record.recipe;
  const content = { kind: 'result', operation, method, ...labels } as const;
  return session.addItem(content, (folder) => writeResult(folder, run));
}

export interface OpenedResult {
  readonly record: RunRecord;
  readonly hasBefore: boolean;
  readonly hasMean: boolean;
  data(): Promise<Dataset>;
  /** Undefined where "before" is simply the recipe's `data` input. */
  before(): Promise<Dataset | undefined>;
  mean(): Promise<Dataset | undefined>;
  /** Reads every stored sample, and refuses the result if any is damaged. */
  verify(): Promise<void>;
}

/** A combined series that keeps no mean of its own has the mean as its "before". */
function beforeHeaderOf({ record, before, mean }: StoredResult): DatasetHeader | undefined {
  if (!before || mean || record.recipe.operation !== 'series') return before;
  return { ...before, metadata: { ...before.metadata, caption: 'mean of the frames' } };
}

/** Reads the record in a result item's folder. The samples are read on demand. */
export async function readResult(folder: string): Promise<OpenedResult> {
  const file = path.join(folder, RESULT_FILE);
  const content = await readJson(file);
  checked(content, resultSchema, file);
  const { checksum, ...stored } = content as StoredResult & { readonly checksum?: number };
  if (checksum !== undefined && checksum !== checksumOf(stored)) {
    throw damaged(file, 'it does not match its checksum');
  }
  const { record, data, mean } = stored;
  const before = beforeHeaderOf(stored);
  const headers = { [RESULT_DATA_FILE]: data, [BEFORE_FILE]: before, [MEAN_FILE]: mean };
  return {
    record: { ...record, figures: record.figures.map(unpackFigure) },
    hasBefore: before !== undefined,
    hasMean: mean !== undefined,
    data: () => loadDataset(path.join(folder, RESULT_DATA_FILE), data),
    before: async () => before && loadDataset(path.join(folder, BEFORE_FILE), before),
    mean: async () => mean && loadDataset(path.join(folder, MEAN_FILE), mean),
    async verify() {
      for (const [name, header] of Object.entries(headers)) {
        if (header) await verifyDataset(path.join(folder, name), header);
      }
    },
  };
}
