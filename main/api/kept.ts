import { z } from 'zod';
import { deviceChoicesSchema, draftSchema, valuesSchema } from './schemas';

/** A part that is damaged, or that a later version has changed, is forgotten by itself. */
const part = <Schema extends z.ZodType>(schema: Schema): z.ZodCatch<z.ZodOptional<Schema>> =>
  schema.optional().catch(undefined);

const queued = z.object({
  draft: draftSchema,
  /** The name of its data, which may have left the session since. */
  name: z.string(),
  /** The id of its result, or why it has none. */
  result: z.string().optional(),
  problem: z.string().optional(),
});

/** What the user has set up in the window, and would have to set up again after a restart. */
export const keptSchema = z.object({
  workspace: part(z.enum(['capture', 'scan', 'restore', 'report'])),
  selected: part(z.string()),
  device: part(deviceChoicesSchema),
  plan: part(
    z.looseObject({
      name: z.string(),
      factor: z.number(),
      pattern: z.string(),
      positions: z.array(z.object({ dx: z.number(), dy: z.number() })).min(1),
    }),
  ),
  assumed: part(valuesSchema),
  /** The inspector's settings that have not been run, by the item that they were made on. */
  drafts: part(z.record(z.string(), draftSchema)),
  queue: part(z.array(queued)),
});

export type Kept = Partial<z.output<typeof keptSchema>>;
export type Queued = z.output<typeof queued>;
