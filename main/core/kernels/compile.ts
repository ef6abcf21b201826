// The kernels are built twice: with the fused multiply-add of relaxed SIMD, which only the direct
// sums use, and without it for engines that lack it. The choice is made here, and not by a host, so
// that every thread and every script on one machine rounds alike.
import { FUSED_KERNELS_BASE64, KERNELS_BASE64 } from './generated/binary';

/** Node 20's V8 has relaxed SIMD in its final form, but behind a flag. Later ones have it on. */
const FLAGGED_V8 = '11.3.';
/** Flags belong to the process, so another thread may clear this one too soon. */
const ATTEMPTS = 10;

/** The little that is needed of Node, whose types the core does without. */
interface NodeProcess {
  readonly versions: { readonly v8?: string };
  getBuiltinModule(name: 'node:v8'): { setFlagsFromString(flags: string): void };
}

type Binary = Uint8Array<ArrayBuffer>;

function decode(base64: string): Binary {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

function tryToCompile(binary: Binary): WebAssembly.Module | undefined {
  try {
    return new WebAssembly.Module(binary);
  } catch (error) {
    if (error instanceof WebAssembly.CompileError) return undefined;
    throw error;
  }
}

/** The flag is cleared again, since under it V8 rejects every code cache, Node's own included. */
function compileUnderFlag(binary: Binary, node: NodeProcess): WebAssembly.Module | undefined {
  const { setFlagsFromString } = node.getBuiltinModule('node:v8');
  let module: WebAssembly.Module | undefined;
  for (let attempt = 0; attempt < ATTEMPTS && !module; attempt++) {
    setFlagsFromString('--experimental-wasm-relaxed-simd');
    module = tryToCompile(binary);
    setFlagsFromString('--no-experimental-wasm-relaxed-simd');
  }
  return module;
}

export function compileKernels(): WebAssembly.Module {
  const node = (globalThis as { process?: NodeProcess }).process;
  const fused = decode(FUSED_KERNELS_BASE64);
  const needsFlag = node?.versions.v8?.startsWith(FLAGGED_V8);
  const module = node && needsFlag ? compileUnderFlag(fused, node) : tryToCompile(fused);
  return module ?? new WebAssembly.Module(decode(KERNELS_BASE64));
}
