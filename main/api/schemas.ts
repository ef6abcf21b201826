import { z } from 'zod';

/** The values of a set of parameters, before their declaration checks them. */
export const valuesSchema = z.record(z.string(), z.union([z.number(), z.string(), z.boolean()]));

export const readOptionsSchema = z.object({
  columns: z.string().optional(),
  select: z.string().optional(),
  channel: z.number().optional(),
  voxel: z.string().optional(),
  variable: z.string().optional(),
  spectra: z.enum(['rows', 'columns']).optional(),
  colour: z.enum(['on', 'off']).optional(),
  byteOrder: z.enum(['little', 'big']).optional(),
  encoding: z.string().optional(),
  decimal: z.enum(['point', 'comma']).optional(),
});

/** A run as the user sets it up. Each input is the id of an item, or `RESULT/INPUT` for one of a result's. */
export const draftSchema = z.object({
  operation: z.string(),
  method: z.string().optional(),
  parameters: valuesSchema,
  inputs: z.record(z.string(), z.string()),
});

export const deviceChoicesSchema = z.object({
  driver: z.string().optional(),
  settings: valuesSchema.default({}),
  scene: z.union([z.object({ builtIn: z.string() }), z.object({ item: z.string() })]).optional(),
});
