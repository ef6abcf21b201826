import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { isFresh, root } from './freshness.mjs';
import { signaturesOf } from './kernel-signatures.mjs';

/** Imported by this name so that its global declarations stay out of the type check. */
const COMPILER = 'assemblyscript/asc';
const SOURCES = 'main/core/kernels/assembly';
const OUTPUT = 'main/core/kernels/generated/binary.ts';

const BINARIES = {
  KERNELS_BASE64: 'simd,threads',
  FUSED_KERNELS_BASE64: 'simd,threads,relaxed-simd',
};

const FLAGS = [
  ['--optimizeLevel', '3', '--shrinkLevel', '0', '--noAssert', '--runtime', 'stub'],
  ['--use', 'abort='],
  ['--importMemory', '--sharedMemory', '--initialMemory', '1', '--maximumMemory', '65536'],
].flat();

/**
 * AssemblyScript's inline decorator is not valid TypeScript on a function, so the formatter and the
 * linter reject it. The sources carry it as the last tag of a doc comment instead.
 * @param {string} name
 * @param {string} folder
 */
function readSource(name, folder) {
  const file = path.resolve(folder, name);
  if (!existsSync(file)) return null;
  return readFileSync(file, 'utf8').replace(/@inline\s*\*\//g, '*/ @inline');
}

/**
 * @param {string} features The WebAssembly features to use, with commas between.
 * @returns {Promise<string>} The binary in base 64.
 */
async function compile(features) {
  const { default: compiler } = await import(COMPILER);
  let binary = '';
  /** @type {(name: string, contents: Uint8Array) => void} */
  const writeFile = (_name, contents) => void (binary = Buffer.from(contents).toString('base64'));
  const files = [`${SOURCES}/index.ts`, '--baseDir', root, '--outFile', 'kernels.wasm'];
  const words = [...files, ...FLAGS, '--enable', features];
  const { error, stderr } = await compiler.main(words, { readFile: readSource, writeFile });
  if (error) throw new Error(`The kernels do not compile:\n${stderr.toString()}`);
  return binary;
}

/** Compiles the SIMD kernels into a module of text, so that `main/core` needs no file at run time. */
export async function buildKernels() {
  if (isFresh(OUTPUT, [SOURCES])) return;
  let text = signaturesOf(path.join(root, SOURCES));
  for (const [name, features] of Object.entries(BINARIES)) {
    text += `export const ${name}: string = '${await compile(features)}';\n`;
  }
  const output = path.join(root, OUTPUT);
  mkdirSync(path.dirname(output), { recursive: true });
  writeFileSync(output, text);
}
