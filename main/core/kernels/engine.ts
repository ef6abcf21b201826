import type { Size } from '../data/plane';
import { compileKernels } from './compile';
import { ARGUMENT_ORDER, type KernelArguments } from './generated/binary';
import { Heap } from './heap';
import { createBoard, TeamMember, type Scratch, type TeamInvitation } from './team';

export type { KernelArguments };

/** Below this many samples, waking other threads costs more than it saves. */
const SHARED_WORK_SAMPLES = 40_000;
/** Kernels may write a few elements before the start of their scratch space. */
const SCRATCH_MARGIN = 192;

/** How the work of one kernel call divides. */
export interface Work {
  /** Independent items, such as strips or rows. */
  readonly items: number;
  /** The samples touched in all, which decides whether other threads help. */
  readonly samples: number;
  readonly scratchBytes?: number;
}

/** The work of a kernel whose items are the rows of a plane. */
export function rowsOf({ width, height }: Size, scratchBytes = 0): Work {
  return { items: height, samples: width * height, scratchBytes };
}

let threadCount = 1;
let startHelper: (invitation: TeamInvitation) => void = () => undefined;

/** Lets this thread's kernels use helpers. They are started when large work first needs them. */
export function useThreads(count: number, start: (invitation: TeamInvitation) => void): void {
  threadCount = count;
  startHelper = start;
}

/** The compiled kernels and their memory. Each thread that runs jobs has its own. */
class Engine {
  readonly heap = new Heap((address, bytes) => this.clear(address, bytes));
  private readonly team = {
    module: compileKernels(),
    memory: this.heap.memory,
    board: createBoard(),
  };
  private readonly leader = new TeamMember({ ...this.team, member: 0 });
  private members = 1;
  private scratchBlock = { address: this.heap.allocate(1), bytes: 0 };

  /**
   * Calls an export of `assembly/index.ts`. Arrays must lie in the heap, and pass as addresses. For
   * small work, do not open `given` with a spread: Node 20 takes 3 µs to add to such an object.
   */
  run<Name extends keyof KernelArguments>(
    kernel: Name,
    work: Work,
    given: KernelArguments[Name],
  ): void {
    const values: Record<string, number | ArrayBufferView> = given;
    const threads = work.samples >= SHARED_WORK_SAMPLES ? threadCount : 1;
    while (this.members < threads) startHelper({ ...this.team, member: this.members++ });
    const numbers = ARGUMENT_ORDER[kernel].map((name) => this.toNumber(values[name]));
    this.leader.lead(kernel, work.items, threads, this.scratch(work.scratchBytes ?? 0), numbers);
  }

  /** On this thread alone and with no scratch space, since that is allocated through here. */
  private clear(address: number, bytes: number): void {
    this.leader.lead('fill', bytes / 16, 1, { address: 0, stride: 0 }, [address, 0]);
  }

  private toNumber(value: number | ArrayBufferView): number {
    if (typeof value === 'number') return value;
    if (!this.heap.holds(value)) throw new Error('A kernel was given an array outside its memory.');
    return value.byteOffset;
  }

  private scratch(bytesPerThread: number): Scratch {
    const stride = SCRATCH_MARGIN + 64 * Math.ceil(bytesPerThread / 64);
    const bytes = stride * this.members;
    if (bytes > this.scratchBlock.bytes) {
      const address = this.heap.allocate(bytes);
      this.heap.free(this.scratchBlock.address);
      this.scratchBlock = { address, bytes };
    }
    return { address: this.scratchBlock.address + SCRATCH_MARGIN, stride };
  }
}

let instance: Engine | undefined;

export function engine(): Engine {
  return (instance ??= new Engine());
}

/** The size that this thread's kernel memory has grown to. It never shrinks. */
export function kernelMemoryBytes(): number {
  return instance?.heap.touchedBytes ?? 0;
}
