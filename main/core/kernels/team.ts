// Threads share a kernel's items by drawing tickets from a counter. The leader draws too, so work
// starts at once and a helper joins whenever it has booted.

/** What a helper thread needs in order to join. */
export interface TeamInvitation {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly board: SharedArrayBuffer;
  readonly member: number;
}

type Kernel = (...numbers: number[]) => void;

/** Indices among the board's counters, a cache line apart. */
const ROUND = 0;
const TICKETS = 16;
const UNFINISHED = 32;
const FAILED = 48;
const COUNTER_BYTES = 256;

/** The order is: kernel, items, chunks, scratch, scratch stride, argument count, arguments. */
const ORDER_HEAD = 6;
const MAX_ARGUMENTS = 24;

/** Enough chunks to even out the threads' speeds. */
const CHUNKS_PER_THREAD = 8;
/** Kernels follow each other within microseconds, sooner than a sleeping thread can wake. */
const SPINS_BEFORE_SLEEP = 20_000;

export function createBoard(): SharedArrayBuffer {
  return new SharedArrayBuffer(COUNTER_BYTES + 8 * (ORDER_HEAD + MAX_ARGUMENTS));
}

function changesSoon(counters: Int32Array, index: number, seen: number): boolean {
  let spins = 0;
  while (Atomics.load(counters, index) === seen && spins < SPINS_BEFORE_SLEEP) spins++;
  return spins < SPINS_BEFORE_SLEEP;
}

function awaitChange(counters: Int32Array, index: number, seen: number): void {
  if (!changesSoon(counters, index, seen)) Atomics.wait(counters, index, seen);
}

/** Tickets count down, and their chunks shrink to an item or so, so the threads finish together. */
function chunkStart(ticket: number, chunks: number, items: number): number {
  return items - ticket - Math.floor((items - chunks) * (ticket / chunks) ** 2);
}

export interface Scratch {
  readonly address: number;
  /** The distance between one thread's space and the next. */
  readonly stride: number;
}

export class TeamMember {
  private readonly names: string[];
  private readonly kernels: Kernel[];
  private readonly counters: Int32Array;
  private readonly order: Float64Array;
  private readonly member: number;

  constructor({ module, memory, board, member }: TeamInvitation) {
    const { exports } = new WebAssembly.Instance(module, { env: { memory } });
    this.names = Object.keys(exports);
    this.kernels = Object.values(exports) as Kernel[];
    this.counters = new Int32Array(board, 0, COUNTER_BYTES / 4);
    this.order = new Float64Array(board, COUNTER_BYTES);
    this.member = member;
  }

  /** Runs a kernel over `items` items on up to `threads` threads, and returns when all are done. */
  lead(name: string, items: number, threads: number, scratch: Scratch, numbers: number[]): void {
    const kernel = this.names.indexOf(name);
    if (kernel < 0) throw new Error(`There is no kernel named ${name}.`);
    if (threads === 1 || items < 2) {
      this.kernels[kernel](0, items, scratch.address, ...numbers);
      return;
    }
    const { counters } = this;
    const chunks = Math.min(items, CHUNKS_PER_THREAD * threads);
    this.order.set([kernel, items, chunks, scratch.address, scratch.stride, numbers.length]);
    this.order.set(numbers, ORDER_HEAD);
    Atomics.store(counters, UNFINISHED, chunks);
    Atomics.store(counters, TICKETS, chunks);
    Atomics.add(counters, ROUND, 1);
    Atomics.notify(counters, ROUND);
    this.drawTickets();
    for (let left; (left = Atomics.load(counters, UNFINISHED)) > 0;) {
      awaitChange(counters, UNFINISHED, left);
    }
    if (Atomics.exchange(counters, FAILED, 0)) throw new Error(`The ${name} kernel failed.`);
  }

  /** A helper's whole life. */
  serve(): never {
    for (;;) {
      const round = Atomics.load(this.counters, ROUND);
      this.drawTickets();
      awaitChange(this.counters, ROUND, round);
    }
  }

  private drawTickets(): void {
    const { counters } = this;
    for (let ticket; (ticket = Atomics.sub(counters, TICKETS, 1)) > 0;) {
      try {
        this.runChunk(ticket);
      } catch {
        Atomics.store(counters, FAILED, 1);
      }
      if (Atomics.sub(counters, UNFINISHED, 1) === 1) Atomics.notify(counters, UNFINISHED);
    }
  }

  /** The order cannot change while a ticket is out, so it is read only after drawing one. */
  private runChunk(ticket: number): void {
    const [kernel, items, chunks, scratch, stride, count] = this.order;
    const from = chunkStart(ticket, chunks, items);
    const to = chunkStart(ticket - 1, chunks, items);
    const numbers = this.order.subarray(ORDER_HEAD, ORDER_HEAD + count);
    this.kernels[kernel](from, to, scratch + this.member * stride, ...numbers);
  }
}
