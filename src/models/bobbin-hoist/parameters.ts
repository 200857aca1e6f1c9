import type { Params } from "../../index.ts";
import { beltParameters, cordStiffnessParameter, rubberParameters } from "../belt/parameters.ts";

export const parameters = {
  ...beltParameters("ST4000"),
  cordStiffness: cordStiffnessParameter,
  ...rubberParameters,
  cords: { description: "Cords across the belt", default: 40, min: 1, max: 200, integer: true },
  coreRadius: { description: "Radius of the bobbin's core", default: 1000, unit: "mm", min: 100, max: 1e4 },
  depth: {
    description: "Depth of the shaft: the length of belt that is wound",
    default: 600,
    unit: "m",
    min: 1,
    max: 5000,
  },
  headLength: {
    description: "Belt between the bobbin and the conveyance at the top",
    default: 30,
    unit: "m",
    min: 1,
    max: 500,
  },
  payload: {
    description: "Mass on the belt's end, the conveyance included",
    default: 20000,
    unit: "kg",
    min: 1,
    max: 1e6,
  },
  beltMass: {
    description: "The belt's own mass",
    otherwise: "from its section",
    unit: "kg/m",
    min: 0.01,
    max: 1000,
  },
  frictionTurns: { description: "Turns that stay on the core", default: 3, min: 1, max: 20, integer: true },
  frictionTension: {
    description: "The tension at which they were wound, over that at the bottom",
    default: 1,
    above: 0,
    max: 2,
  },
  deceleration: {
    description: "Braking deceleration of a descending conveyance",
    default: 3,
    unit: "m/s^2",
    above: 0,
    max: 9,
  },
  brakeTime: { description: "Time in which the brake reaches it", default: 0.3, unit: "s", min: 0, max: 10 },
  rubberCoupling: {
    description: "Add the hoop compression that pressure causes in the rubber; see winding-rings",
    default: true,
  },
  degree: {
    description: "Degree of the spiral's polynomials on each turn",
    default: 24,
    min: 2,
    max: 128,
    integer: true,
    refines: "count",
  },
} as const;

export const results = {
  turns: { description: "Turns on the bobbin with the conveyance at the top" },
  outerRadius: { description: "Radius of the full roll", unit: "mm" },
  windingTension: { description: "Belt force at the bobbin with the conveyance at the bottom", unit: "kN" },
  corePressure: { description: "The greatest pressure on the core during a wind", unit: "MPa" },
  slackTurns: { description: "Slack turns in the full roll" },
  torsionalStiffness: {
    description: "The full roll's stiffness between its core and the belt's free end",
    unit: "kN*m/rad",
  },
  topFrequency: { description: "Lowest natural frequency at the top", unit: "Hz" },
  topFrequencyRigid: { description: "The same with a rigid roll", unit: "Hz" },
  bottomFrequency: { description: "Lowest natural frequency at the bottom", unit: "Hz" },
  bottomFrequencyRigid: { description: "The same with a rigid roll", unit: "Hz" },
  topPeakForce: { description: "Peak belt force in braking at the top", unit: "kN" },
  topPeakForceRigid: { description: "The same with a rigid roll", unit: "kN" },
  peakForce: { description: "Peak belt force in braking, at the worst position", unit: "kN" },
  peakForceRigid: { description: "The same with a rigid roll", unit: "kN" },
} as const;

export type HoistParams = Params<typeof parameters>;
