import { setFlagsFromString } from 'node:v8';
import { tryToCompile, useFusedCompiler, type Compiler } from '../../core/kernels/compile';

/** Node 20's V8 has relaxed SIMD in its final form, but behind a flag. Later ones have it on. */
const NEEDS_FLAG = process.versions.v8.startsWith('11.3.');
/** Flags belong to the process, so another thread may clear this one too soon. */
const ATTEMPTS = 10;

/** The flag is cleared again, since under it V8 rejects every code cache, Node's own included. */
const compileUnderFlag: Compiler = (binary) => {
  let module: WebAssembly.Module | undefined;
  for (let attempt = 0; attempt < ATTEMPTS && !module; attempt++) {
    setFlagsFromString('--experimental-wasm-relaxed-simd');
    module = tryToCompile(binary);
    setFlagsFromString('--no-experimental-wasm-relaxed-simd');
  }
  return module;
};

/** Gives this thread's kernels the same arithmetic under Node 20 as under later versions. */
export function allowRelaxedSimd(): void {
  if (NEEDS_FLAG) useFusedCompiler(compileUnderFlag);
}
