// The four experiments of Potyagalo, Larichev, Razgulin and Iroshnikov. The paper shows only pictures,
// so its scenes are stood in for by built-in ones, and the results are scored against them.
import { drawScene } from '../../../../native-sim/scenes';
import { specklePsf } from '../../../../native-sim/turbulence/air';
import { convolve } from '../../../core/operators/blur';
import { imageOf, type Dataset } from '../../../core/data/dataset';
import { drawPlane, type Plane } from '../../../core/data/plane';
import { greyOf } from '../../../core/data/raster';
import { scorePlanes } from '../../../core/metrics';
import { channelsOf } from '../../../core/metrics/align';
import { Random } from '../../../core/numeric/random';
import { nthPart, partOf, type Context } from '../../../core/framework/context';
import { linearPicture, type Figure } from '../../../core/framework/figure';
import type { Inputs } from '../../../core/framework/operation';
import type { Values } from '../../../core/framework/parameter';
import { perform } from '../../../core/framework/perform';
import { greyFrame } from '../../../core/operations/series/frames/frames';
import { series } from '../../../core/operations/series/operation';
import type { Experiment } from './experiment';
import { correlationWith, simulated } from './series-trial';

const PAPER = 'Potyagalo, Larichev, Razgulin and Iroshnikov';
const AIR = { turbulence: 8, cutoff: 0.5, photons: 1e5 };
const WATER = { depth: 100, waveLength: 60, noise: 0.02 };
const WATER_DECAY = 1 / 3;
const STAR_FIELD = { width: 64, height: 64 };

/** Where frames come from, and what a perfect restoration of them would be. */
interface Setting {
  readonly truth: readonly Plane[];
  readonly variational: Values;
  frames(count: number): Promise<Inputs>;
}

interface Entry {
  readonly id: string;
  readonly method: string;
  readonly frames: number;
  readonly parameters?: Values;
}

function inAir(context: Context): Setting {
  const stars = drawPlane(
    STAR_FIELD,
    (x, y) => Number(x === 30 && y === 33) + 0.5 * Number(x === 35 && y === 30),
  );
  const scene = imageOf([stars]);
  return {
    truth: [convolve(stars, specklePsf(0, AIR.cutoff, new Random(1)))],
    variational: {},
    frames: async (frames) => ({
      data: await simulated(scene, 'air', { ...AIR, frames }, context),
      calibrator: await simulated(
        scene,
        'air',
        { ...AIR, frames: 100, star: true, seed: 2 },
        context,
      ),
    }),
  };
}

function underWater(name: string, context: Context): Setting {
  const scene = drawScene(`${name}:128`);
  return {
    truth: channelsOf(scene),
    variational: { decay: WATER_DECAY },
    frames: async (frames) => ({
      data: await simulated(scene, 'water', { ...WATER, frames }, context),
    }),
  };
}

/** The paper's own steps only: no positive fit and no final deconvolution, unless an entry asks. */
async function restoreBy(
  setting: Setting,
  { method, frames, parameters }: Entry,
  context: Context,
): Promise<Dataset> {
  const isBispectral = method === 'variational' || method === 'recursive';
  const { data, calibrator } = await setting.frames(frames);
  const all = {
    psf: 'none',
    ...(isBispectral && { positive: false }),
    ...(method === 'variational' && setting.variational),
    ...parameters,
  };
  const inputs = isBispectral ? { data, calibrator } : { data };
  const quiet = { ...context, warn: () => undefined };
  return (await perform(series, inputs, { method, parameters: all }, quiet)).result;
}

async function compare(
  id: string,
  title: string,
  setting: Setting,
  entries: readonly Entry[],
  context: Context,
): Promise<Figure[]> {
  const { truth } = setting;
  const { data } = await setting.frames(1);
  const pictures = [linearPicture(`${id}-truth`, `${title}: the truth`, greyFrame(truth))];
  if (data.kind === 'series')
    pictures.push(linearPicture(`${id}-frame`, `${title}: one frame`, greyOf(await data.frame(0))));
  const rows = [];
  for (const [index, entry] of entries.entries()) {
    const result = await restoreBy(setting, entry, nthPart(context, index, entries.length));
    const planes = channelsOf(result);
    rows.push([
      entry.id,
      entry.frames,
      correlationWith(result, truth),
      scorePlanes(planes, truth).psnr,
    ]);
    const name = `${title}: ${entry.id}, ${entry.frames} frames`;
    pictures.push(linearPicture(`${id}-${entry.id}-${entry.frames}`, name, greyFrame(planes)));
  }
  const columns = ['Method', 'Frames', 'Correlation', 'PSNR (dB)'];
  const caption =
    'Correlation is taken at the best shift, and PSNR with no shift. Both cover all channels.';
  return [{ kind: 'table', id, title, caption, columns, rows }, ...pictures];
}

function entriesOf(frames: number, ...methods: string[]): Entry[] {
  return methods.map((method) => ({ id: method, method, frames }));
}

function waterExperiment(name: string, title: string, scene: string): Experiment {
  const entries = entriesOf(40, 'mean', 'recursive', 'variational', 'register');
  return {
    name,
    title,
    paper: PAPER,
    run: (context) => compare('water', title, underWater(scene, context), entries, context),
  };
}

const doubleStar: Experiment = {
  name: 'series-double-star',
  title: 'A double star in turbulent air',
  paper: PAPER,
  async run(context) {
    const entries = [
      ...entriesOf(100, 'mean', 'shift-add', 'recursive', 'variational'),
      {
        id: 'variational-positive',
        method: 'variational',
        frames: 100,
        parameters: { positive: true },
      },
      {
        id: 'variational-as-printed',
        method: 'variational',
        frames: 100,
        parameters: { step: 'printed' },
      },
    ];
    return compare('air', 'Double star', inAir(context), entries, context);
  },
};

const frameCount: Experiment = {
  name: 'series-frame-count',
  title: 'Ten frames variational against a hundred recursive',
  paper: PAPER,
  async run(context) {
    const entries = [...entriesOf(10, 'recursive', 'variational'), ...entriesOf(100, 'recursive')];
    const air = await compare(
      'air',
      'Double star',
      inAir(context),
      entries,
      partOf(context, 0, 0.3),
    );
    const water = await compare(
      'water',
      'Text',
      underWater('text', context),
      entries,
      partOf(context, 0.3, 1),
    );
    return [...air, ...water];
  },
};

export const SERIES_EXPERIMENTS: readonly Experiment[] = [
  doubleStar,
  waterExperiment('series-water-text', 'Text under water', 'text'),
  waterExperiment('series-water-colour', 'A colour scene under water', 'colour-tangram'),
  frameCount,
];
