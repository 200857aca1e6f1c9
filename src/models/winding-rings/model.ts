import { defineModel } from "../../index.ts";
import { beltLimits } from "../belt/parameters.ts";
import { wind } from "./analysis.ts";
import { continuousWinding } from "./continuous.ts";
import { experiment } from "./experiment.ts";
import { ringFigures } from "./figures.ts";
import { parameters, results } from "./parameters.ts";

const MOST_SOLID_TURNS = 200;

export default defineModel({
  name: "winding-rings",
  title: "Pressure and tension in a multilayer winding",
  question:
    "Each new turn squeezes those beneath it. How much tension do they keep, and how hard does the roll press on its core?",
  paper: "Determination of design force factors in a multilayer winding of a rubber rope cable",
  equations: [
    String.raw`\tau_i = s\,\xi\,\frac{\upsilon_i + \Pi_i}{\rho_i},\qquad \xi = \omega^2\delta^2,\qquad s = 1 \text{ in tension},\ \omega^{-2} \text{ in compression}`,
    String.raw`\theta_1 = -2f_{1j}\,\upsilon_1,\qquad \theta_i = f_{ij}\,(\upsilon_{i-1} - \upsilon_i),\qquad \tau_i = \theta_i\,\rho_{i-1/2} - \theta_{i+1}\,\rho_{i+1/2}`,
  ],
  parameters,
  results,
  limits: (params) => [
    ...beltLimits(params),
    { parameter: "turn", max: params.turns, because: "the roll has no more turns" },
    params.finiteElements !== "none" && {
      parameter: "turns",
      max: MOST_SOLID_TURNS,
      because: "finite elements solve the whole roll again for every turn",
    },
  ],
  run(params) {
    const winding = wind(params);
    const { pressure, tension } = winding.last;
    const chosen = (params.turn ?? Math.ceil(params.turns / 2)) - 1;
    return {
      results: {
        drumPressure: pressure[0],
        minTension: Math.min(...tension),
        slackTurns: tension.filter((value) => value <= 0).length,
        turnPressure: pressure[chosen],
        turnTension: tension[chosen],
        continuousDrumPressure: continuousWinding(winding.rings, 1).pressure,
        solidDrumPressure: winding.solid?.stage.pressure[0],
      },
      figures: () => ringFigures(winding),
    };
  },
  experiment,
});
