import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { isFresh, root } from './freshness.mjs';

/** Imported by this name so that its global declarations stay out of the type check. */
const COMPILER = 'assemblyscript/asc';
const SOURCES = 'main/core/kernels/assembly';
const OUTPUT = 'main/core/kernels/generated/binary.ts';

const FLAGS = [
  ['--optimizeLevel', '3', '--shrinkLevel', '0', '--noAssert', '--runtime', 'stub'],
  ['--enable', 'simd,threads', '--use', 'abort='],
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

/** Compiles the SIMD kernels into a module of text, so that `main/core` needs no file at run time. */
export async function buildKernels() {
  if (isFresh(OUTPUT, [SOURCES])) return;
  const { default: compiler } = await import(COMPILER);
  let binary = '';
  /** @type {(name: string, contents: Uint8Array) => void} */
  const writeFile = (_name, contents) => void (binary = Buffer.from(contents).toString('base64'));
  const words = [`${SOURCES}/index.ts`, '--baseDir', root, '--outFile', 'kernels.wasm', ...FLAGS];
  const { error, stderr } = await compiler.main(words, { readFile: readSource, writeFile });
  if (error) throw new Error(`The kernels do not compile:\n${stderr.toString()}`);
  const output = path.join(root, OUTPUT);
  mkdirSync(path.dirname(output), { recursive: true });
  writeFileSync(output, `export const KERNELS_BASE64: string = '${binary}';\n`);
}
