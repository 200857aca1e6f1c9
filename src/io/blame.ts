import { InputError } from "../support/errors.ts";

/** Runs work, and puts `place` before the message of any bad input that it meets. */
export function blaming<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`${place}: ${error.message}`);
    throw error;
  }
}
