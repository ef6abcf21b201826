import { difference, type Plane } from '../../../../data/plane';
import { greyOf, rasterOf } from '../../../../data/raster';
import { withSensorNoise } from '../../../../deconvolution/model/noise-colour';
import type { Deconvolution } from '../../../../deconvolution/problem';
import {
  findPoints,
  fitGroups,
  type Point,
  type PointField,
} from '../../../../estimation/points/find-points';
import { Layers } from '../../../../estimation/points/layers';
import { Profile } from '../../../../estimation/points/profile';
import type { Context } from '../../../../framework/context';
import { withArena } from '../../../../kernels/arena';
import { noiseFromLine, noiseLineOf } from '../../../../noise/noise-curve';
import { mean } from '../../../../numeric/statistics';
import { inpaint } from '../../../../signal/inpainting';
import { Memory } from '../../memory';
import { glareOfAll } from './glare';

/** The residual beside a source is distrusted by this many times the PSF's measured error. */
const CAUTION = 2;
/** A colour's fluxes and its background are fitted in turn this many times. */
const COLOUR_ROUNDS = 2;

/** A frame divided into its points and all the rest. */
export interface Separation extends PointField {
  /** For each channel: the points with their fluxes there, any foreign light, and the data without both. */
  readonly channels: readonly { points: readonly Point[]; aside?: Plane; rest: Plane }[];
}

/** The mean of the channels, in which a sample is bad if it is bad in any. */
function meanChannel(problems: readonly Deconvolution[]): Deconvolution {
  const [first] = problems;
  if (problems.length === 1) return first;
  const average = (valueOf: (problem: Deconvolution) => number): number =>
    mean(problems.map(valueOf)) / problems.length;
  const line = {
    gain: average((problem) => noiseLineOf(problem).gain),
    intercept: average((problem) => noiseLineOf(problem).intercept),
  };
  const { noise, noiseCurve } = noiseFromLine(
    line,
    Math.sqrt(average((problem) => problem.noise ** 2)),
  );
  const masks = problems.flatMap(({ mask }) => mask ?? []);
  const mask =
    masks.length > 0
      ? { ...masks[0], data: masks[0].data.map((_, i) => +masks.every(({ data }) => data[i])) }
      : undefined;
  const observed = greyOf(rasterOf(problems.map((problem) => problem.observed)));
  return { ...first, observed, mask, noise, noiseCurve };
}

function fitFluxes(layers: Layers, shapes: readonly Point[]): readonly Point[] {
  const points = shapes.map((point) => ({ ...point }));
  for (let round = 0; round < COLOUR_ROUNDS; round++) {
    layers.update(points);
    fitGroups(layers, points, (cutout, group) => {
      const { sources } = cutout.fit(group, () => ['flux']);
      group.forEach((point, index) => (point.flux = sources[index].flux));
      return sources;
    });
  }
  return points;
}

function separate(problems: readonly Deconvolution[], context: Context): Separation {
  const whole = meanChannel(problems);
  const profile = new Profile(whole.psf);
  const field = withArena((arena) => findPoints(new Layers(whole, profile, arena), context));
  const glare = glareOfAll(whole, field.foreign, profile.sigma);
  const points = field.points.filter(
    ({ x, y }) => !glare.has(Math.round(y) * whole.observed.width + Math.round(x)),
  );
  const channels = problems.map((problem) => {
    const observed = inpaint(problem.observed, [...glare]);
    const aside = glare.size > 0 ? difference(problem.observed, observed) : undefined;
    if (points.length === 0) return { points, aside, rest: observed };
    return withArena((arena) => {
      const layers = new Layers({ ...problem, observed }, profile, arena);
      const own = problems.length === 1 ? points : fitFluxes(layers, points);
      layers.update(own);
      return { points: own, aside, rest: layers.withoutSources(CAUTION * field.psf.error) };
    });
  });
  return { ...field, points, channels };
}

const separations = new Memory<Separation>();

/** Places and shapes are decided once, on the mean of the channels. They outlast a change of smoothing. */
export function separatePoints(problems: readonly Deconvolution[], context: Context): Separation {
  const keys = problems.flatMap(({ observed, mask, psf, noise, noiseCurve }) => [
    observed,
    mask,
    psf,
    noise,
    noiseCurve,
  ]);
  return separations.recall(problems[0].observed, keys, context.warn, () =>
    separate(problems.map(withSensorNoise), context),
  );
}
