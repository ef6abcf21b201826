import FFT from 'fft.js';
import { engine } from './engine';

/** The tables for transforms of one length, laid out as `assembly/line.ts` reads them. */
export interface LinePlan {
  readonly address: number;
  /** The room that one line needs. */
  readonly bufferBytes: number;
}

const ELEMENT_BYTES = 32;
/** Spare elements after a line. Ten also keep buffers from sharing cache sets. */
const SPARE_ELEMENTS = 10;
const RADICES = [6, 4, 2, 3, 5];

/** The passes for a length, or undefined where it has a prime factor above 5. */
export function radicesOf(length: number): number[] | undefined {
  const radices: number[] = [];
  let rest = length;
  for (const radix of RADICES) {
    for (; rest % radix === 0; rest /= radix) radices.push(radix);
  }
  return rest === 1 ? radices : undefined;
}

function storeFloats(values: ArrayLike<number>): number {
  const table = engine().heap.floats(values.length);
  table.set(values);
  return table.byteOffset;
}

/** The roots of unity of order `radix`, then the twiddles of each group after the first. */
function passTable(span: number, radix: number): number {
  const table: number[] = [];
  for (let group = 0; group < span / radix; group++) {
    for (let k = 1; k < radix; k++) {
      const turns = group === 0 ? k / radix : (group * k) / span;
      table.push(Math.cos(2 * Math.PI * turns), -Math.sin(2 * Math.PI * turns));
    }
  }
  return storeFloats(table);
}

function planByPasses(length: number, radices: number[]): LinePlan {
  const bufferBytes = (length + SPARE_ELEMENTS) * ELEMENT_BYTES;
  const words = [length, bufferBytes, radices.length, 0, 0, 0];
  let span = length;
  for (const radix of radices) {
    words.push(radix, passTable(span, radix));
    span /= radix;
  }
  return { address: engine().heap.words(words), bufferBytes };
}

function planByChirp(length: number): LinePlan {
  const padded = 2 ** Math.ceil(Math.log2(2 * length - 1));
  const chirp = new Float64Array(2 * length);
  const filter = new Float64Array(2 * padded);
  for (let n = 0; n < length; n++) {
    const angle = (Math.PI * ((n * n) % (2 * length))) / length;
    chirp.set([Math.cos(angle), -Math.sin(angle)], 2 * n);
    const tap = [Math.cos(angle) / padded, Math.sin(angle) / padded];
    filter.set(tap, 2 * n);
    filter.set(tap, 2 * ((padded - n) % padded));
  }
  const filterSpectrum = new Float64Array(2 * padded);
  new FFT(padded).transform(filterSpectrum, filter);
  const { address: inner, bufferBytes } = linePlan(padded);
  const words = [length, bufferBytes, 0, inner, storeFloats(chirp), storeFloats(filterSpectrum)];
  return { address: engine().heap.words(words), bufferBytes };
}

const plans = new Map<number, LinePlan>();

export function linePlan(length: number): LinePlan {
  let plan = plans.get(length);
  if (!plan) {
    const radices = radicesOf(length);
    plan = radices ? planByPasses(length, radices) : planByChirp(length);
    plans.set(length, plan);
  }
  return plan;
}
