import { defineModel, type Figures, sceneOf } from "../../index.ts";
import { beltLimits, beltParameters, rubberParameters } from "../belt/parameters.ts";
import { DEFAULT_DIVISIONS, moduliOf, STRAIN, solveCell } from "./cell.ts";
import { cellExperiment } from "./experiment.ts";

function figuresOf({ sheared, compressed }: ReturnType<typeof solveCell>): Figures {
  const mirrors = [
    { axis: "x", at: 0 },
    { axis: "y", at: 0 },
  ] as const;
  return {
    scenes: [
      sceneOf(compressed, {
        title: "Compression through the thickness",
        caption: `The rubber round a rigid cord, squeezed by ${100 * STRAIN} %.`,
        field: "stress",
        mirrors,
        whole: true,
      }),
      sceneOf(sheared, {
        title: "Shear along the cord",
        caption: `A quarter of the cell, with its face moved along the cord by ${100 * STRAIN} % of its height.`,
        field: "stress",
      }),
    ],
  };
}

export default defineModel({
  name: "belt-cell",
  title: "One cord in its rubber",
  question:
    "How much does a steel cord stiffen its cell of rubber, in shear along the cord and in compression through the belt?",
  paper: "Scientific research of torsional hardness of rubber-rope cable of bobbin hoist",
  equations: [
    String.raw`\text{shearFactor} = \frac{\bar\tau}{G\,\bar\gamma}, \qquad \text{compressionFactor} = \frac{\bar\sigma}{E\,\bar\varepsilon}`,
    String.raw`G' = s_1 + s_2\eta + s_3\tau + s_4\eta^2 + s_5\eta\tau + s_6\tau^2, \qquad \eta = \frac{d}{h-d}, \quad \tau = \frac{d}{t-d}`,
  ],
  parameters: {
    ...beltParameters("ST3150"),
    ...rubberParameters,
    freeSides: {
      description: "A lone strip whose sides bulge, not a cell inside a wide belt",
      default: false,
    },
    divisions: {
      description: "Cells along an eighth of the cord's circumference",
      default: DEFAULT_DIVISIONS,
      integer: true,
      min: 1,
      max: 64,
      refines: "count",
    },
  },
  results: {
    shearFactor: { description: "Modulus in shear along the cord, over the rubber's G" },
    compressionFactor: { description: "Modulus in compression through the thickness, over the rubber's E" },
    shearModulus: { description: "Modulus in shear along the cord", unit: "MPa" },
    radialModulus: { description: "Modulus in compression through the thickness", unit: "MPa" },
  },
  limits: beltLimits,
  run(params) {
    const solved = solveCell(params);
    return {
      results: { ...solved.factors, ...moduliOf(solved.factors, params) },
      figures: () => figuresOf(solved),
    };
  },
  experiment: ({ fine, run }) => cellExperiment(fine, run({ divisions: 8 }).figures()),
});
