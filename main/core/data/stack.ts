// The Z, T and C axes of a series' frames, and what a microscope's file says of its optics.
import type { SeriesDataset } from './dataset';

/** The axes in the order in which they vary, fastest first. ImageJ's is the first. */
export const AXIS_ORDERS = ['CZT', 'CTZ', 'ZCT', 'ZTC', 'TCZ', 'TZC'] as const;

export type StackAxes = {
  readonly slices: number;
  readonly times: number;
  readonly channels: number;
  readonly order: (typeof AXIS_ORDERS)[number];
};

/** Where a frame lies on the axes, from 0. */
export interface StackPlace {
  readonly z: number;
  readonly t: number;
  readonly c: number;
}

/** One volume of a stack. */
export type VolumeAddress = Omit<StackPlace, 'z'>;

export type Interval = { readonly value: number; readonly unit: string };

export type ChannelFacts = {
  readonly name?: string;
  /** Wavelengths in nm. */
  readonly emission?: number;
  readonly excitation?: number;
  readonly modality?: 'widefield' | 'confocal';
};

export type Microscope = {
  /** The numerical aperture, and the refractive index of the immersion. */
  readonly aperture?: number;
  readonly immersion?: number;
  readonly channels?: readonly ChannelFacts[];
};

export interface StackMetadata {
  /** Read it through `axesOf`, since an operation may have changed the frames. */
  readonly axes?: StackAxes;
  /** The distance between slices, in the unit of the pixel size where there is one. */
  readonly sliceSpacing?: Interval;
  readonly timeInterval?: Interval;
  readonly microscope?: Microscope;
  /** How ImageJ shows the channels: `composite`, `color` or `grayscale`. */
  readonly channelMode?: string;
}

/** A series, or what the window knows of one. */
type Framed = { readonly frameCount: number; readonly metadata: StackMetadata };

const COUNTS = { z: 'slices', t: 'times', c: 'channels' } as const;

const namesIn = ({ order }: StackAxes): (keyof StackPlace)[] =>
  [...order.toLowerCase()] as (keyof StackPlace)[];

/** The axes that a series states, if they still fit its frames. */
export function axesOf({ frameCount, metadata: { axes } }: Framed): StackAxes | undefined {
  return axes && axes.slices * axes.times * axes.channels === frameCount ? axes : undefined;
}

export const isZStack = (series: Framed): boolean => (axesOf(series)?.slices ?? 1) > 1;

/** The axes of a series that is known to have depth. Where it states no slices, its times are those. */
export function axesInDepth(series: Framed): StackAxes {
  const axes = axesOf(series);
  if (!axes) return { slices: series.frameCount, times: 1, channels: 1, order: 'CZT' };
  if (axes.slices > 1) return axes;
  const order = axes.order.indexOf('C') < axes.order.indexOf('T') ? 'CZT' : 'ZCT';
  return { slices: axes.times, times: 1, channels: axes.channels, order };
}

export function frameAtPlace(axes: StackAxes, place: StackPlace): number {
  return namesIn(axes).reduceRight((index, name) => index * axes[COUNTS[name]] + place[name], 0);
}

export function placeOfFrame(axes: StackAxes, frame: number): StackPlace {
  const place = { z: 0, t: 0, c: 0 };
  let rest = frame;
  for (const name of namesIn(axes)) {
    place[name] = rest % axes[COUNTS[name]];
    rest = Math.floor(rest / axes[COUNTS[name]]);
  }
  return place;
}

/** The axes of frames at these places, if they fill a grid in one of the usual orders. */
function axesOfPlaces(places: readonly StackPlace[]): StackAxes | undefined {
  const ranksOn = (name: keyof StackPlace): Map<number, number> => {
    const values = [...new Set(places.map((place) => place[name]))].sort((a, b) => a - b);
    return new Map(values.map((value, rank) => [value, rank]));
  };
  const ranks = { z: ranksOn('z'), t: ranksOn('t'), c: ranksOn('c') };
  const counts = { slices: ranks.z.size, times: ranks.t.size, channels: ranks.c.size };
  if (counts.slices * counts.times * counts.channels !== places.length) return undefined;
  const ranked = places.map(({ z, t, c }) => ({
    z: ranks.z.get(z) ?? 0,
    t: ranks.t.get(t) ?? 0,
    c: ranks.c.get(c) ?? 0,
  }));
  return AXIS_ORDERS.map((order) => ({ ...counts, order })).find((axes) =>
    ranked.every((place, frame) => frameAtPlace(axes, place) === frame),
  );
}

/** The interval between chosen places, if they are evenly spaced. */
function intervalOf(whole: Interval | undefined, chosen: readonly number[]): Interval | undefined {
  const values = [...new Set(chosen)];
  const step = values.length > 1 ? values[1] - values[0] : 1;
  const isEven = values.every((value, index) => value === values[0] + index * step);
  return whole && isEven && step > 0 ? { ...whole, value: whole.value * step } : undefined;
}

/** What holds of the frames at some places of a stack, such as every second slice of one channel. */
export function metadataAt<M extends StackMetadata>(metadata: M, places: readonly StackPlace[]): M {
  const { microscope, sliceSpacing, timeInterval } = metadata;
  const along = (name: keyof StackPlace): number[] => places.map((place) => place[name]);
  const channels = [...new Set(along('c'))].map((c) => microscope?.channels?.[c] ?? {});
  return {
    ...metadata,
    axes: axesOfPlaces(places),
    sliceSpacing: intervalOf(sliceSpacing, along('z')),
    timeInterval: intervalOf(timeInterval, along('t')),
    microscope: microscope && { ...microscope, channels: microscope.channels && channels },
  };
}

/** One volume of a stack as a z-stack of its own. */
export function volumeAt(series: SeriesDataset, address: VolumeAddress): SeriesDataset {
  const axes = axesInDepth(series);
  const places = Array.from({ length: axes.slices }, (_, z) => ({ ...address, z }));
  const frames = places.map((place) => frameAtPlace(axes, place));
  return {
    ...series,
    frameCount: axes.slices,
    metadata: metadataAt(series.metadata, places),
    frame: (z) => series.frame(frames[z]),
    frameName: (z) => series.frameName(frames[z]),
  };
}

/** Such as `channel 2 (GFP), time 3`. It is empty for a stack of one volume. */
export function describeAddress(series: Framed, { t, c }: VolumeAddress): string {
  const { channels, times } = axesInDepth(series);
  const name = series.metadata.microscope?.channels?.[c]?.name;
  const channel = `channel ${c + 1}${name ? ` (${name})` : ''}`;
  return [channels > 1 && channel, times > 1 && `time ${t + 1}`].filter(Boolean).join(', ');
}
