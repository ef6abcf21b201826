import { difference, type Plane } from '../../../../data/plane';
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
import { inpaint } from '../../../../signal/inpainting';
import { Memory } from '../../memory';
import { brightnessOf, keysOf } from './brightness';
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
  const whole = withSensorNoise(brightnessOf(problems));
  const profile = new Profile(whole.psf);
  const field = withArena((arena) => findPoints(new Layers(whole, profile, arena), context));
  const glare = glareOfAll(whole, field.foreign, profile.sigma);
  const points = field.points.filter(
    ({ x, y }) => !glare.has(Math.round(y) * whole.observed.width + Math.round(x)),
  );
  const channels = problems.map(withSensorNoise).map((problem) => {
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
  return separations.recall(problems[0].observed, keysOf(problems), context.warn, () =>
    separate(problems, context),
  );
}
