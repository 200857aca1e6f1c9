import type { Figures, Scene, Series } from "../../index.ts";
import { percent } from "../numerics.ts";
import { wind } from "./analysis.ts";
import { byTurn, solidScene, turnChart } from "./figures.ts";
import type { RingParams } from "./parameters.ts";
import type { Stage } from "./rings.ts";

interface Comparison {
  readonly name: string;
  readonly solid: Stage;
  readonly rings: Stage;
  /** The rings with the rubber's hoop compression. */
  readonly coupled: Stage;
}

/** The test of the whole reduction: the rings beside an axisymmetric roll of cords and rubber. */
export function checkWithSolid(
  base: RingParams,
  fine: boolean,
): Required<Figures> & { findings: string[]; turns: number } {
  const turns = fine ? 40 : 16;
  const scenes: Scene[] = [];
  function compare(name: string, change: Partial<RingParams>): Comparison {
    const params = { ...base, turns, edgeEffect: false, finiteElements: "sliding" as const, ...change };
    const { last, solid } = wind(params);
    if (solid && params.finiteElements === "bonded") scenes.push(solidScene(solid.solution));
    const coupled = wind({ ...params, finiteElements: "none", rubberCoupling: true }).last;
    return { name, solid: solid?.stage as Stage, rings: last, coupled };
  }
  const plain = compare("Sliding rings, ν = 0", { poisson: 0 });
  const sliding = compare("Sliding rings, ν = 0.49", {});
  const refined = compare("The same on a finer mesh", { divisions: base.divisions + (fine ? 2 : 1) });
  const bonded = compare(`Bonded rings ${base.cords} cords wide, against the pack's edge factor`, {
    finiteElements: "bonded",
    edgeEffect: true,
    edgeSource: "pack",
  });

  const gap = (theory: Stage, { solid }: Comparison): number => theory.pressure[0] / solid.pressure[0] - 1;
  const seriesOf = (quantity: keyof Stage): Series[] => [
    byTurn("Rings", refined.rings[quantity]),
    byTurn("Rings with the rubber's hoop compression", refined.coupled[quantity], "dashed"),
    byTurn("Finite elements, ν = 0.49", refined.solid[quantity], "points"),
    byTurn("Finite elements, ν = 0", plain.solid[quantity], "points"),
  ];
  return {
    turns,
    scenes,
    findings: [
      `Against an axisymmetric roll of cords and rubber the rings overstate the core pressure by ${percent(gap(refined.rings, refined))}. The cause is the rubber's Poisson effect: with ν = 0 the gap is ${percent(Math.abs(gap(plain.rings, plain)))}. Adding the hoop compression that pressure causes in the rubber leaves ${percent(gap(refined.coupled, refined))}.`,
    ],
    charts: [
      turnChart("Rings against finite elements: pressure", "pressure", seriesOf("pressure")),
      turnChart("Rings against finite elements: tension", "tension", seriesOf("tension")),
    ],
    tables: [
      {
        title: `Core pressure θ₁ after ${turns} turns, by two routes`,
        columns: ["Roll", "Finite elements", "Rings", "Gap, %", "Rings with hoop compression", "Gap, %"],
        rows: [plain, sliding, refined, bonded].map((row) => [
          row.name,
          row.solid.pressure[0],
          ...[row.rings, row.coupled].flatMap((theory) => [
            theory.pressure[0],
            Number((100 * gap(theory, row)).toFixed(1)),
          ]),
        ]),
      },
    ],
  };
}
