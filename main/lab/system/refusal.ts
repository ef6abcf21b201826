import { InputError } from '../../core/input-error';

/** For work that the rest can go on without: bad input is reported and gives undefined. Defects still throw. */
export async function unlessRefused<T>(
  work: Promise<T>,
  report?: (message: string) => void,
): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    report?.(error.message);
    return undefined;
  }
}
