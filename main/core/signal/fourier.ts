import { createPlane, drawPlane, type Plane, type Size } from '../data/plane';
import { withArena, type Arena } from '../kernels/arena';
import { Grid, type Blocks } from '../kernels/grid';
import { wrapIndex } from '../numeric/indices';

/**
 * The transform of a real plane of this size, unnormalised, with exp(−2πi …). It has `height` rows of
 * `columns` = floor(width / 2) + 1 frequencies; the rest follow from conjugate symmetry.
 */
export interface HalfSpectrum extends Size {
  readonly columns: number;
  readonly real: Float32Array;
  readonly imaginary: Float32Array;
}

export function createHalfSpectrum({ width, height }: Size): HalfSpectrum {
  const columns = (width >> 1) + 1;
  const count = columns * height;
  return {
    width,
    height,
    columns,
    real: new Float32Array(count),
    imaginary: new Float32Array(count),
  };
}

/** Copies a spectrum into the kernels' own layout, as `Grid` takes it. */
export function blocksOf(spectrum: HalfSpectrum, arena: Arena): Blocks {
  const grid = Grid.of(spectrum);
  const blocks = grid.createBlocks(arena);
  withArena((temporary) => {
    const real = temporary.floats(spectrum.real.length);
    const imaginary = temporary.floats(spectrum.real.length);
    real.set(spectrum.real);
    imaginary.set(spectrum.imaginary);
    grid.fromRows(real, imaginary, blocks);
  });
  return blocks;
}

/** Works for any size, and fastest on those from `fastSize`. */
export function forwardTransform(plane: Plane, output = createHalfSpectrum(plane)): HalfSpectrum {
  const grid = Grid.of(plane);
  withArena((arena) => {
    const blocks = grid.createBlocks(arena);
    withArena((temporary) => grid.forward(temporary.copy(plane), blocks));
    const real = arena.floats(output.real.length);
    const imaginary = arena.floats(output.real.length);
    grid.toRows(blocks, real, imaginary);
    output.real.set(real);
    output.imaginary.set(imaginary);
  });
  return output;
}

export function inverseTransform(spectrum: HalfSpectrum, output = createPlane(spectrum)): Plane {
  withArena((arena) => {
    const blocks = blocksOf(spectrum, arena);
    const plane = arena.plane(spectrum);
    Grid.of(spectrum).inverse(blocks, plane);
    output.data.set(plane.data);
  });
  return output;
}

/** The signed frequency of an index along an axis, in cycles a sample. */
export function frequencyOf(index: number, length: number): number {
  return (index <= length / 2 ? index : index - length) / length;
}

/** The highest frequency that samples hold, in cycles a sample. */
export const NYQUIST = 0.5;

/** The size of the frequency at an index of a half spectrum, in cycles a sample. */
export function radiusAt({ width, height, columns }: HalfSpectrum, at: number): number {
  return Math.hypot((at % columns) / width, frequencyOf(Math.floor(at / columns), height));
}

/** An even function of frequency over the whole plane, with zero at index floor(size / 2). */
export function centredPicture(layout: HalfSpectrum, valueAt: (index: number) => number): Plane {
  const { width, height, columns } = layout;
  return drawPlane(layout, (x, y) => {
    const [u, v] = [x - (width >> 1), y - (height >> 1)];
    return valueAt(wrapIndex(u < 0 ? -v : v, height) * columns + Math.abs(u));
  });
}
