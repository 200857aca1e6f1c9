import { defineModel } from "../../index.ts";
import { analyse } from "./analysis.ts";
import { experiment } from "./experiment.ts";
import { cableFigures } from "./figures.ts";
import { leastHelixRadius } from "./geometry.ts";
import { parameters } from "./parameters.ts";
import { cableResults, results } from "./results.ts";
import { compareWithSolid } from "./solid-helix.ts";

export default defineModel({
  name: "control-cable",
  title: "Stresses in a control cable",
  question:
    "How stiff is a cable of helical cores, how hard do its cores press on each other, and what stress does each carry?",
  paper: "L. M. Mamaev, Analysis of the stress state of control cables, with the contact load",
  equations: [
    String.raw`T = A\varepsilon + C\theta,\qquad M = C\varepsilon + B\theta,\qquad s = \sin\alpha,\quad c = \cos\alpha`,
    String.raw`a = EF\,c^3 + EI\,\frac{s^4c^3}{r^2} + GI_p\,\frac{s^6c}{r^2}`,
    String.raw`b = EF\,r^2s^2c + GI_p\,c^7 + EI\,(1+c^2)^2s^2c`,
    String.raw`k = EF\,r\,s\,c^2 + GI_p\,\frac{s^3c^4}{r} - EI\,(1+c^2)\,\frac{s^3c^2}{r}`,
    String.raw`D\,\varepsilon_\xi + G\,\varepsilon_r = 0`,
  ],
  parameters,
  results,
  limits: (params) => [
    { parameter: "conductorDiameter", max: params.coreDiameter, because: "a conductor lies inside its core" },
    { parameter: "layer", max: params.counts.length, because: "counts lists no more layers" },
    params.load === "helix" && {
      parameter: "helixRadius",
      above: leastHelixRadius(params, params.helixAngle),
      because: "a tighter helix would drive the cable into itself",
    },
  ],
  run(params) {
    const analysis = analyse(params);
    const layer = analysis.layers[(params.layer ?? analysis.layers.length) - 1];
    const { solidDivisions, conductorDiameter = params.coreDiameter } = params;
    const rod = { diameter: conductorDiameter, modulus: params.coreModulus, poisson: params.poisson };
    const solid = solidDivisions === undefined ? undefined : compareWithSolid(layer, rod, solidDivisions);
    return {
      results: cableResults(params, analysis, layer, solid?.ratios),
      figures: () => cableFigures(analysis, solid?.scene()),
    };
  },
  experiment,
});
