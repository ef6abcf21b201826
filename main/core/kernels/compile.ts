// The kernels are built twice: with the fused multiply-add of relaxed SIMD, which only the direct
// sums use, and without it for engines that lack it.
import { FUSED_KERNELS_BASE64, KERNELS_BASE64 } from './generated/binary';

/** Gives undefined for a binary that the engine does not accept. */
export type Compiler = (binary: Uint8Array<ArrayBuffer>) => WebAssembly.Module | undefined;

export const tryToCompile: Compiler = (binary) => {
  try {
    return new WebAssembly.Module(binary);
  } catch (error) {
    if (error instanceof WebAssembly.CompileError) return undefined;
    throw error;
  }
};

let compileFused = tryToCompile;

/** Sets how this thread compiles the fused kernels. It has no effect once a kernel has run. */
export function useFusedCompiler(compiler: Compiler): void {
  compileFused = compiler;
}

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export function compileKernels(): WebAssembly.Module {
  const fused = compileFused(decode(FUSED_KERNELS_BASE64));
  return fused ?? new WebAssembly.Module(decode(KERNELS_BASE64));
}
