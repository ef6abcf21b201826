import type { z } from 'zod';

/** One call from the renderer: the schema that its request must pass, and the type of its reply. */
export interface Route<Schema extends z.ZodType = z.ZodType, Response = unknown> {
  readonly request: Schema;
  /** Carries the type alone. */
  readonly response?: Response;
}

export type Routes = Readonly<Record<string, Route>>;

/** `route(schema).returns<Reply>()` */
export function route<Schema extends z.ZodType>(
  request: Schema,
): { returns<Response>(): Route<Schema, Response> } {
  return { returns: () => ({ request }) };
}

export type RequestOf<R extends Route> = z.input<R['request']>;
export type ResponseOf<R extends Route> = R extends Route<z.ZodType, infer Reply> ? Reply : never;

/** What a service must provide for a set of routes. Requests arrive already checked. */
export type Handlers<R extends Routes> = {
  readonly [Name in keyof R]: (
    request: z.output<R[Name]['request']>,
  ) => ResponseOf<R[Name]> | Promise<ResponseOf<R[Name]>>;
};
