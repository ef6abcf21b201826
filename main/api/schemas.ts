import { z } from 'zod';

/** The values of a set of parameters, before their declaration checks them. */
export const valuesSchema = z.record(z.string(), z.union([z.number(), z.string(), z.boolean()]));

export const readOptionsSchema = z.object({
  columns: z.string().optional(),
  select: z.string().optional(),
  channel: z.number().optional(),
  byteOrder: z.enum(['little', 'big']).optional(),
  encoding: z.string().optional(),
  decimal: z.enum(['point', 'comma']).optional(),
});
