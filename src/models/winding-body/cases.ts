import { cgSolver, reportProgress, withProgress } from "../../index.ts";
import { rubberParameters } from "../belt/parameters.ts";
import { BELTS } from "../belt/presets.ts";
import { type Body, cordStiffnessOf, type SolvedBody, solveBody } from "./body.ts";
import { type Outcome, outcomeOf } from "./outcome.ts";

/** The paper's three series: turns of a thin belt; and of GTL-5000, its thickness and its turns on a small core. */
export type Family<T> = Readonly<Record<"thin" | "thickness" | "smallCore", T>>;

/** The paper gives no moduli, so the rubber's and the cords' are assumed. */
export function publishedSeries(fine: boolean): Family<readonly Body[]> {
  const common = {
    rubberModulus: rubberParameters.rubberModulus.default,
    poisson: rubberParameters.poisson.default,
    pull: 1000,
    anchored: false,
    crescent: "rubber",
    elements: "quadratic",
    refinement: fine ? 3 : 2,
  } as const;
  const thin = {
    ...common,
    cordDiameter: 4.2,
    pitch: 20,
    thickness: 10,
    cordStiffness: 1e6,
    coreRadius: 400,
  };
  const heavy = { ...common, ...BELTS["GTL-5000"], cordStiffness: 6e6 };
  const thicknesses = fine ? [15, 20, 25.5, 30, 35, 40] : [15, 20, 25.5, 40];
  const windings = fine ? [1, 2, 3, 4, 5, 7, 10, 15, 20] : [1, 2, 3, 5, 10, 20];
  return {
    thin: [4, 5, 6, 7, 8, 9, 10, 15].map((turns) => ({ ...thin, turns })),
    thickness: thicknesses.map((thickness) => ({ ...heavy, coreRadius: 420, turns: 5, thickness })),
    smallCore: windings.map((turns) => ({ ...heavy, coreRadius: 150, turns })),
  };
}

export function describeBody(body: Body): string {
  const { cordDiameter, thickness, coreRadius, turns } = body;
  return `d ${cordDiameter}, h ${thickness}, r₀ ${coreRadius}, j ${turns}, B ${cordStiffnessOf(body) / 1e6} MN`;
}

/** Solves each body once, and keeps only its numbers. */
export class Casebook {
  private readonly outcomes = new Map<string, Outcome>();

  get size(): number {
    return this.outcomes.size;
  }

  solve(body: Body): { solved: SolvedBody; outcome: Outcome } {
    reportProgress(
      `Body ${this.size + 1}: ${describeBody(body)}, ${body.elements}, refinement ${body.refinement}`,
    );
    // The solver's own reports would hide which body this is.
    return withProgress(
      () => {},
      () => {
        // Multigrid is the quicker on these bodies, by up to twice, once they are past the coarsest mesh.
        const solved = solveBody(body, body.refinement > 1 ? cgSolver() : undefined);
        const outcome = outcomeOf(body, solved);
        this.outcomes.set(keyOf(body), outcome);
        return { solved, outcome };
      },
    );
  }

  known(body: Body): Outcome | undefined {
    return this.outcomes.get(keyOf(body));
  }

  outcome(body: Body): Outcome {
    return this.known(body) ?? this.solve(body).outcome;
  }
}

function keyOf(body: Body): string {
  return JSON.stringify(body, Object.keys(body).sort());
}
