import { defineModel } from "../../index.ts";
import { beltLimits, beltParameters, cordStiffnessParameter, rubberParameters } from "../belt/parameters.ts";
import { sum } from "../numerics.ts";
import { packExperiment } from "./experiment.ts";
import { packFigures } from "./figures.ts";
import { centralShare, compress, isLoaded, shear } from "./pack.ts";

/** The most cords times divisions squared: about two million unknowns. */
const LARGEST = 30_000;

/** The factor of layers in series. */
function inSeries(factors: readonly number[]): number {
  return factors.length / sum(factors.map((factor) => 1 / factor));
}

export default defineModel({
  name: "winding-pack",
  title: "A pack of belts on the core",
  question:
    "How stiff is each layer in a stack of belts, and how much does a bottom that is fixed to the core add?",
  paper: "Scientific research of torsional hardness of rubber-rope cable of bobbin hoist",
  equations: [
    String.raw`k(i,j) = \frac{\text{factor of layer } i \text{ of } j \text{, fixed bottom}}{\text{the same, sliding bottom}}`,
    String.raw`k(i,j) \approx 1 + k_1\,k_2^{-(i-1)^{k_3}}\left(1 - k_4^{\,i-j}\right) + k_5\,k_6^{-(i-1)^{k_7}}\,k_4^{\,i-j}`,
  ],
  // biome-ignore format: one parameter a line
  parameters: {
    ...beltParameters("GTL-3150"),
    ...rubberParameters,
    cordStiffness: cordStiffnessParameter,
    layers: { description: "Belts in the stack, j", default: 5, integer: true, min: 1, max: 100 },
    cords: { description: "Cords across the whole width", default: 16, integer: true, min: 1, max: 200 },
    bottom: { description: "Whether the lowest face is held sideways", choices: ["fixed", "sliding"], default: "fixed" },
    form: { description: "A straight pack in plane strain, or rings whose cords are hoops", choices: ["plane", "axisymmetric"], default: "plane" },
    coreRadius: { description: "Radius of the core in the axisymmetric form, r₀", default: 420, unit: "mm", min: 10, max: 1e6 },
    load: { description: "Force on top", default: 500, unit: "N", above: 0 },
    length: { description: "Length of belt that carries the load", default: 100, unit: "mm", above: 0 },
    divisions: { description: "Cells along an eighth of a cord's circumference", default: 3, integer: true, min: 1, max: 32, refines: "count" },
  },
  // biome-ignore format: one result a line
  results: {
    compressionFactor: { description: "Modulus in compression of the layers that carry load, over the rubber's E" },
    shearFactor: { description: "Modulus of the straight pack in shear along the cords, over the rubber's G" },
    firstLayerFactor: { description: "Compression factor of the layer on the core, if the load reaches it", optional: true },
    lastLayerFactor: { description: "Compression factor of the outermost layer" },
    edgeFactor: { description: "k(1, j): the first layer's factor on a fixed bottom over that on a sliding one", optional: true },
    bulge: { description: "Greatest outward movement of the free side", unit: "mm" },
    corePressure: { description: "Mean pressure on the core", unit: "MPa" },
    centralShare: { description: "Share of a straight pack's load that passes through the central 80 % of its width", optional: true },
  },
  limits: (params) => [
    ...beltLimits(params),
    {
      parameter: "layers",
      max: Math.max(1, Math.floor(LARGEST / (params.cords * params.divisions ** 2))),
      because: "a taller pack with these cords and divisions has too many unknowns",
    },
  ],
  run(params) {
    const solved = {
      fixed: compress(params, "fixed"),
      sliding: compress(params, "sliding"),
      sheared: shear(params),
    };
    const chosen = solved[params.bottom];
    const reached = isLoaded(chosen, 0);
    return {
      results: {
        compressionFactor: inSeries(chosen.factors.filter((_, layer) => isLoaded(chosen, layer))),
        shearFactor: inSeries(solved.sheared.factors),
        firstLayerFactor: reached ? chosen.factors[0] : undefined,
        lastLayerFactor: chosen.factors[params.layers - 1],
        edgeFactor: reached ? solved.fixed.factors[0] / solved.sliding.factors[0] : undefined,
        bulge: Math.max(...chosen.side.bulges),
        corePressure: chosen.pressures[0],
        centralShare: params.form === "plane" ? centralShare(params, chosen) : undefined,
      },
      figures: () => packFigures(params, params.bottom, solved),
    };
  },
  experiment: ({ fine, run }) => packExperiment(fine, run({ layers: 1, divisions: 1 }).params),
});
