import { existsSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { valuesSchema } from '../../../api/schemas';
import { imageOf } from '../../../core/data/dataset';
import type { Plane, Size } from '../../../core/data/plane';
import { greyOf } from '../../../core/data/raster';
import { SUBJECTS } from '../../../core/device/driver';
import { PATTERNS } from '../../../core/scan/patterns';
import { LAYOUTS, ORDERS, valuesPerCoefficient } from '../../../core/walsh/readout';
import { checked, checkVersion, readJson, writeJson } from '../../session/files';
import { loadDataset, storeDataset } from '../../session/stored-dataset';
import { PROGRAM_VERSION } from '../../system/version';

const CAPTURE_FORMAT = 'resolvent-capture';
/** Version 2 added real readings, whose full scale may be unknown. */
const CAPTURE_VERSION = 2;
/** A manifest that promises more is damaged, and must not set the size of an allocation. */
const MAX_CELLS = 2 ** 24;

export const CAPTURE_FILES = {
  manifest: 'capture.json',
  frames: 'frames.bin',
  events: 'events.jsonl',
  scene: 'scene.f32',
  dark: 'dark.f32',
  flat: 'flat.f32',
} as const;

const count = z.int().positive();
const size = { width: count, height: count };
const calibration = z.object({ item: z.string(), frames: count }).optional();

const headerSchema = z.object({ format: z.literal(CAPTURE_FORMAT), version: count });

const formatSchema = z
  .object({
    ...size,
    basis: z.string(),
    order: z.enum(ORDERS),
    layout: z.enum(LAYOUTS),
    readingCount: count,
    readingType: z.literal('float64').optional(),
    valuePerCount: z.number().positive(),
  })
  .refine(({ width, height, basis, readingCount }) => {
    const cells = width * height;
    return cells <= MAX_CELLS && readingCount <= cells * valuesPerCoefficient(basis);
  });

const manifestSchema = z.object({
  driver: z.string(),
  subject: z.enum(SUBJECTS),
  /** A picture that is not built in has a copy of this size in the folder. */
  scene: z.object({ name: z.string(), copy: z.object(size).optional() }).optional(),
  device: valuesSchema,
  recording: z.object({ frames: count, average: count, timeout: z.number().positive() }),
  profile: z.object({
    format: formatSchema,
    framePeriod: z.number().nonnegative(),
    valueUnit: z.string(),
    fullScale: z.number().positive().optional(),
    noise: z
      .object({ floor: z.number().nonnegative(), perSignal: z.number().nonnegative() })
      .optional(),
    optics: z.record(z.string(), z.union([z.number(), z.string()])),
  }),
  plan: z
    .object({
      name: z.string(),
      factor: count,
      pattern: z.enum([...PATTERNS, 'custom']),
      positions: z
        .array(z.object({ dx: z.number(), dy: z.number() }))
        .min(1)
        .readonly(),
    })
    .optional(),
  calibrations: z.object({ dark: calibration, flat: calibration }),
  /** From its preparation, such as a calibration that was passed over. */
  warnings: z.array(z.string()).optional(),
});

/** Written once, before the first frame. With the frames, it is all that decoding needs. */
export type CaptureManifest = z.output<typeof manifestSchema>;

export function writeCaptureManifest(folder: string, manifest: CaptureManifest): Promise<void> {
  // A capture takes the oldest version that can hold it, so that older programs still open it.
  const { format, fullScale } = manifest.profile;
  const version = format.readingType || fullScale === undefined ? CAPTURE_VERSION : 1;
  const header = { format: CAPTURE_FORMAT, version, program: PROGRAM_VERSION };
  const stored = { ...header, ...manifestSchema.parse(manifest) };
  return writeJson(path.join(folder, CAPTURE_FILES.manifest), stored);
}

export async function readCaptureManifest(folder: string): Promise<CaptureManifest> {
  const file = path.join(folder, CAPTURE_FILES.manifest);
  const stored = await readJson(file);
  const { version } = checked(stored, headerSchema, file);
  checkVersion(version, CAPTURE_VERSION, `The capture ${folder}`);
  return checked(stored, manifestSchema, file);
}

type PictureName = 'scene' | 'dark' | 'flat';

const checksumsSchema = z.object({ checksums: z.array(z.number()) });
const checksumFileOf = (picture: string): string => `${picture}.json`;

/** Captures of the first release have none. */
async function readChecksums(picture: string): Promise<number[] | undefined> {
  const file = checksumFileOf(picture);
  return existsSync(file)
    ? checked(await readJson(file), checksumsSchema, file).checksums
    : undefined;
}

export async function writePicture(folder: string, name: PictureName, plane: Plane): Promise<void> {
  const file = path.join(folder, CAPTURE_FILES[name]);
  const { checksums } = await storeDataset(file, imageOf([plane]));
  await writeJson(checksumFileOf(file), { checksums });
}

export async function readPicture(folder: string, name: PictureName, size: Size): Promise<Plane> {
  const { width, height } = size;
  const shape = { width, height, channelCount: 1, frameCount: 1, sampleType: 'float32' } as const;
  const file = path.join(folder, CAPTURE_FILES[name]);
  const checksums = await readChecksums(file);
  const picture = await loadDataset(file, { ...shape, kind: 'image', metadata: {}, checksums });
  if (picture.kind !== 'image') throw new Error(`${file} was not read as an image.`);
  return greyOf(picture.raster);
}
