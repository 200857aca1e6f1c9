export { type Convergence, extrapolate } from "./convergence.ts";
export { type Fit, type FitOptions, fitLinear, fitNonlinear } from "./fit/least-squares.ts";
export type { Claim, LedgerRow, Verdict } from "./ledger.ts";
export {
  type AnyModel,
  defineModel,
  type Experiment,
  type ExperimentContext,
  type Model,
  type Results,
  type Run,
} from "./model.ts";
export { type Parameter, ParameterError, type Params } from "./parameters.ts";
export type { Provenance } from "./provenance.ts";
export { type ExperimentReport, runExperiment } from "./record.ts";
export { findRoot } from "./roots.ts";
export type * from "./scene.ts";
export { type SceneOptions, sceneOf } from "./scene-of.ts";
