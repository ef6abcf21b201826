import { pastePlane, type Plane, type Size } from '../data/plane';
import type { Arena } from './arena';
import { engine } from './engine';

const LANES = 4;
const LINE_SAMPLES = 16;

const roundUp = (count: number, multiple: number): number => multiple * Math.ceil(count / multiple);

/** Along one axis, target sample i is Σ weights[i · taps + t] · source[starts[i] + t]. */
export interface AxisWeights {
  readonly taps: number;
  /** Each from 0 to the source's length less one. Taps past the source's end read zero. */
  readonly starts: Uint32Array;
  readonly weights: Float32Array;
}

function createAxis(length: number, taps: number, arena: Arena): AxisWeights {
  const padded = roundUp(length, LANES);
  const { buffer, byteOffset } = arena.floats(padded);
  const starts = new Uint32Array(buffer, byteOffset, length);
  return { taps, starts, weights: arena.floats(padded * taps) };
}

/** Separable resampling of one source, with weights that the caller may change between runs. */
export class Resampler {
  readonly columns: AxisWeights;
  readonly rows: AxisWeights;
  private readonly padded: Plane;
  private readonly target: Plane;

  /** @param reach The most source samples that one target sample takes, along each axis. */
  constructor(source: Plane, size: Size, reach: Size, arena: Arena) {
    this.columns = createAxis(size.width, roundUp(reach.width, LANES), arena);
    this.rows = createAxis(size.height, reach.height, arena);
    const width = roundUp(source.width + this.columns.taps, LINE_SAMPLES);
    this.padded = arena.plane({ width, height: source.height + this.rows.taps });
    pastePlane(this.padded, source, 0, 0);
    this.target = arena.plane(size);
  }

  /** The plane is overwritten by the next run. */
  run(): Plane {
    const { padded, target, rows, columns } = this;
    const scratchBytes = Float32Array.BYTES_PER_ELEMENT * padded.width;
    engine().run(
      'resampleRows',
      { items: target.height, samples: padded.data.length, scratchBytes },
      {
        source: padded.data,
        stride: padded.width,
        target: target.data,
        width: target.width,
        rowStarts: rows.starts,
        rowWeights: rows.weights,
        rowTaps: rows.taps,
        columnStarts: columns.starts,
        columnWeights: columns.weights,
        columnTaps: columns.taps,
      },
    );
    return target;
  }
}
