/** The reduced winding models at size, each timed on its first run. */
import rings from "../src/models/winding-rings/model.ts";
import spiral from "../src/models/winding-spiral/model.ts";
import { printGoals, timed } from "./table.ts";

const cases: [string, () => unknown][] = [
  ["winding-rings, 1,000 turns", () => rings.run({ turns: 1000, relativeThickness: 0.002 })],
  [
    "winding-spiral, 100 turns, with derived moduli and the paper's iteration",
    () => spiral.run({ turns: 100 }),
  ],
];
printGoals(cases.map(([name, run]) => ({ name, measured: timed(run)[1], unit: "s", atMost: 1 })));
