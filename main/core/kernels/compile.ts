// The kernels are built twice: with the fused multiply-add of relaxed SIMD, which only the direct
// sums use, and without it for engines that lack it. The choice is made here, and not by a host, so
// that every thread and every script on one machine rounds alike.
import { FUSED_KERNELS_BASE64, KERNELS_BASE64 } from './generated/binary';

/** Node 20's V8 has relaxed SIMD in its final form, but behind a flag. Later ones have it on. */
const FLAGGED_V8 = '11.3.';
/** Flags belong to the process, so another thread may clear this one too soon. */
const ATTEMPTS = 10;

function decode(base64: string): Uint8Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

function tryToCompile(binary: Uint8Array): WebAssembly.Module | undefined {
  try {
    return new WebAssembly.Module(binary);
  } catch (error) {
    if (error instanceof WebAssembly.CompileError) return undefined;
    throw error;
  }
}

/** The flag is cleared again, since under it V8 rejects every code cache, Node's own included. */
function compileUnderFlag(binary: Uint8Array): WebAssembly.Module | undefined {
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  let module: WebAssembly.Module | undefined;
  for (let attempt = 0; attempt < ATTEMPTS && !module; attempt++) {
    setFlagsFromString('--experimental-wasm-relaxed-simd');
    module = tryToCompile(binary);
    setFlagsFromString('--no-experimental-wasm-relaxed-simd');
  }
  return module;
}

export function compileKernels(): WebAssembly.Module {
  const needsFlag = globalThis.process?.versions.v8?.startsWith(FLAGGED_V8);
  const compile = needsFlag ? compileUnderFlag : tryToCompile;
  return compile(decode(FUSED_KERNELS_BASE64)) ?? new WebAssembly.Module(decode(KERNELS_BASE64));
}
