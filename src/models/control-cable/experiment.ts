import type { Chart, Experiment, ExperimentContext, Table } from "../../index.ts";
import { linspace, radians, sum } from "../numerics.ts";
import { buildCable } from "./cable.ts";
import { claims, MEASURED, type Strand } from "./claims.ts";
import { type Coefficients, castiglianoCoefficients, energyCoefficients } from "./core.ts";
import { closestApproach } from "./geometry.ts";
import type { parameters } from "./parameters.ts";
import type { results } from "./results.ts";
import { compareWithSolid, type Rod } from "./solid-helix.ts";

type Context = ExperimentContext<typeof parameters, typeof results>;

/** The tested strand. Poisson's ratio is assumed, and that the outer wires rest on the centre wire. */
const STRAND = {
  counts: [6],
  centreDiameter: 3.94,
  coreDiameter: 3.73,
  coreModulus: 197.9e3,
  poisson: 0.3,
  seated: true,
};
const KEYS = ["a", "b", "k"] as const;

function eachCoefficient(value: (key: keyof Coefficients) => number): Coefficients {
  return { a: value("a"), b: value("b"), k: value("k") };
}

function percent(ratio: number): number {
  return 100 * (ratio - 1);
}

function strandByFormulas({ run }: Context, layAngle: number, contraction: boolean): number {
  return run({ ...STRAND, layAngles: [layAngle], load: "fixed", contraction }).results.torquePerTension;
}

function testedStrand(context: Context, layAngle: number, divisions: number): Strand {
  const { layers, straight } = buildCable({ ...STRAND, layAngles: [layAngle] });
  const rod = { diameter: STRAND.coreDiameter, modulus: STRAND.coreModulus, poisson: STRAND.poisson };
  const { a, k } = compareWithSolid(layers[0], rod, divisions).solid;
  return {
    held: strandByFormulas(context, layAngle, false),
    contracting: strandByFormulas(context, layAngle, true),
    solid: (layers[0].count * k) / (layers[0].count * a + straight.axial),
  };
}

function strandChart(context: Context): Chart {
  const x = linspace(8, 18, 21);
  const curve = (contraction: boolean): number[] =>
    x.map((angle) => strandByFormulas(context, angle, contraction));
  return {
    kind: "curves",
    title: "Torque over tension of a 1 + 6 steel strand with fixed ends",
    x: { label: "Lay angle", unit: "deg" },
    y: { label: "C/A", unit: "mm" },
    series: [
      { name: "the paper's formulas", x, y: curve(false) },
      { name: "with Poisson contraction", x, y: curve(true), style: "dashed" },
      {
        name: "measured by Utting and Jones",
        x: MEASURED.layAngles,
        y: MEASURED.torquePerTension,
        style: "points",
      },
    ],
  };
}

function gapChart(radii: Record<string, number>, rod: Rod, divisions: number): Chart {
  const x = [5, 15, 25, 35, 45];
  const series = Object.entries(radii).flatMap(([name, radius], index) => {
    const ratios = x.map(
      (angle) => compareWithSolid({ radius, angle: radians(angle) }, rod, divisions).ratios,
    );
    const style = index === 0 ? "line" : "dashed";
    return KEYS.map(
      (key) =>
        ({
          name: `${key}, ${name}`,
          group: key,
          style,
          x,
          y: ratios.map((ratio) => percent(ratio[key])),
        }) as const,
    );
  });
  return {
    kind: "curves",
    title: "How far a solid helix lies from the formulas",
    caption: "The radius is held at its value for 15°. Rod theory fails first where the helix is tight.",
    x: { label: "Lay angle", unit: "deg" },
    y: { label: "Solid over formula, less 1", unit: "%" },
    series,
  };
}

export function experiment(context: Context): Experiment {
  const divisions = context.fine ? 4 : 2;
  const run = context.run();
  const { layers, core } = buildCable(run.params);
  const [first, last] = [layers[0], layers[layers.length - 1]];
  const rod = {
    diameter: run.params.coreDiameter,
    modulus: run.params.coreModulus,
    poisson: run.params.poisson,
  };

  const solids = layers.map((layer) => compareWithSolid(layer, rod, divisions));
  const worstRatios = eachCoefficient((key) =>
    solids.map(({ ratios }) => ratios[key]).reduce((a, b) => (Math.abs(a - 1) > Math.abs(b - 1) ? a : b)),
  );
  const strands = MEASURED.layAngles.map((angle) => testedStrand(context, angle, divisions));
  const [castigliano, energy] = [castiglianoCoefficients(last, core), energyCoefficients(last, core)];
  const convergence: Table = {
    title: "Convergence of the solid helix in the first layer",
    columns: ["Cells to a quarter circle", ...KEYS.map((key) => `${key}: solid over formula`)],
    rows: [1, 2, 3, 4].map((count) => [count, ...Object.values(compareWithSolid(first, rod, count).ratios)]),
  };

  const excess = strands.map(({ held }, index) => percent(held / MEASURED.torquePerTension[index]));
  const relief = Math.max(...strands.map(({ held, contracting }) => -percent(contracting / held)));
  const worstGap = Math.max(...KEYS.map((key) => Math.abs(percent(worstRatios[key]))));
  const { scenes = [], charts = [], tables = [] } = run.figures();
  return {
    ran: `The assumed cable of 52 cores and six tested strands by the formulas, and their cores as solids with ${4 * divisions} quadratic cells round.`,
    findings: [
      `At a lay angle of 15° a solid helix lies within ${worstGap.toFixed(1)} % of the paper's a, b and k in every layer. The paper gives no numbers of its own.`,
      `The formulas overstate the measured torque of steel strands by ${Math.min(...excess).toFixed(0)} to ${Math.max(...excess).toFixed(0)} %. Poisson contraction takes off at most ${relief.toFixed(1)} %.`,
      `With the coiled cable stretched by ${100 * run.params.helixStrain} %, its cores reach ${run.results.maxStress.toFixed(0)} MPa, while Hertz's pressure between bare cores reaches ${run.results.maxContactPressure.toFixed(0)} MPa.`,
    ],
    claims: claims({
      cable: run.results,
      solidSums: eachCoefficient((key) =>
        sum(solids.map(({ solid }, index) => layers[index].count * solid[key])),
      ),
      worstRatios,
      castiglianoRatios: eachCoefficient((key) => castigliano[key] / energy[key]),
      innerRadius: {
        ellipse: first.radius,
        exact: rod.diameter / closestApproach(first.count, first.angle).distance,
      },
      strands,
    }),
    charts: [
      strandChart(context),
      gapChart({ "first layer": first.radius, "last layer": last.radius }, rod, divisions),
      ...charts,
    ],
    tables: [...tables, convergence],
    scenes: [...scenes, solids[0].scene()],
  };
}
