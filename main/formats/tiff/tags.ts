export const TAG = {
  subfileType: 254,
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  description: 270,
  make: 271,
  stripOffsets: 273,
  orientation: 274,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  xResolution: 282,
  yResolution: 283,
  planarConfiguration: 284,
  resolutionUnit: 296,
  software: 305,
  predictor: 317,
  colourMap: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileByteCounts: 325,
  subDirectories: 330,
  extraSamples: 338,
  sampleFormat: 339,
  xmp: 700,
  metamorphSettings: 33628,
  metamorphPlanes: 33629,
  zeissSettings: 34412,
  dngVersion: 50706,
} as const;

export type TagName = keyof typeof TAG;

export const FIELD = { byte: 1, text: 2, short: 3, long: 4, rational: 5, long8: 16 } as const;

/** Bytes in one value of each field type. */
export const FIELD_BYTES: readonly number[] = [
  0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8,
];

export const PHOTOMETRIC = {
  minIsWhite: 0,
  minIsBlack: 1,
  rgb: 2,
  palette: 3,
  cmyk: 5,
  yCbCr: 6,
} as const;
export const SAMPLE_FORMAT = { uint: 1, int: 2, float: 3, unspecified: 4 } as const;
export const RESOLUTION_UNIT = { none: 1, inch: 2, centimetre: 3 } as const;
export const VERSION = { classic: 42, big: 43 } as const;
export const SUBFILE = { reduced: 0b001, mask: 0b100 } as const;
export const UNCOMPRESSED = 1;
export const LARGEST_LONG = 2 ** 32 - 1;
