// The three orthogonal sections of a z-stack, and its maximum projections along each axis.
import type { Metadata } from '../data/metadata';
import type { Size } from '../data/plane';
import type { Raster, Samples } from '../data/raster';
import { axesOf, type Microscope } from '../data/stack';
import type { Triple } from '../data/volume';
import { clamp } from '../numeric/statistics';
import { formatCount, formatNumber } from './numbers';

/** The voxel to cut through, or the greatest value along each line of sight. */
export type Cut = Triple | 'maximum';

/** In both side views the slices run downwards, under x or under y. */
export type Sections<T = Raster> = Readonly<Record<'xy' | 'xz' | 'yz', T>>;

interface FloatRaster extends Raster {
  readonly channels: readonly Float32Array[];
}

/** Takes in a stack's slices one at a time, so that it need not be in memory. */
export class SectionCutter {
  readonly sections: Sections<FloatRaster>;
  private readonly cut: Cut;

  constructor(first: Raster, depth: number, cut: Cut) {
    const { width, height } = first;
    const empty = (size: Size): FloatRaster => ({
      ...size,
      channels: first.channels.map(() =>
        new Float32Array(size.width * size.height).fill(-Infinity),
      ),
    });
    this.sections = {
      xy: empty({ width, height }),
      xz: empty({ width, height: depth }),
      yz: empty({ width: height, height: depth }),
    };
    const inside = (place: number, side: number): number => clamp(Math.floor(place), 0, side - 1);
    this.cut =
      cut === 'maximum'
        ? cut
        : { x: inside(cut.x, width), y: inside(cut.y, height), z: inside(cut.z, depth) };
  }

  add({ channels }: Raster, z: number): void {
    const { cut } = this;
    channels.forEach((samples, channel) => {
      const [xy, xz, yz] = Object.values(this.sections).map((section) => section.channels[channel]);
      const { width, height } = this.sections.xy;
      const [across, down] = [
        xz.subarray(z * width, (z + 1) * width),
        yz.subarray(z * height, (z + 1) * height),
      ];
      if (cut === 'maximum') return project(samples, xy, across, down);
      if (z === cut.z) xy.set(samples);
      across.set(samples.subarray(cut.y * width, (cut.y + 1) * width));
      for (let y = 0; y < height; y++) down[y] = samples[y * width + cut.x];
    });
  }
}

/** Raises each of the three to a slice's values. NaN raises nothing. */
function project(slice: Samples, xy: Float32Array, across: Float32Array, down: Float32Array): void {
  for (let y = 0, at = 0; y < down.length; y++) {
    for (let x = 0; x < across.length; x++, at++) {
      const value = slice[at];
      if (value > xy[at]) xy[at] = value;
      if (value > across[x]) across[x] = value;
      if (value > down[y]) down[y] = value;
    }
  }
}

/** The spacing of the slices in pixel widths, where the metadata has both. */
export function sliceAspectOf({ pixelSize, sliceSpacing }: Metadata): number | undefined {
  const isKnown = pixelSize && sliceSpacing?.unit === pixelSize.unit;
  return isKnown ? sliceSpacing.value / pixelSize.value : undefined;
}

function describeChannels({ channels = [] }: Microscope): string {
  const words = channels.map(({ name, emission, modality }) =>
    [name, emission && `${formatNumber(emission)} nm`, modality].filter(Boolean).join(' '),
  );
  return words.some(Boolean) ? words.map((word) => word || 'not stated').join('; ') : '';
}

/** What a stack says of its axes and its optics, as labels and values. */
export function stackFacts(frameCount: number, metadata: Metadata): [string, string][] {
  const { sliceSpacing, timeInterval, microscope = {} } = metadata;
  const { slices = 1, times = 1, channels = 1 } = axesOf({ frameCount, metadata }) ?? {};
  const counts = Object.entries({ slice: slices, 'time point': times, channel: channels });
  const { aperture, immersion } = microscope;
  const facts = {
    Axes: counts.flatMap(([noun, count]) => (count > 1 ? formatCount(count, noun) : [])).join(', '),
    'Slice spacing':
      slices > 1 && sliceSpacing && `${formatNumber(sliceSpacing.value)} ${sliceSpacing.unit}`,
    'Time step':
      times > 1 && timeInterval && `${formatNumber(timeInterval.value)} ${timeInterval.unit}`,
    Lens: [aperture && `NA ${aperture}`, immersion && `immersion index ${immersion}`]
      .filter(Boolean)
      .join(', '),
    Light: describeChannels(microscope),
  };
  return Object.entries(facts).flatMap(([label, value]): [string, string][] =>
    value ? [[label, value]] : [],
  );
}
