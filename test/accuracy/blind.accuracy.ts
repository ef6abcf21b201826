// Unknown blurs, most of which do not fit the model that is asked for: how often each certainty is right.
import { imageOf } from '../../main/core/data/dataset';
import { mean, median } from '../../main/core/numeric/statistics';
import { BLURS, expose, gainOf, restoreBlind } from './blind-trials';
import { readOptions } from './options';

const SIDE = 224;
const SCENES = ['photograph', 'text', 'cells'];
const ASKED = ['auto', 'motion:auto', 'auto', 'disk:auto', 'auto', 'gaussian:auto', 'auto'];
const TRIALS = 112;
/** A right estimate gains at least this many dB, and this share of what the true kernel gains. */
const RIGHT = { gain: 1, share: 0.5 };
/** In dB. */
const HARM = -1;

async function trial(index, seed) {
  const blurs = Object.keys(BLURS);
  const [blur, psf] = [blurs[index % blurs.length], ASKED[index % ASKED.length]];
  const scene = SCENES[index % SCENES.length];
  const exposure = expose({ scene, blur, seed, side: SIDE, isPhotograph: index >= TRIALS / 2 });
  const { estimate, summary, warnings } = await restoreBlind(exposure, { psf });
  const { applied = true, certainty, text } = summary.psf;
  const isUneven = exposure.kernels.length > 1;
  const isWarned = warnings.some((warning) => warning.includes('differs across'));
  const facts = { scene, blur, psf, text, applied, certainty, isUneven, isWarned };
  if (!applied) return { ...facts, gain: 0, isRight: false };
  const gain = gainOf(exposure, estimate);
  const encoding = exposure.isPhotograph ? 'srgb' : 'linear';
  const known = await restoreBlind(exposure, { encoding }, { psf: imageOf([exposure.kernels[0]]) });
  const possible = gainOf(exposure, known.estimate);
  return {
    ...facts,
    gain,
    possible,
    isRight: gain >= Math.max(RIGHT.gain, RIGHT.share * possible),
  };
}

function shareRow(name, trials, holds, limits = {}) {
  const value = 100 * mean(trials.map((one) => +holds(one)));
  return { name: `${name}, of ${trials.length}`, value, unit: '%', ...limits };
}

export default async function score() {
  const { seedOf, verbose } = readOptions();
  const all = [];
  for (let index = 0; index < TRIALS; index++) {
    all.push(await trial(index, seedOf(index)));
    if (verbose) console.log(JSON.stringify(all.at(-1)));
  }
  const applied = all.filter((one) => one.applied);
  const said = (word) => applied.filter(({ certainty }) => certainty === word);
  const even = all.filter(
    ({ blur, psf, isUneven }) => psf === 'auto' && blur !== 'none' && !isUneven,
  );
  const isRight = (one) => one.isRight;
  const isWarned = (one) => one.isWarned;
  return [
    shareRow('Right, with high certainty', said('high'), isRight, { atLeast: 90 }),
    shareRow('Right, with fair certainty', said('fair'), isRight),
    shareRow('Made worse by over 1 dB', all, ({ gain }) => gain < HARM, { atMost: 3 }),
    shareRow(
      'Sharp pictures left as they were',
      all.filter(({ blur }) => blur === 'none'),
      (one) => !one.applied,
      { atLeast: 90 },
    ),
    shareRow('Even blurs that auto gets right', even, isRight),
    { name: 'Its median gain on them', value: median(even.map(({ gain }) => gain)), unit: 'dB' },
    shareRow(
      'Warned of two shakes in one frame',
      applied.filter(({ blur }) => blur === 'two shakes'),
      isWarned,
    ),
    shareRow(
      'Warned so of an even blur',
      applied.filter(({ isUneven }) => !isUneven),
      isWarned,
    ),
  ];
}
