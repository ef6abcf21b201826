/** Evenly spaced colours. Viridis and magma are by Smith and van der Walt, in the public domain. */
const STOPS = {
  grey: '000000 ffffff',
  inverted: 'ffffff 000000',
  viridis: '440154 482878 3e4989 31688e 26828e 1f9e89 35b779 6ece58 b5de2b fde725',
  magma: '000004 180f3d 440f76 721f81 9e2f7f cd4071 f1605d fd9668 feca8d fcfdbf',
  diverging: '1c4587 5b93cc f4f4f4 e08560 8f1d21',
} as const;

export type ColourMap = keyof typeof STOPS;

export const COLOUR_MAPS = Object.keys(STOPS) as ColourMap[];

/** The map's colours from low to high as `#rrggbb`, for a gradient. */
export function colourStops(map: ColourMap): string[] {
  return STOPS[map].split(' ').map((hex) => `#${hex}`);
}

/** Red, green, blue and alpha for each of 256 shades. */
export function paletteOf(map: ColourMap): Uint8ClampedArray {
  const stops = STOPS[map].split(' ').map((hex) => parseInt(hex, 16));
  const palette = new Uint8ClampedArray(256 * 4).fill(255);
  for (let shade = 0; shade < 256; shade++) {
    const position = (shade / 255) * (stops.length - 1);
    const below = Math.min(Math.floor(position), stops.length - 2);
    [16, 8, 0].forEach((shift, channel) => {
      const from = (stops[below] >> shift) & 255;
      const to = (stops[below + 1] >> shift) & 255;
      palette[4 * shade + channel] = from + (position - below) * (to - from);
    });
  }
  return palette;
}
