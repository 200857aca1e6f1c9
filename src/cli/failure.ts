import { InputError, SolveError } from "../support/errors.ts";

/** An error as the user reads it. */
export interface Failure {
  readonly message: string;
  /** 2 for bad input, 1 for all else. */
  readonly exitCode: 1 | 2;
}

/** The error's message, with its stack only when CAPSTAN_DEBUG is set. */
export function describeFailure(error: unknown): Failure {
  const exitCode = error instanceof InputError ? 2 : 1;
  if (!(error instanceof Error)) return { message: String(error), exitCode };
  if (process.env.CAPSTAN_DEBUG) return { message: error.stack ?? error.message, exitCode };
  if (error instanceof InputError || error instanceof SolveError) return { message: error.message, exitCode };
  return { message: `${error.name}: ${error.message} (set CAPSTAN_DEBUG=1 to see where)`, exitCode };
}
