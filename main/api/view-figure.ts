import { z } from 'zod';
import { COLOUR_MAPS } from '../core/display';

const size = z.object({ width: z.int().positive(), height: z.int().positive() });
const axis = z.object({ label: z.string(), unit: z.string().optional() });
const numbers = z.instanceof(Float64Array);

const raster = size
  .extend({ channels: z.array(numbers).min(1).max(3) })
  .refine(({ width, height, channels }) =>
    channels.every(({ length }) => length === width * height),
  );

const picture = z.object({
  label: z.string(),
  /** It may be reduced from `size`. */
  raster,
  size,
  pixelSize: z.object({ value: z.number().positive(), unit: z.string() }).optional(),
  unscaled: z.boolean().optional(),
  shading: z.object({
    levels: z.object({ low: z.number(), high: z.number() }),
    log: z.boolean().optional(),
    colourMap: z.enum(COLOUR_MAPS).optional(),
    valueUnit: z.string().optional(),
  }),
});

const line = z.object({
  label: z.string(),
  x: numbers,
  y: numbers,
  role: z.literal('before').optional(),
});

/** What is in sight in the viewer. */
export const viewFigureSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('pictures'), pictures: z.array(picture).min(1).max(4) }),
  z.object({
    kind: z.literal('plot'),
    xAxis: axis,
    yAxis: axis,
    logY: z.boolean(),
    lines: z.array(line).min(1),
  }),
]);

export type ViewFigure = z.output<typeof viewFigureSchema>;
