import type { Chart, Experiment, ExperimentContext, Table } from "../../index.ts";
import { BELT_NAMES } from "../belt/presets.ts";
import { linspace } from "../numerics.ts";
import { claims, REFERENCE } from "./claims.ts";
import { designStudy, type Proportions } from "./design.ts";
import type { parameters } from "./parameters.ts";
import type { results, ShellResults } from "./results.ts";

type Context = ExperimentContext<typeof parameters, typeof results>;

const FACTOR_COLUMNS = ["Pressure factor", "Stress factor", "Shear factor", "Sink wE/q"];
const DRY = 0.35;

function factorsOf({ pressureFactor, stressFactor, shearFactor, sinkFactor }: ShellResults): number[] {
  return [pressureFactor, stressFactor, shearFactor, sinkFactor];
}

function proportioned({ t, h }: Proportions): { cordDiameter: number; pitch: number; thickness: number } {
  return { cordDiameter: 8, pitch: 8 * t, thickness: 8 * h };
}

function frictionChart({ run }: Context, divisions: number): Chart {
  const belt = { ...proportioned({ t: 2, h: 1.7 }), divisions };
  const x = linspace(0, 0.4, 9);
  const stuck = run({ ...belt, stuck: true }).results.pressureFactor;
  return {
    kind: "curves",
    title: "From sliding to stuck, under a thin cover (t/d = 2, h/d = 1.7)",
    x: { label: "Friction μ", unit: "" },
    y: { label: "Pressure factor", unit: "" },
    series: [
      {
        name: "Coulomb friction",
        x,
        y: x.map((friction) => run({ ...belt, friction }).results.pressureFactor),
      },
      { name: "stuck", x: [0, 0.4], y: [stuck, stuck], style: "dashed" },
    ],
  };
}

function convergenceTable({ run }: Context): Table {
  return {
    title: "Convergence, up to incompressible rubber",
    caption: "An inner cord of ST3150 that slides on the drum.",
    columns: ["Poisson's ratio", "Divisions", ...FACTOR_COLUMNS],
    rows: [0.49, 0.499, 0.4999].flatMap((poisson) =>
      [6, 12, 24].map((divisions) => [
        String(poisson),
        divisions,
        ...factorsOf(run({ poisson, divisions }).results),
      ]),
    ),
  };
}

export function experiment(context: Context): Experiment {
  const { run, fine } = context;
  const [divisions, wideDivisions] = fine ? [24, 12] : [12, 6];
  const inner = run({ divisions });
  const { cordDiameter, pitch, thickness } = inner.params;
  const design = designStudy((belt) => run({ ...proportioned(belt), divisions }).results, 7);
  const references = REFERENCE.map(
    (row) => run({ ...proportioned(row), stuck: row.stuck, divisions }).results,
  );
  const catalogue = BELT_NAMES.map((belt) => ({ belt, ...run({ belt, divisions }).results }));

  const rough = { friction: DRY, divisions: wideDivisions };
  const [intact, broken] = [run({ ...rough, cords: 7 }), run({ ...rough, cords: 7, brokenCord: 4 })];
  const lagged = run({ ...rough, cords: 7, brokenCord: 4, laggingThickness: 12 });
  const variants = {
    "An inner cord": run(rough),
    "An inner cord, 4 mm of cover on the drum's side": run({ ...rough, drumCover: 4 }),
    "An inner cord on 12 mm of lagging": run({ ...rough, laggingThickness: 12 }),
    "Seven cords with free edges": intact,
    "The middle one broken": broken,
    "The same on 12 mm of lagging": lagged,
  };

  const span = (factor: keyof ShellResults): string =>
    [Math.min, Math.max]
      .map((pick) => pick(...catalogue.map((belt) => belt[factor])).toFixed(2))
      .join(" to ");
  const { pressureFactor, stressFactor } = design.formulas;
  const [innerFigures, brokenFigures] = [inner.figures(), broken.figures()];
  return {
    ran: `An inner cord over a map of 49 geometries and the catalogue with ${8 * divisions} quadratic cells round a cord; friction, lagging and a belt of seven cords with ${8 * wideDivisions}.`,
    findings: [
      `In catalogue belts the drum's pressure peaks at ${span("pressureFactor")} times its mean, and the rubber's von Mises stress at ${span("stressFactor")} times. The paper leaves no figure to compare.`,
      `The pressure factor falls with thickness over pitch, and the stress factor rises with the pitch alone: ${pressureFactor.text} within ${(100 * pressureFactor.error).toFixed(1)} %, and ${stressFactor.text} within ${(100 * stressFactor.error).toFixed(1)} %.`,
      `A free edge lets the rubber bulge. In a belt of seven cords with μ = ${DRY} it raises the stress factor of ST3150 from ${variants["An inner cord"].results.stressFactor.toFixed(2)} to ${intact.results.stressFactor.toFixed(2)}; with a broken cord it is ${broken.results.stressFactor.toFixed(2)}.`,
    ],
    claims: claims({
      references,
      design,
      belt: { t: pitch / cordDiameter, h: thickness / cordDiameter, ...inner.results },
    }),
    scenes: [...(innerFigures.scenes ?? []), ...(brokenFigures.scenes ?? [])],
    charts: [
      ...design.maps,
      ...(innerFigures.charts ?? []),
      frictionChart(context, wideDivisions),
      ...(brokenFigures.charts ?? []).slice(0, 1),
    ],
    tables: [
      design.table,
      {
        title: "Catalogue belts",
        caption: "An inner cord that slides on the drum.",
        columns: ["Belt", ...FACTOR_COLUMNS],
        rows: catalogue.map((row) => [row.belt, ...factorsOf(row)]),
      },
      {
        title: `ST3150 with friction, μ = ${DRY}`,
        columns: ["Case", ...FACTOR_COLUMNS, "Share that slips"],
        rows: Object.entries(variants).map(([name, { results }]) => [
          name,
          ...factorsOf(results),
          results.slipShare,
        ]),
      },
      convergenceTable(context),
    ],
  };
}
