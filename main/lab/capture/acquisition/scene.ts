import { reduceScene } from '../../../../native-sim/device/projector';
import { SCENES } from '../../../../native-sim/scenes';
import type { Dataset } from '../../../core/data/dataset';
import type { Plane, Size } from '../../../core/data/plane';
import { greyOf } from '../../../core/data/raster';
import { InputError } from '../../../core/input-error';
import { finiteRange } from '../../../core/numeric/statistics';
import type { Context } from '../../../core/framework/context';
import type { Source } from '../../../core/framework/recipe';
import { rowOf } from '../../../core/spectra/sampling';
import { absoluteName, sceneOf } from '../../sources/source-names';
import { openSource } from '../../sources';

/** A built-in scene is drawn with at least this many samples across a cell, and across the field. */
const MIN_SAMPLING = 4;
const MIN_SIDE = 512;
const FINEST_SAMPLING = 8;

export interface LoadedScene {
  /** A built-in scene's name includes the size that it was drawn at. */
  readonly name: string;
  /** From 0 to 1. */
  readonly plane: Plane;
}

/** Gives a built-in scene a size at which a scan's fine cells fall on whole samples. */
function withSize(name: string, sensor: Size, factor: number): string {
  const scene = SCENES.find((candidate) => candidate.name === sceneOf(name));
  if (!scene || (scene.kind === 'spectrum') !== (sensor.height === 1)) return name;
  const forField = Math.min(MIN_SIDE / Math.max(sensor.width, sensor.height), FINEST_SAMPLING);
  const sampling = factor * Math.ceil(Math.max(MIN_SAMPLING, forField) / factor);
  const width = sampling * sensor.width;
  return scene.kind === 'spectrum'
    ? `${name}:${width}`
    : `${name}:${width}x${sampling * sensor.height}`;
}

function planeOf(dataset: Dataset, name: string): Plane {
  if (dataset.kind === 'image') return greyOf(dataset.raster);
  if (dataset.kind === 'spectrum') return rowOf(dataset.y);
  throw new InputError(
    `The scene ${name} is a ${dataset.kind}; give one image or spectrum.`,
    'scene',
  );
}

/** Scales the brightest point to 1. Light cannot be negative or unknown, so such samples are dark. */
function asLight(plane: Plane, name: string, { warn }: Pick<Context, 'warn'>): Plane {
  const { max } = finiteRange(plane.data);
  const data = new Float32Array(plane.data.length);
  let darkened = 0;
  for (let i = 0; i < data.length; i++) {
    const value = plane.data[i];
    if (value > 0 && value <= max) data[i] = value / max;
    else if (value !== 0) darkened++;
  }
  if (darkened > 0)
    warn(
      `The scene ${name} is negative or not finite at ${darkened} of its samples, which are taken as dark.`,
    );
  if (max <= 0) warn(`The scene ${name} has no light, so the frames hold only noise.`);
  return { width: plane.width, height: plane.height, data };
}

/** "Bar target (built in)", or the path of a file. */
export function describeScene(name: string): string {
  const scene = SCENES.find((candidate) => candidate.name === sceneOf(name)?.split(':')[0]);
  return scene ? `${scene.label} (built in)` : name;
}

/** What a simulated sensor of this size will look at. */
export async function loadScene(
  source: Source | undefined,
  sensor: Size,
  factor: number,
  context: Pick<Context, 'warn'>,
): Promise<LoadedScene> {
  const usual = sensor.height === 1 ? 'scene:line-spectrum' : 'scene:text';
  const name = withSize(source?.paths[0] ?? usual, sensor, factor);
  const dataset = await openSource({ ...source, paths: [name] }, 'auto', context);
  const plane = reduceScene(asLight(planeOf(dataset, name), name, context), sensor);
  return { name: absoluteName(name), plane };
}
