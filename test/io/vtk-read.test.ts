import fc from "fast-check";
import { expect, test } from "vitest";
import {
  extrude,
  fixed,
  InputError,
  isotropic,
  nameCells,
  rectangle,
  sceneOf,
  solve,
  toSimplices,
  traction,
  vtkFiles,
} from "../../src/index.ts";
import { parsePvd, parseVtu } from "../../src/io/vtk/read.ts";
import { sceneOfGrids } from "../../src/io/vtk/scene.ts";

const wedges = extrude(toSimplices(rectangle({ width: 2, height: 1, cells: [2, 1], order: 2 })), {
  length: 1,
  cells: 1,
});
const solution = solve({
  mesh: nameCells(
    nameCells(wedges, "soft & <wet>", ([x]) => x < 1),
    "stiff",
    ([x]) => x > 1,
  ),
  materials: { "soft & <wet>": isotropic({ E: 10, nu: 0.3 }), stiff: isotropic({ E: 100, nu: 0.3 }) },
  constraints: [fixed("left")],
  steps: [1, 2].map((load) => ({ loads: [traction("right", [load, 2, 3])] })),
});
const files = Object.fromEntries(
  [...vtkFiles("a", solution)].map(([name, bytes]) => [name, new TextDecoder().decode(bytes)]),
);

test("a saved series gives the scene that its solution gives", () => {
  const steps = parsePvd(files["a.pvd"], "a.pvd").map(({ file, time }) => ({
    label: time,
    grid: parseVtu(files[file], file),
  }));
  const [read, direct] = [sceneOfGrids("a", steps), sceneOf(solution)];
  expect(read.mesh).toEqual(direct.mesh);
  const contentOf = ({ frames }) =>
    frames.map(({ displacement, fields }) => [
      displacement,
      fields.find(({ name }) => name === "stress").values,
    ]);
  expect(contentOf(read)).toEqual(contentOf(direct));
  expect(read.frames).toHaveLength(2);
});

test("a file that is cut short or has lost a piece is refused by name, or read", () => {
  const text = files["a.vtu"];
  const property = fc.property(
    fc.nat(text.length - 20),
    fc.constantFrom(1, 4, 100, Infinity),
    (from, lost) => {
      try {
        parseVtu(text.slice(0, from) + text.slice(from + lost), "a.vtu");
      } catch (error) {
        return error instanceof InputError && error.message.includes("a.vtu");
      }
      return lost < Infinity;
    },
  );
  fc.assert(property, { seed: 7, numRuns: 200 });
});
