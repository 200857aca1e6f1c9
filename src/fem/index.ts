export type { Constraint } from "./constraints/constraint-map.ts";
export { type PeriodicOptions, periodic } from "./constraints/periodic.ts";
export {
  type Direction,
  type EquationTerm,
  equation,
  fixed,
  prescribed,
  staysPlane,
} from "./constraints/supports.ts";
export { type TieOptions, tied } from "./constraints/tie.ts";
export * from "./contact/index.ts";
export { antiPlane, axisymmetric, type Kinematics, planeStrain, planeStress } from "./kinematics.ts";
export { type CentrifugalOptions, centrifugal } from "./loads/centrifugal.ts";
export type { Load } from "./loads/loading.ts";
export {
  bodyForce,
  force,
  gravity,
  initialStrain,
  nodalForces,
  pressure,
  temperature,
  traction,
} from "./loads/loads.ts";
export {
  type AnisotropicOptions,
  anisotropic,
  type OrthotropicOptions,
  orthotropic,
} from "./materials/anisotropic.ts";
export { type Axes, cylindricalAxes } from "./materials/axes.ts";
export { type FibreOptions, fibres } from "./materials/fibres.ts";
export { type IsotropicOptions, isotropic } from "./materials/isotropic.ts";
export type { Material, MaterialPoint, Property } from "./materials/material.ts";
export { ConvergenceError } from "./nonlinear/failure.ts";
export type { NextStep, Step } from "./nonlinear/step.ts";
export type { Problem } from "./problem.ts";
export { hydrostaticPressure, vonMises } from "./results/invariants.ts";
export { type BarOptions, type BarSection, bar, type Formulation, type SolidSection } from "./section.ts";
export type { Cells, Faces, Nodes, Varying } from "./selection.ts";
export type { Solution } from "./solution.ts";
export { solve } from "./solve.ts";
