import { defineModel, ParameterError } from "../../index.ts";
import { experiment } from "./experiment.ts";
import { couplingFigures } from "./figures.ts";
import { offsetForTension, peakOf, tension } from "./formulas.ts";
import { checkGeometry } from "./geometry.ts";
import { type Coupling, parameters } from "./parameters.ts";
import { couplingResults, results } from "./results.ts";
import { revolutionOf } from "./revolution.ts";

function checkStrength(coupling: Coupling, greatest: number): void {
  const { offset, breakingForce, friction } = coupling;
  if (greatest < breakingForce) return;
  const limit = offsetForTension(coupling, breakingForce)?.toPrecision(4);
  throw new ParameterError(
    "offset",
    `At offset ${offset} mm the rope breaks: its tension reaches ${greatest.toFixed(0)} N, and breakingForce is ${breakingForce} N. ${friction > 0 ? "Without friction it" : "It"} holds below ${limit} mm.`,
  );
}

export default defineModel({
  name: "rope-coupling",
  title: "A rope coupling between misaligned shafts",
  question:
    "A rope joins the two halves of a coupling. When the shafts are offset, how much tension does each revolution add to it, and what force reaches the shafts?",
  paper: "V. O. Protsenko, A study of a rope-roller coupling under misalignment (2018)",
  equations: [
    String.raw`T(\varphi) = T_0 + EA\,\frac{L(\varphi) - L_0}{L_0},\qquad \mathbf F = -T\,\nabla_{O} L`,
  ],
  parameters,
  results,
  limits: ({ innerDiameter, ropeDiameter, breakingForce }) => [
    {
      parameter: "rollerDiameter",
      below: innerDiameter - ropeDiameter,
      because: "the rope must pass between the two rollers (see innerDiameter)",
    },
    {
      parameter: "workingTension",
      below: breakingForce,
      because: "the rope would break (see breakingForce)",
    },
  ],
  run(coupling) {
    checkGeometry(coupling);
    checkStrength(coupling, peakOf((rotation) => tension(coupling, rotation)).value);
    const revolution = revolutionOf(coupling);
    const found = couplingResults(coupling, revolution);
    checkStrength(coupling, found.maxTension);
    return { results: found, figures: () => couplingFigures(coupling, revolution.states()) };
  },
  experiment,
});
