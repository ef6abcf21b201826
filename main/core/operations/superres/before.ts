// What a reconstruction is set beside: one of its frames, and their mean, enlarged to lie over it.

import { meanShift, NO_SHIFT, type SeriesDataset, type Shift } from '../../data/dataset';
import { addToMean, createPlane, type Plane } from '../../data/plane';
import { planesOf, type Raster } from '../../data/raster';
import { wholeRegion } from '../../data/region';
import { factorsOf } from '../../operators/sampling/footprint';
import { inpaintGaps } from '../../signal/inpainting';
import { enlarge } from '../../signal/interpolation';
import type { Reconstruction, Scan } from './problem';
import { cellsOf } from './tiles';

/** Takes the mean of the frames as a method reads them, so that none is read again for it. */
export class MeanOfRead {
  readonly series: SeriesDataset;
  readonly planes: readonly Plane[];
  readonly indices = new Set<number>();

  constructor(series: SeriesDataset) {
    this.planes = Array.from({ length: series.channelCount }, () => createPlane(series));
    const frame: SeriesDataset['frame'] = async (index) => {
      const read = await series.frame(index);
      if (!this.indices.has(index)) this.add(read, this.indices.add(index).size);
      return read;
    };
    this.series = { ...series, frame };
  }

  private add(frame: Raster, count: number): void {
    planesOf(frame).forEach((plane, channel) =>
      addToMean(this.planes[channel], inpaintGaps(plane), count),
    );
  }
}

export function meanShiftOf({ frames }: Reconstruction): Shift {
  return meanShift(frames.flatMap(({ shift }) => shift ?? []));
}

/** Planes that were taken at a shift, enlarged so that they lie over the whole result. */
export function enlargedOver(
  { series, factor }: Scan,
  result: Reconstruction,
  planes: readonly Plane[],
  { dx, dy } = NO_SHIFT,
): Plane[] {
  const factors = factorsOf(factor, series.height === 1);
  const whole = cellsOf(wholeRegion(series), factors);
  const { left, top, width, height } = result.isPartial ? whole : result.field;
  const field = { left: left - dx * factors.across, top: top - dy * factors.down, width, height };
  return planes.map((plane) => enlarge(inpaintGaps(plane), factors, field));
}
