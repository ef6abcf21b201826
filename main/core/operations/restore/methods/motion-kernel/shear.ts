import { createPlane, drawPlane, type Plane, type Point } from '../../../../data/plane';
import { clamp } from '../../../../numeric/statistics';
import { cubic } from '../../../../signal/interpolation';

export function transposed(plane: Plane): Plane {
  const size = { width: plane.height, height: plane.width };
  return drawPlane(size, (x, y) => plane.data[x * plane.width + y]);
}

/** The value at a fractional row of a column, level beyond the ends. */
function valueDown({ width, height, data }: Plane, x: number, y: number): number {
  const row = Math.floor(y);
  const before = data[clamp(row - 1, 0, height - 1) * width + x];
  const start = data[clamp(row, 0, height - 1) * width + x];
  const end = data[clamp(row + 1, 0, height - 1) * width + x];
  const after = data[clamp(row + 2, 0, height - 1) * width + x];
  return cubic(before, start, end, after, y - row);
}

/** Slides the columns of a frame so that lines of a given slope, at most 1, become rows. */
export class Shear {
  private readonly rise: number;

  /** @param slope Rows down for each column to the right. */
  constructor(
    private readonly frame: Plane,
    private readonly slope: number,
  ) {
    this.rise = Math.ceil(Math.max(0, slope * (frame.width - 1)));
  }

  /** The frame less its background, and 0 where a row runs outside it. */
  rows(background: number): Plane {
    const { frame, slope, rise } = this;
    const height = frame.height + Math.ceil(Math.abs(slope) * (frame.width - 1));
    return drawPlane({ width: frame.width, height }, (x, row) => {
      const y = row - rise + slope * x;
      return y > -1 && y < frame.height ? valueDown(frame, x, y) - background : 0;
    });
  }

  /** Back on the frame's grid, taking each sample from `offset` further on. */
  frameOf(rows: Plane, offset: Point): Plane {
    const { frame, slope, rise } = this;
    const whole = Math.floor(offset.x);
    const share = offset.x - whole;
    const result = createPlane(frame);
    for (let y = 0; y < frame.height; y++) {
      for (let x = 0; x < frame.width; x++) {
        const row = y + offset.y + rise - slope * (x + offset.x);
        const left = valueDown(rows, clamp(x + whole, 0, frame.width - 1), row);
        const right = share && valueDown(rows, clamp(x + whole + 1, 0, frame.width - 1), row);
        result.data[y * frame.width + x] = left + share * (right - left);
      }
    }
    return result;
  }

  /** The samples at which the lines enter and leave the frame. */
  ends(): number[] {
    const { width, height, data } = this.frame;
    const ends: number[] = [];
    for (let y = 0; y < height; y++) ends.push(data[y * width], data[(y + 1) * width - 1]);
    for (let along = 0; along < Math.abs(this.slope) * (width - 1); along++) {
      const x = Math.floor(along / Math.abs(this.slope));
      ends.push(data[x], data[(height - 1) * width + x]);
    }
    return ends;
  }
}
