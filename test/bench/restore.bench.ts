import { PSF, sharpCell, writeRepeats } from './blurred-scene';
import { measureCommand, scratchPath } from './measure';

const PLAIN_LUCY = ['--method', 'richardson-lucy', '--set', 'accelerate=false'];
const HUNDRED_STEPS = [...PLAIN_LUCY, '--iterations', 100];

function restore(input, ...words) {
  const psf = words.includes('--psf') ? [] : ['--psf', PSF];
  return measureCommand('restore', input, ...psf, '-o', scratchPath('out.npy'), '--json', ...words);
}

const bestSeconds = (...words) => Math.min(...[1, 2, 3].map(() => restore(...words).seconds));

async function acceleratedSteps() {
  const [input, truth] = [await writeRepeats(512), await writeRepeats(512, sharpCell)];
  const stepsOf = (...words) => JSON.parse(restore(input, '--truth', truth, ...words).stdout).steps;
  const goal = stepsOf(...HUNDRED_STEPS).at(-1).error;
  const steps = stepsOf('--method', 'richardson-lucy', '--iterations', 40);
  return steps.find(({ error }) => error <= goal)?.iteration ?? Infinity;
}

export default async function measure() {
  const small = await writeRepeats(1024);
  const timed = (name, words, atMost?) => ({
    name: `1024 × 1024, ${name}`,
    value: bestSeconds(small, ...words),
    unit: 's',
    atMost,
  });
  const rows = [
    timed('auto', [], 2),
    timed('wiener', ['--method', 'wiener']),
    timed('100 plain Richardson–Lucy steps by direct sums', HUNDRED_STEPS),
    timed('the same by transforms, for a wide disk', [...HUNDRED_STEPS, '--psf', 'disk:10']),
    {
      name: 'accelerated steps to the error of 100 plain ones',
      value: await acceleratedSteps(),
      atMost: 25,
    },
  ];
  const large = restore(await writeRepeats(4096));
  return [
    ...rows,
    { name: '4096 × 4096, auto', value: large.seconds, unit: 's' },
    { name: '4096 × 4096, auto, peak memory', value: large.megabytes, unit: 'MB', atMost: 1200 },
  ];
}
