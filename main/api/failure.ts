import { CancelledError, InputError, OUT_OF_MEMORY, type Choice } from '../core/input-error';

export { CancelledError, InputError };

/** An error as it crosses a thread or a process, which would keep only its message. */
export interface Failure {
  readonly kind: 'input' | 'cancelled' | 'defect';
  readonly message: string;
  readonly field?: string;
  readonly choices?: readonly Choice[];
  readonly stack?: string;
}

export type Reply<T = unknown> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly failure: Failure };

/** How V8 says that the system refused it memory for an array or for WebAssembly. */
const REFUSED_MEMORY = /Array buffer allocation failed|could not allocate memory|Out of memory/;

export function failureOf(error: unknown): Failure {
  if (error instanceof InputError) {
    return { kind: 'input', message: error.message, field: error.field, choices: error.choices };
  }
  // The browser host's bridge is bundled apart, with its own copy of the class.
  if (error instanceof Error && error.name === 'InputError') {
    return { kind: 'input', message: error.message };
  }
  if (error instanceof RangeError && REFUSED_MEMORY.test(error.message)) {
    return { kind: 'input', message: OUT_OF_MEMORY };
  }
  if (error instanceof CancelledError) return { kind: 'cancelled', message: error.message };
  if (error instanceof Error) return { kind: 'defect', message: error.message, stack: error.stack };
  return { kind: 'defect', message: String(error) };
}

export function errorOf({ kind, message, field, choices, stack }: Failure): Error {
  if (kind === 'input') return new InputError(message, field, choices);
  if (kind === 'cancelled') return new CancelledError();
  return Object.assign(new Error(message), stack ? { stack } : {});
}

export async function replyOf<T>(work: () => T | Promise<T>): Promise<Reply<T>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return { ok: false, failure: failureOf(error) };
  }
}

export function unwrap<T>(reply: Reply<T>): T {
  if (reply.ok) return reply.value;
  throw errorOf(reply.failure);
}
