// `node scripts/drive.mjs test/packaging/other-node.ts NODE` runs the built command line under
// another Node, and compares its restoration with that of this one.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { root } from '../../scripts/build/freshness.mjs';
import { temporaryFolder, writeHdf5Sample } from './samples';

const other = process.argv[2];
const cwd = temporaryFolder();

function run(node, command) {
  const words = [path.join(root, 'dist/cli.cjs'), ...command.split(' '), '--json'];
  return JSON.parse(execFileSync(node, words, { cwd, encoding: 'utf8', stdio: 'pipe' }));
}

const numbersIn = (name) => readFileSync(path.join(cwd, name), 'utf8').match(/-?\d[\d.e+-]*/g);

await writeHdf5Sample(path.join(cwd, 'sample.h5'));
run(other, 'convert sample.h5 -o sample.png');
const restore = 'restore sample.png --psf gaussian:1 --method richardson-lucy --iterations 5';
run(process.execPath, `${restore} -o here.csv`);
run(other, `${restore} --threads 2 -o there.csv --report report.pdf`);
const [here, there] = ['here.csv', 'there.csv'].map((name) => numbersIn(name).map(Number));
assert(here.length > 0 && here.length === there.length, 'The results differ in size.');
assert(
  here.every((value, i) => Math.abs(value - there[i]) <= 1e-4 * Math.abs(value)),
  'The results differ.',
);
assert.match(readFileSync(path.join(cwd, 'report.pdf'), 'latin1'), /^%PDF/);
assert.equal(run(other, 'capture --size 16x16 --frames 2 -o session').complete, true);

const version = execFileSync(other, ['--version'], { encoding: 'utf8' }).trim();
console.log(`Node ${version} converts, restores, reports and captures as ${process.version} does.`);
