import { convolve } from '../../main/core/operators/blur';
import { BOUNDARIES } from '../../main/core/signal/boundary';
import { imageOf, type Dataset } from '../../main/core/data/dataset';
import { drawPlane, type Plane } from '../../main/core/data/plane';
import { rasterOf } from '../../main/core/data/raster';
import { scorePlanes } from '../../main/core/metrics';
import { channelsOf } from '../../main/core/metrics/align';
import { Random } from '../../main/core/numeric/random';
import { jointRange, type Range } from '../../main/core/numeric/statistics';
import type { Context } from '../../main/core/framework/context';
import { defineMethod, defineOperation, type Method } from '../../main/core/framework/operation';
import {
  blurUnitOf,
  choosePsfSource,
  psfFigures,
  resolvePsf,
} from '../../main/core/estimation/psf';
import { subjectOf } from '../../main/core/estimation/psf/subject';
import { PSF_FILE_PARAMETERS, repairsOf } from '../../main/core/psf/files/parameters';
import { findGaps, inpaintGaps } from '../../main/core/signal/inpainting';
import { PSF_INPUT, PSF_PARAMETER } from '../../main/core/operations/restore/parameters';
import { rowOf } from '../../main/core/spectra/sampling';
import { DISTORTIONS, type Distortion } from '../turbulence';
import { addNoise, NOISE_PARAMETERS, requirePhotons } from './noise';
import { simulateStack } from './volume';

/** A scene, and the camera that looks at it. */
interface Bench {
  readonly data: Dataset;
  readonly scene: readonly Plane[];
  readonly seed: number;
  /** Blurs and adds noise. Each frame has noise of its own. */
  expose(planes: readonly Plane[], frame: number): Plane[];
}

const still = defineMethod({
  name: 'still',
  label: 'One exposure',
  description: 'Blurs the scene and adds noise. With no PSF and no noise it is the scene itself.',
  accepts: ['image', 'spectrum', 'series'],
  parameters: {},
  run({ data, scene, expose }: Bench): Dataset {
    const planes = expose(scene, 0);
    if (data.kind === 'spectrum') return { ...data, y: Float64Array.from(planes[0].data) };
    return imageOf(planes, data.metadata);
  },
});

const SERIES_PARAMETERS = {
  frames: {
    kind: 'number',
    label: 'Frames',
    help: 'How many frames the series has.',
    flag: true,
    default: 30,
    integer: true,
    min: 1,
    max: 1_000_000,
    slider: { min: 2, max: 500, log: true },
  },
  star: {
    kind: 'switch',
    label: 'Calibrator star',
    help: 'Puts one point of light in place of the scene; use another seed than the series had.',
    default: false,
    advanced: true,
  },
} as const;

function pointLike({ width, height }: Plane, level: number): Plane {
  return drawPlane({ width, height }, (x, y) =>
    x === width >> 1 && y === height >> 1 ? level : 0,
  );
}

const rangeOf = (planes: readonly Plane[]): Range => jointRange(planes.map(({ data }) => data));

/** Frames are made when they are read, so a series of any length takes no memory. */
function seriesThrough(distortion: Distortion): Method<Bench, Dataset> {
  const { name, label, description } = distortion;
  return {
    name,
    label,
    description,
    accepts: ['image'],
    parameters: { ...SERIES_PARAMETERS, ...distortion.parameters },
    run({ data, scene, seed, expose }, values) {
      const [{ width, height }] = scene;
      const object = values.star
        ? scene.map((plane) => pointLike(plane, rangeOf(scene).max))
        : scene;
      return {
        kind: 'series',
        width,
        height,
        frameCount: Number(values.frames),
        channelCount: scene.length,
        sampleType: 'float32',
        metadata: data.metadata,
        frame: async (index) =>
          rasterOf(expose(distortion.frame(object, values, seed, index), index)),
        frameName: (index) => `frame ${index + 1}`,
      };
    },
  };
}

function sceneIn(data: Dataset, { warn }: Context): Plane[] {
  const channels = channelsOf(data);
  if (channels.some((plane) => findGaps(plane).length > 0)) {
    warn("The scene's NaN or infinite values were filled in from their surroundings.");
  }
  return channels.map(inpaintGaps);
}

export const simulate = defineOperation({
  name: 'simulate',
  label: 'Simulate',
  description:
    'Blur a scene and add seeded noise, as one exposure or a series of distorted frames.',
  eachFile: true,
  sharpensNothing: true,
  inputs: {
    data: {
      label: 'Scene',
      help: 'A sharp image, spectrum or z-stack, or a built-in scene such as scene:bars.',
      accepts: ['image', 'spectrum', 'series'],
      keepsAxes: true,
    },
    psf: PSF_INPUT,
  },
  parameters: {
    psf: {
      ...PSF_PARAMETER,
      help: 'The blur to apply: a file, or a model such as gaussian:2. With none, nothing is blurred.',
      examples: ['gaussian:2', 'motion:15,30', 'disk:4'],
    },
    ...PSF_FILE_PARAMETERS,
    ...NOISE_PARAMETERS,
    seed: {
      kind: 'number',
      label: 'Seed',
      help: 'The same seed gives the same noise and distortion.',
      flag: true,
      default: 1,
      integer: true,
      min: 0,
      max: Number.MAX_SAFE_INTEGER,
    },
    boundary: {
      kind: 'choice',
      label: 'Boundary',
      help: 'What lies outside the scene; unknown is taken as reflect.',
      choices: BOUNDARIES,
      default: 'reflect',
      flag: true,
      advanced: true,
    },
  },
  methods: [still, ...DISTORTIONS.map(seriesThrough)],
  async run({ inputs, method, settings, values }, context) {
    const { data } = inputs;
    const { seed, boundary } = settings;
    const source = choosePsfSource(inputs.psf, settings.psf);
    if (data.kind === 'series') {
      return simulateStack(data, source, { ...settings, repairs: repairsOf(settings) }, context);
    }
    const scene = sceneIn(data, context);
    const range = rangeOf(scene);
    requirePhotons(settings, range);
    const subject = source && subjectOf(data, blurUnitOf(source), context.warn);
    const psf =
      source && subject
        ? resolvePsf(source, { ...subject, repairs: repairsOf(settings) })
        : undefined;
    const sampling = subject ? subject.sampling : undefined;
    const blur = (plane: Plane): Plane => {
      if (!psf) return plane;
      if (!sampling) return convolve(plane, psf.kernel, boundary);
      return rowOf(sampling.fromRow(convolve(sampling.toRow(plane.data), psf.kernel, boundary)));
    };
    const expose = (planes: readonly Plane[], frame: number): Plane[] => {
      const random = new Random(seed, frame);
      return planes.map((plane) => addNoise(blur(plane), settings, random, range));
    };
    const result = method.run({ data, scene, seed, expose }, values, context);
    return {
      result,
      summary: {
        seed,
        noise: settings.noise,
        psf: psf?.facts,
        frames: result.kind === 'series' ? result.frameCount : undefined,
        metrics: result.kind === 'series' ? undefined : scorePlanes(channelsOf(result), scene),
      },
      figures: psf ? psfFigures(psf.kernel, sampling) : [],
    };
  },
});
