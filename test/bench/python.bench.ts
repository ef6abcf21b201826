// Plain Richardson–Lucy beside scikit-image and SciPy. Resolvent is timed as a whole process, and
// its peers without their start and their files. `PYTHON` names the interpreter.
import { execFileSync, spawnSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { imageOf } from '../../main/core/data/dataset';
import { writeDataset } from '../../main/formats';
import { kernel, writeRepeats } from './blurred-scene';
import { measureCommand, scratchPath } from './measure';

const SIDE = 1024;
const STEPS = 100;
const THREADS = Math.min(availableParallelism(), 8);
const PLAIN_LUCY = ['--method', 'richardson-lucy', '--set', 'accelerate=false'];

function findPython() {
  const { PYTHON } = process.env;
  const hasPeers = (program) => spawnSync(program, ['-c', 'import scipy, skimage']).status === 0;
  return (PYTHON ? [PYTHON] : ['python3', 'python', '/usr/bin/python3']).find(hasPeers);
}

export default async function measure() {
  const python = findPython();
  if (!python) {
    console.log('  Skipped: no Python with scikit-image and SciPy was found; set PYTHON to one.');
    return [];
  }
  const [input, psf] = [await writeRepeats(SIDE), scratchPath('smear.npy')];
  await writeDataset(psf, imageOf([kernel]), { warn: () => undefined });
  const job = [input, '--psf', psf, ...PLAIN_LUCY, '--iterations', STEPS, '--threads', THREADS];
  const timeOwn = () => measureCommand('restore', ...job, '-o', scratchPath('out.npy')).seconds;
  const own = Math.min(timeOwn(), timeOwn());
  const words = ['test/bench/lucy-peers.py', input, psf, STEPS, THREADS].map(String);
  const { skimage, scipy } = JSON.parse(execFileSync(python, words, { encoding: 'utf8' }));
  return [
    { name: `${STEPS} Richardson–Lucy steps on ${SIDE} × ${SIDE}`, value: own, unit: 's' },
    { name: 'the same in scikit-image', value: skimage, unit: 's' },
    { name: `the same in a tuned SciPy loop on ${THREADS} threads`, value: scipy, unit: 's' },
    { name: 'faster than scikit-image by', value: skimage / own, unit: 'times' },
    { name: 'faster than the SciPy loop by', value: scipy / own, unit: 'times' },
  ];
}
