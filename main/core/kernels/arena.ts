import type { Plane, Size } from '../data/plane';
import { engine } from './engine';
import { copy } from './pointwise';

/** Zeroed arrays in the kernels' memory, all freed together. Copy out whatever must outlive it. */
export class Arena {
  private readonly addresses: number[] = [];

  floats(count: number): Float32Array {
    const array = engine().heap.floats(count);
    this.addresses.push(array.byteOffset);
    return array;
  }

  plane({ width, height }: Size): Plane {
    return { width, height, data: this.floats(width * height) };
  }

  planes(size: Size, count: number): Plane[] {
    return Array.from({ length: count }, () => this.plane(size));
  }

  copy(source: Plane): Plane {
    const plane = this.plane(source);
    if (engine().heap.holds(source.data)) copy(source.data, plane.data);
    else plane.data.set(source.data);
    return plane;
  }

  release(): void {
    for (const address of this.addresses.splice(0)) engine().heap.free(address);
  }
}

/** Runs synchronous work with an arena, and frees it however the work ends. */
export function withArena<T>(work: (arena: Arena) => T): T {
  const arena = new Arena();
  try {
    return work(arena);
  } finally {
    arena.release();
  }
}

/** As `withArena`, for work that waits for frames. */
export async function withLastingArena<T>(work: (arena: Arena) => Promise<T>): Promise<T> {
  const arena = new Arena();
  try {
    return await work(arena);
  } finally {
    arena.release();
  }
}
