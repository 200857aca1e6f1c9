import { describe, expect, test } from "vitest";
import { difference } from "../../../benchmarks/decks/dat.ts";
import { calculixDat, capstanDat } from "../../../benchmarks/decks/programs.ts";
import { box, nodeCount, nodePoint, translate } from "../../../src/mesh/index.ts";
import { barMesh, deckOf, meshCards, STEEL, step } from "../../io/decks.ts";

function agree(deck, tolerance, quantities = ["displacements", "stresses"]) {
  const [ours, theirs] = [capstanDat(deck), calculixDat(deck)];
  for (const quantity of quantities)
    expect.soft(difference(ours, theirs, quantity), quantity).toBeLessThan(tolerance);
}

const CLAMP = "*BOUNDARY\nleft, 1, 3";
const COLD = "*INITIAL CONDITIONS, TYPE=TEMPERATURE\nALL, 20.";
const BEND = "*CLOAD\nright, 2, 0.01";
const ALL = ["displacements", "forces", "stresses"];

function heat(mesh) {
  const at = ([x, y]) => (20 + 8 * x * x + 50 * y * y).toFixed(6);
  return `*TEMPERATURE\n${Array.from({ length: nodeCount(mesh) }, (_, node) => `${node + 1}, ${at(nodePoint(mesh, node))}`).join("\n")}`;
}

/** A step for each kind of load, so that none hides behind a larger one. */
function everyLoad(mesh, axis) {
  return [
    step(BEND),
    step("*CLOAD, OP=NEW\n*DSLOAD\nStop, P, 0.1\nSright, P, 1."),
    step("*DSLOAD\nStop, P, 0.\nSright, P, 0.\n*DLOAD\nALL, GRAV, 0.05, 0., -1., 0."),
    step(`*DLOAD, OP=NEW\nALL, CENTRIF, 0.1, 0., 0., 0., ${axis}`),
    step(`*DLOAD, OP=NEW\n${heat(mesh)}`),
  ];
}

describe("each element under each load", () => {
  // biome-ignore format: a table
  const solids = { C3D4: "tet4", C3D6: "wedge6", C3D8: "hex8", C3D8I: "hex8", C3D8R: "hex8", C3D10: "tet10", C3D15: "wedge15", C3D20: "hex20", C3D20R: "hex20" };
  test.each(Object.entries(solids))("%s", (name, type) => {
    // On distorted cells CalculiX's C3D8I and C3D8R fail the patch test, which ours pass.
    const mesh = barMesh(type, ["C3D8I", "C3D8R"].includes(name) ? 0 : 0.2);
    agree(deckOf(meshCards(mesh, name), STEEL, CLAMP, COLD, ...everyLoad(mesh, "0., 0., 1.")), 1e-5);
  });

  // CalculiX makes a slab or a wedge of a plane element, which adds stiffness unless the cells are small.
  const planes = { 3: "tri3", 4: "quad4", "4R": "quad4", 6: "tri6", 8: "quad8", "8R": "quad8" };
  test.each(
    ["CPS", "CPE", "CAX"].flatMap((family) =>
      Object.entries(planes).map(([end, type]) => [family + end, type]),
    ),
  )("%s", (name, type) => {
    const mesh = barMesh(type, 0.2, name.endsWith("4R") ? 12 : /^(CPS[34]|CAX3)/.test(name) ? 6 : 1);
    const loads = everyLoad(mesh, name.startsWith("CAX") ? "0., 1., 0." : "0., 0., 1.");
    const thickness = name.endsWith("4R") ? "0.2" : "0.05";
    const deck = deckOf(meshCards(mesh, name), STEEL, thickness, "*BOUNDARY\nleft, 1, 2", COLD, ...loads);
    agree(deck, 1e-2, ["displacements"]);
  });
});

describe("keywords", () => {
  const mesh = barMesh("hex20", 0.2);
  const bar = meshCards(mesh, "C3D20R");
  const section = "*SOLID SECTION, ELSET=ALL, MATERIAL=M, ORIENTATION=O";

  test("engineering constants and expansion over temperature, in cylindrical axes", () => {
    const material = `*MATERIAL, NAME=M
*ELASTIC, TYPE=ENGINEERING CONSTANTS
1000., 500., 200., 0.3, 0.2, 0.25, 150., 120.,
90., 50.
600., 400., 100., 0.1, 0.3, 0.35, 100., 80.,
40., 200.
*EXPANSION, TYPE=ORTHO, ZERO=10.
1e-4, 2e-4, 3e-4, 0.
2e-4, 1e-4, 5e-4, 150.
*ORIENTATION, NAME=O, SYSTEM=CYLINDRICAL
0., -1., 0., 0.2, -1., 1.`;
    agree(deckOf(bar, material, section, CLAMP, COLD, step(`${BEND}\n${heat(mesh)}`)), 1e-5, ALL);
  });

  test("full anisotropy in turned axes", () => {
    const material = `*MATERIAL, NAME=M
*ELASTIC, TYPE=ANISO
900., 200., 800., 150., 100., 700., 10., 20.,
30., 300., 11., 21., 31., 41., 250., 12.,
22., 32., 42., 52., 200., 0.
*ORIENTATION, NAME=O
1., 1., 0.5, -1., 1., 0.
3, 25.`;
    agree(deckOf(bar, material, section, CLAMP, step(BEND)), 1e-5, ALL);
  });

  test("loads add within a step, are replaced in the next, and go with OP=NEW", () => {
    const steps = [
      step(
        `${BEND}\n${BEND}\n*DSLOAD\nStop, P, 0.1\nStop, P, 0.2\n*DLOAD\nALL, GRAV, 0.05, 0., -1., 0.\nALL, GRAV, 0.05, 0., -1., 0.`,
      ),
      step(
        `${BEND}\n*DSLOAD\nStop, P, 0.1\n*DLOAD\nALL, GRAV, 0.02, 0., -1., 0.\nALL, GRAV, 0.05, 0., 0., 1.`,
      ),
      step("*BOUNDARY\nright, 1, 1, 0.3\nright, 1, 1, 0.1\n*TEMPERATURE\nright, 500."),
      step("*BOUNDARY, OP=NEW\nright, 1, 3\n*TEMPERATURE, OP=NEW\nleft, 300."),
      step("*DLOAD, OP=NEW\n*CLOAD, OP=NEW\nleft, 3, 0.01"),
    ];
    agree(deckOf(bar, STEEL, CLAMP, COLD, ...steps), 1e-5, ALL);
  });

  test("NLGEOM with a following pressure, then a spin, then a frozen end", () => {
    const steps = [
      step("*CONTROLS, PARAMETERS=FIELD\n1e-7, 1e-7\n*DSLOAD\nStop, P, 4.", ", NLGEOM"),
      // CalculiX takes the radius from the start of each increment, so it needs to catch up.
      step("*DLOAD\nALL, CENTRIF, 3., 0., 0., 0., 0., 0., 1.").replace(
        /\*NODE PRINT.*(?=\*END)/s,
        "*NODE PRINT, NSET=left, FREQUENCY=1000\nU\n*EL PRINT, ELSET=ALL\nEVOL\n",
      ),
      step("0.05, 1., 0.05, 0.05"),
      step("*BOUNDARY, FIXED\nright, 1, 3\n*DLOAD, OP=NEW"),
    ];
    agree(deckOf(bar, STEEL, CLAMP, ...steps), 1e-4, ALL);
  });

  test("a truss", () => {
    const truss = `*NODE, NSET=ALL
1, 0., 0., 0.
2, 4., 0., 0.
3, 0., 3., 0.
4, 1., 1., 5.
*ELEMENT, TYPE=T3D2, ELSET=ALL
1, 1, 4
2, 2, 4
3, 3, 4`;
    agree(
      deckOf(
        truss,
        STEEL,
        "0.01",
        "*BOUNDARY\n1, 1, 3\n2, 1, 3\n3, 1, 3",
        step("*CLOAD\n4, 1, 0.01\n4, 3, -0.02"),
      ),
      1e-5,
      ["displacements"],
    );
  });

  const lower = box({ size: [2, 2, 1], cells: [2, 2, 1] });
  const upper = (gap) => translate(box({ size: [1, 1, 1], cells: [3, 3, 2] }), [0.4, 0.5, 1 + gap]);
  const pair = (gap) =>
    deckOf(
      meshCards(lower, "C3D8", { prefix: "L" }),
      meshCards(upper(gap), "C3D8", { prefix: "U", offset: 100 }),
      "*NSET, NSET=ALL\nLALL, UALL\n*ELSET, ELSET=ALL\nLALL, UALL",
      STEEL,
      "*BOUNDARY\nLback, 1, 3",
    );

  test("a tie across a small gap between unlike meshes", () => {
    agree(
      deckOf(
        pair(0.01),
        "*TIE, NAME=T, POSITION TOLERANCE=0.05\nSUback, SLfront",
        step("*CLOAD\nUfront, 1, 0.1"),
      ),
      1e-5,
    );
  });

  test.each([
    ["", 0],
    [", NLGEOM", 0],
    [", NLGEOM", 0.01],
  ])("a block pressed and then dragged with friction%s, adjusted over %s", (options, gap) => {
    const contact = `*SURFACE INTERACTION, NAME=I
*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR
1e5
*FRICTION
0.2, 1e4
*CONTACT PAIR, INTERACTION=I, TYPE=SURFACE TO SURFACE, ADJUST=0.02
SUback, SLfront`;
    const steps = [
      step("*BOUNDARY\nUfront, 1, 2\nUfront, 3, 3, -0.01", options),
      step("*BOUNDARY\nUfront, 1, 1, 0.05"),
    ];
    agree(deckOf(pair(gap), contact, ...steps), 0.02, ["displacements"]);
  });
});
