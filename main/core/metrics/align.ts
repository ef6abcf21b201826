import type { Dataset } from '../data/dataset';
import { describeSize, sameSize, type Plane } from '../data/plane';
import { greyOf, planesOf } from '../data/raster';
import { InputError } from '../input-error';
import { valuesAt } from '../spectra/interpolate';
import { rowOf } from '../spectra/sampling';

/** The channels of an image, or a spectrum as one row. Do not write to them. */
export function channelsOf(dataset: Dataset): Plane[] {
  if (dataset.kind === 'image') return planesOf(dataset.raster);
  if (dataset.kind === 'spectrum') return [rowOf(dataset.y)];
  throw new Error(`A ${dataset.kind} has no channels.`);
}

/**
 * A companion of an image or spectrum, such as its truth or dark frame, sample for sample and
 * channel for channel beside it.
 * @param input The companion's name, for the refusal of one that cannot match.
 */
export function alignedWith(companion: Dataset, like: Dataset, input: string): Plane[] {
  const refuse = (reason: string): never => {
    throw new InputError(`The ${input} file ${reason}.`, input);
  };
  if (companion.kind === 'spectrum' && like.kind === 'spectrum') {
    return [
      rowOf(valuesAt(companion, like.x) ?? refuse("must cover the whole of the data's axis")),
    ];
  }
  if (companion.kind !== 'image' || like.kind !== 'image') {
    return refuse(`must hold one ${like.kind}, but its kind is ${companion.kind}`);
  }
  const { raster } = companion;
  if (!sameSize(raster, like.raster)) {
    refuse(`must be ${describeSize(like.raster)}, but it is ${describeSize(raster)}`);
  }
  if (raster.channels.length === like.raster.channels.length) return planesOf(raster);
  const grey = greyOf(raster);
  return like.raster.channels.map(() => grey);
}
