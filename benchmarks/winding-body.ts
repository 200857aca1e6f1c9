/** A 3D winding body of 10 turns: its time, meshing included, and how far a finer mesh moves its answer. */
import model from "../src/models/winding-body/model.ts";
import { printGoals, printTable, timed } from "./table.ts";

const meshes = [2, 3].map((refinement) => {
  const [{ results, provenance }, seconds] = timed(() => model.run({ turns: 10, pull: 1000, refinement }));
  return { refinement, ...results, seconds, unknowns: provenance.unknowns ?? 0 };
});
printTable(
  ["Refinement", "Unknowns", "V, mm", "χ", "Seconds"],
  meshes.map(({ refinement, unknowns, endDisplacement, chi, seconds }) => [
    refinement,
    unknowns,
    endDisplacement,
    chi,
    seconds,
  ]),
);

const [usual, fine] = meshes;
const change = (name: "endDisplacement" | "chi"): number => 100 * Math.abs(fine[name] / usual[name] - 1);
printGoals([
  { name: "GTL-5000, 10 turns on r₀ 420, at refinement 3", measured: fine.seconds, unit: "s", atMost: 60 },
  { name: "The same at the default, refinement 2", measured: usual.seconds, unit: "s" },
  { name: "Change in V between them", measured: change("endDisplacement"), unit: "%", atMost: 1 },
  { name: "Change in χ between them", measured: change("chi"), unit: "%", atMost: 1 },
]);
