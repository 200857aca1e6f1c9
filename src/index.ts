export * from "./fem/index.ts";
export * from "./io/index.ts";
export * from "./mesh/index.ts";
export * from "./sparse/index.ts";
export * from "./study/index.ts";
export { InputError, SolveError } from "./support/errors.ts";
export { reportProgress, withProgress } from "./support/progress.ts";
export * from "./viz/index.ts";
