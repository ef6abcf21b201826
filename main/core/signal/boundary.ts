import { cropPlane, type Plane, type Size } from '../data/plane';
import { wrapIndex } from '../numeric/indices';

/**
 * What lies outside the frame. With `unknown`, light came from there too, and the scene is larger
 * than the frame. `reflect` mirrors about the frame's edge, repeating the last sample.
 */
export const BOUNDARIES = ['unknown', 'reflect', 'periodic', 'zero'] as const;
export type Boundary = (typeof BOUNDARIES)[number];

/** How many samples beyond each edge of the frame send light into it. */
export interface Margins {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

export function marginsOf(kernel: Size): Margins {
  const right = kernel.width >> 1;
  const bottom = kernel.height >> 1;
  return { left: kernel.width - 1 - right, right, top: kernel.height - 1 - bottom, bottom };
}

export function reflectIndex(index: number, length: number): number {
  const folded = wrapIndex(index, 2 * length);
  return folded < length ? folded : 2 * length - 1 - folded;
}

export const OUTSIDE = -1;

/** The sample of the frame that stands at an index on or beyond it, or `OUTSIDE` for a zero. */
export function sourceIndex(index: number, length: number, boundary: Boundary): number {
  if (index >= 0 && index < length) return index;
  if (boundary === 'zero') return OUTSIDE;
  return boundary === 'periodic' ? wrapIndex(index, length) : reflectIndex(index, length);
}

/**
 * Copies a plane onto a larger one, starting at column `left` and row `top`, and continues it by
 * the boundary's rule. An unknown surround is filled by reflection, as a first guess.
 */
export class Extension {
  private readonly columns: Int32Array;
  private readonly rows: Int32Array;

  constructor(
    private readonly inner: Size,
    private readonly outer: Size,
    private readonly origin: Pick<Margins, 'left' | 'top'>,
    boundary: Boundary,
  ) {
    this.columns = Int32Array.from({ length: outer.width }, (_, x) =>
      sourceIndex(x - origin.left, inner.width, boundary),
    );
    this.rows = Int32Array.from({ length: outer.height }, (_, y) =>
      sourceIndex(y - origin.top, inner.height, boundary),
    );
  }

  extend(source: Plane, target: Plane): Plane {
    const { columns, rows, inner, outer } = this;
    const { left } = this.origin;
    for (let y = 0; y < outer.height; y++) {
      const output = target.data.subarray(y * outer.width, (y + 1) * outer.width);
      if (rows[y] === OUTSIDE) {
        output.fill(0);
        continue;
      }
      const input = source.data.subarray(rows[y] * inner.width, (rows[y] + 1) * inner.width);
      output.set(input, left);
      for (let x = 0; x < left; x++) output[x] = columns[x] === OUTSIDE ? 0 : input[columns[x]];
      for (let x = left + inner.width; x < outer.width; x++) {
        output[x] = columns[x] === OUTSIDE ? 0 : input[columns[x]];
      }
    }
    return target;
  }

  /** The adjoint of `extend`: each outer sample is added to the one that it copies. */
  fold(source: Plane, target: Plane): Plane {
    const { columns, rows, inner, outer } = this;
    const { left, top } = this.origin;
    cropPlane(source, { left, top, width: inner.width, height: inner.height }, target);
    const add = (y: number, from: number, to: number): void => {
      const [input, output] = [y * outer.width, rows[y] * inner.width];
      for (let x = from; x < to; x++) {
        if (columns[x] !== OUTSIDE) target.data[output + columns[x]] += source.data[input + x];
      }
    };
    for (let y = 0; y < outer.height; y++) {
      if (rows[y] === OUTSIDE) continue;
      const copied = y >= top && y < top + inner.height ? inner.width : 0;
      add(y, 0, left);
      add(y, left + copied, outer.width);
    }
    return target;
  }
}
