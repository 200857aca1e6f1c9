import { defineModel, ParameterError } from "../../index.ts";
import { radians } from "../numerics.ts";
import { experiment } from "./experiment.ts";
import { drumFigures } from "./figures.ts";
import { beltModulus, MARGINS } from "./formulas.ts";
import { wrapLength } from "./geometry.ts";
import { maxTraction } from "./grip.ts";
import { type Drum, parameters } from "./parameters.ts";
import { drumResults, results } from "./results.ts";
import { runningBelt } from "./running.ts";
import { stationaryBelt } from "./stationary.ts";

const MOST_CELLS = 100_000;
/** The greatest strain of a running belt at gross slip. */
const GREATEST_STRAIN = 0.15;

function tractionOf(drum: Drum, limit: number): number {
  if (drum.traction === undefined) return limit / MARGINS.working;
  if (drum.traction < limit) return drum.traction;
  throw new ParameterError(
    "traction",
    `traction must be below φ_max = ${limit.toFixed(4)}, not ${drum.traction}, because the whole belt would slip. Lower it, or raise friction or wrapAngle.`,
  );
}

export default defineModel({
  name: "drum-traction",
  title: "Traction of an elevator's drive drum",
  question:
    "How much pull can a drum pass to an elastic belt before it slips, and where on the wrap does the belt stick?",
  paper:
    "O. V. Bogomolov, V. O. Belostotsky and I. M. Lukyanov, The traction of the drive drums of belt elevators",
  equations: [
    String.raw`\varphi = \frac{F_t}{2F_0},\qquad \varphi_{\text{Euler}} = \frac{e^{\mu\alpha} - 1}{2},\qquad \alpha_{\text{rest}} = \alpha - \frac{\ln(1 + 2\varphi)}{\mu}`,
  ],
  parameters,
  results,
  limits: (drum) => [
    {
      parameter: "beltThickness",
      max: drum.drumDiameter / 10,
      because: "the belt must be thin beside the drum (see drumDiameter)",
    },
    {
      parameter: "laggingThickness",
      max: drum.drumDiameter / 20,
      because: "the lagging is taken as a thin layer",
    },
    { parameter: "spanLength", min: 4 * drum.beltThickness, because: "the ends must lie clear of the wrap" },
    {
      parameter: "cellSize",
      min: Math.max(
        Math.sqrt(((wrapLength(drum) + 2 * drum.spanLength) * drum.beltThickness) / MOST_CELLS),
        (wrapLength(drum) + 2 * drum.spanLength) / MOST_CELLS,
      ),
      max: wrapLength(drum) / 30,
      because: `the wrap needs 30 cells, and the belt may have ${MOST_CELLS.toLocaleString("en")}`,
    },
    drum.history === "running" && {
      parameter: "pretensionStress",
      max: GREATEST_STRAIN * beltModulus(drum) * Math.exp(-drum.friction * radians(drum.wrapAngle)),
      because: `a running belt would stretch by over ${100 * GREATEST_STRAIN} % before it slipped`,
    },
  ],
  run(drum) {
    const limit = maxTraction(drum);
    const traction = tractionOf(drum, limit);
    const running = drum.history === "running" ? runningBelt(drum, traction) : undefined;
    const stages = running?.stages ?? stationaryBelt(drum, traction);
    return {
      results: drumResults(drum, limit, stages[stages.length - 1], running?.speedLoss),
      figures: () => drumFigures(drum, limit, stages),
    };
  },
  experiment,
});
