import { InputError, OUT_OF_MEMORY } from '../input-error';

const PAGE_BYTES = 65536;
const MAX_PAGES = 65536;
const INITIAL_PAGES = 1024;
const CACHE_LINE = 64;
/** The optimiser folds offsets into loads on the promise that the first kilobyte is unused. */
const FIRST_ADDRESS = 2048;

interface Block {
  readonly start: number;
  readonly end: number;
}

/** First-fit allocation in the kernels' shared memory. Views stay valid when it grows. */
export class Heap {
  readonly memory = new WebAssembly.Memory({
    initial: INITIAL_PAGES,
    maximum: MAX_PAGES,
    shared: true,
  });
  private readonly blocks: Block[] = [];
  /** Memory from here on has never been handed out, so it is still zero and not yet resident. */
  private untouched = 0;
  /** The memory shows a new buffer object each time it grows; these are the ones handed out. */
  private readonly buffers = new WeakSet<ArrayBufferLike>();

  /** @param clear Zeroes a span of whole cache lines. */
  constructor(private readonly clear: (address: number, bytes: number) => void) {}

  /** The address of `bytes` zeroed bytes, aligned to a cache line. It is never 0. */
  allocate(bytes: number): number {
    const size = Math.ceil(Math.max(bytes, 1) / CACHE_LINE) * CACHE_LINE;
    let start = FIRST_ADDRESS;
    let index = 0;
    while (index < this.blocks.length && this.blocks[index].start - start < size) {
      start = this.blocks[index++].end;
    }
    const end = start + size;
    this.growTo(end);
    this.blocks.splice(index, 0, { start, end });
    const reused = Math.min(end, this.untouched) - start;
    if (reused > 0) this.clear(start, reused);
    this.untouched = Math.max(this.untouched, end);
    return start;
  }

  /** The most memory that was ever in use. It stays resident. */
  get touchedBytes(): number {
    return this.untouched;
  }

  free(address: number): void {
    const index = this.blocks.findIndex((block) => block.start === address);
    if (index < 0) throw new Error(`No block starts at ${address}.`);
    this.blocks.splice(index, 1);
  }

  floats(count: number): Float32Array {
    const address = this.allocate(4 * count);
    const { buffer } = this.memory;
    this.buffers.add(buffer);
    return new Float32Array(buffer, address, count);
  }

  holds(array: ArrayBufferView): boolean {
    return this.buffers.has(array.buffer);
  }

  words(values: readonly number[]): number {
    const address = this.allocate(4 * values.length);
    new Uint32Array(this.memory.buffer, address, values.length).set(values);
    return address;
  }

  private growTo(end: number): void {
    const pages = Math.ceil(end / PAGE_BYTES);
    if (pages >= MAX_PAGES) {
      throw new InputError(
        'The job needs more than 4 GB of working memory; crop the data, or restore with the unknown boundary, which works in tiles.',
      );
    }
    const present = this.memory.buffer.byteLength / PAGE_BYTES;
    if (pages <= present) return;
    // Each growth interrupts every thread and sets off the collector, and idle pages cost nothing.
    const wanted = Math.min(Math.max(pages, 2 * present), MAX_PAGES);
    if (this.tryToGrow(wanted - present) || this.tryToGrow(pages - present)) return;
    throw new InputError(OUT_OF_MEMORY);
  }

  private tryToGrow(pages: number): boolean {
    try {
      this.memory.grow(pages);
      return true;
    } catch (error) {
      if (error instanceof RangeError) return false;
      throw error;
    }
  }
}
