import path from 'node:path';
import { SCENES } from '../../../../native-sim/scenes';
import type { Draft, ExampleInfo } from '../../../api/routes/workbench';
import { InputError } from '../../../core/input-error';
import type { Values } from '../../../core/framework/parameter';
import { createFolder } from '../../session/files';
import { addSource, partOfRun, runDraft, type Runner } from './runs';
import type { SampleName } from '../../examples/sample-files';

const SAMPLES_FOLDER = 'examples';

interface Example extends ExampleInfo {
  readonly label: string;
  readonly method?: string;
  readonly parameters?: Values;
  /** Where the data comes from: `simulate` on a built-in scene, or files that are made for it. */
  readonly from:
    | { scene: string; name: string; method?: string; parameters: Values; scored?: boolean }
    | { sample: SampleName };
}

const SHAKE = 'motion:15,25';
const SLIT = 'gaussian:0.26nm';

/** The first is the sample that a new user sees. */
export const EXAMPLES: readonly Example[] = [
  {
    name: 'hand-shake',
    title: 'A shaken camera',
    description: 'No PSF is given. The curved path of the shake is found in the picture itself.',
    hint: 'Drag the divider to compare; the shake that was found is on the right. Then drop in a picture of your own.',
    operation: 'restore',
    label: 'Steadied chart',
    from: { sample: 'shaken-chart' },
  },
  {
    name: 'camera-shake',
    title: 'A known smear',
    description: 'A test chart, smeared over 15 pixels, comes back sharp.',
    hint: 'Drag the divider to compare, or move a slider for a live preview.',
    operation: 'restore',
    parameters: { psf: SHAKE },
    label: 'Restored chart',
    from: {
      scene: 'chart',
      name: 'Shaken chart',
      parameters: { psf: SHAKE, noise: 0.004 },
      scored: true,
    },
  },
  {
    name: 'defocus',
    title: 'Unknown defocus',
    description: 'The size of the blur is estimated from the picture itself.',
    hint: 'Untick "Estimate from the data" to adjust the radius that was found.',
    operation: 'restore',
    parameters: { psf: 'disk:auto' },
    label: 'Refocused text',
    from: {
      scene: 'text:256',
      name: 'Defocused text',
      parameters: { psf: 'disk:4', noise: 0.003 },
      scored: true,
    },
  },
  {
    name: 'doublet',
    title: 'The sodium doublet',
    description: 'Two spectral lines that the slit has merged are split again.',
    hint: 'Drag across 588 to 591 nm to zoom in on the doublet.',
    operation: 'restore',
    parameters: { psf: SLIT },
    label: 'Resolved lines',
    from: {
      scene: 'line-spectrum',
      name: 'Through a wide slit',
      parameters: { psf: SLIT, noise: 0.001 },
      scored: true,
    },
  },
  {
    name: 'ranking',
    title: 'Which method is best?',
    description: 'Four methods work on one blurred target, and are ranked against the truth.',
    hint: 'The viewer shows the winner. The ranking is under Methods compared.',
    operation: 'compare',
    parameters: { psf: 'gaussian:1.5', methods: 'auto,wiener,richardson-lucy,van-cittert' },
    label: 'Best of four',
    from: {
      scene: 'siemens-star:128',
      name: 'Blurred star',
      parameters: { psf: 'gaussian:1.5', noise: 0.005 },
      scored: true,
    },
  },
  {
    name: 'sharpness',
    title: 'How sharp is it?',
    description: 'A slanted edge is found in a soft picture, and gives the MTF of its lens.',
    hint: 'MTF50 is under Details. For this blur and these pixels, theory gives 0.123.',
    operation: 'measure',
    label: 'MTF of the lens',
    from: {
      scene: 'slanted-square',
      name: 'Soft square',
      parameters: { psf: 'gaussian:1.5', noise: 0.002 },
    },
  },
  {
    name: 'shifted-frames',
    title: 'Finer than the sensor',
    description: 'Sixteen coarse frames, shifted by quarter pixels, give one fine image.',
    hint: 'Select the frames in the library and play them to see the shifts.',
    operation: 'superres',
    label: 'Four times finer',
    from: { sample: 'shifted-frames' },
  },
  {
    name: 'coefficients',
    title: 'A single-pixel camera',
    description: 'A fifth of the Walsh coefficients is enough for a picture.',
    hint: 'Set the order to natural to see what the wrong order does.',
    operation: 'decode',
    parameters: { order: 'zigzag', size: '128x128' },
    label: 'Decoded picture',
    from: { sample: 'coefficients' },
  },
  {
    name: 'double-star',
    title: 'A double star in air',
    description: 'Speckled short exposures give up the pair, with its separation.',
    hint: 'The separation, position angle and brightness ratio are under Details.',
    operation: 'series',
    label: 'Resolved pair',
    from: {
      scene: 'double-star:128',
      name: 'Through air',
      method: 'air',
      parameters: { frames: 64, photons: 1e5 },
    },
  },
  {
    name: 'under-water',
    title: 'Text under water',
    description: 'Frames that ripples have distorted are aligned and stacked.',
    hint: 'Select "Through water" in the library and play its frames.',
    operation: 'series',
    method: 'register',
    label: 'Stilled text',
    from: {
      scene: 'text:160',
      name: 'Through water',
      method: 'water',
      parameters: { frames: 24, noise: 0.01 },
    },
  },
  {
    name: 'z-stack',
    title: 'A cell under the microscope',
    description: 'The haze of a widefield z-stack goes back to where it came from.',
    hint: 'Click in a section to move the other two, or switch to the maximum projection.',
    operation: 'restore',
    parameters: { psf: 'widefield' },
    label: 'Restored cell',
    from: {
      scene: 'cell',
      name: 'Widefield stack',
      parameters: { psf: 'widefield', photons: 10_000, boundary: 'zero' },
      scored: true,
    },
  },
];

async function inputsOf(runner: Runner, { from }: Example, home: string): Promise<Draft['inputs']> {
  const { session, jobs, watcher } = runner;
  if ('scene' in from) {
    const { scene, name, method, parameters, scored } = from;
    const truth = await addSource(session, [`scene:${scene}`], labelOfScene(scene));
    const spoil = { operation: 'simulate', method, parameters, inputs: { data: truth } };
    const data = await runDraft(runner, spoil, name);
    return scored ? { data, truth } : { data };
  }
  const folder = path.resolve(home, SAMPLES_FOLDER);
  await createFolder(folder);
  const inputs: Draft['inputs'] = {};
  for (const { input, file } of await jobs.run(
    'writeSample',
    { name: from.sample, folder },
    watcher,
  )) {
    inputs[input] = await addSource(session, [file]);
  }
  return inputs;
}

function labelOfScene(description: string): string {
  const [wanted] = description.split(':');
  return SCENES.find(({ name }) => name === wanted)?.label ?? wanted;
}

/** The share of an example's time that goes to making its data. */
const PREPARATION = 0.15;

/** Adds an example's steps to the session, and gives the id of its result. */
export async function runExample(runner: Runner, name: string, home: string): Promise<string> {
  const example = EXAMPLES.find((candidate) => candidate.name === name);
  if (!example) throw new InputError(`There is no example named "${name}".`);
  const { operation, method, parameters = {}, label } = example;
  const inputs = await inputsOf(partOfRun(runner, 0, PREPARATION), example, home);
  const draft = { operation, method, parameters, inputs };
  return runDraft(partOfRun(runner, PREPARATION, 1), draft, label);
}
