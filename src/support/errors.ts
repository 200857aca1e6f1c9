/** Bad input. The message names the culprit and the remedy; the command line exits with 2. */
export class InputError extends Error {
  override name = "InputError";
}

/** A solve that failed on input that looked sound. The command line exits with 1. */
export class SolveError extends Error {
  override name = "SolveError";
}
