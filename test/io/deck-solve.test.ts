import { describe, expect, test } from "vitest";
import { capstanDat } from "../../benchmarks/decks/programs.ts";
import { box, formatDeck, solve, translate } from "../../src/index.ts";
import { formatDat, formatValue } from "../../src/io/deck/dat.ts";
import { readDeck } from "../../src/io/deck/read.ts";
import { solveDeck } from "../../src/io/deck/solve.ts";
import { sourceOf } from "../../src/io/source.ts";
import { formatNumber } from "../../src/io/write-deck/lines.ts";
import { barMesh, CUBE, deckOf, meshCards, PULL, ROLLERS, STEEL, step } from "./decks.ts";
import { displacementError, PROBLEMS } from "./problems.ts";

const read = (...parts) => readDeck(sourceOf(deckOf(...parts), "deck.inp"));
const solutions = (...parts) => solveDeck(read(...parts)).map(({ solution }) => solution);
const close = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));
const corner = (...parts) => solutions(CUBE, ...parts).map((solution) => solution.displacementAt([1, 1, 1]));
/** The far corner of the unit cube under a stress along x, with E = 1000 and ν = 0.3. */
const pulled = (stress) => close([stress / 1000, -0.0003 * stress, -0.0003 * stress]);

describe("elements", () => {
  // biome-ignore format: a table
  const types = {
    C3D4: "tet4", C3D6: "wedge6", C3D8: "hex8", C3D8I: "hex8", C3D8R: "hex8", C3D8H: "hex8", C3D10: "tet10", C3D10H: "tet10",
    C3D15: "wedge15", C3D20: "hex20", C3D20R: "hex20", C3D20RH: "hex20", CPS3: "tri3", CPS4: "quad4", CPS4R: "quad4",
    CPS6: "tri6", CPS8: "quad8", CPS8R: "quad8", CPE3: "tri3", CPE4H: "quad4", CPE6H: "tri6", CPE8R: "quad8",
    CAX3: "tri3", CAX4: "quad4", CAX4R: "quad4", CAX6: "tri6", CAX8: "quad8", CAX8RH: "quad8",
  };
  test.each(Object.entries(types))("%s carries a uniform pressure", (name, type) => {
    const held = `*BOUNDARY\nbottom, 2${name.startsWith("CAX") ? "" : "\nleft, 1"}${name.startsWith("C3D") ? "\n1, 3" : ""}`;
    const [solution] = solutions(meshCards(barMesh(type), name), STEEL, held, step("*DSLOAD\nStop, P, 2."));
    const strain = name.startsWith("CPE") ? -0.002 * (1 - 0.3 ** 2) : -0.002;
    expect(solution.displacementAt([5, 1, 1].slice(0, solution.mesh.dimension))[1]).toBeCloseTo(strain, 11);
  });

  test("an H form does not lock in rubber, and the plain form warns that it does", () => {
    const rubber = STEEL.replace("0.3", "0.4999");
    const deck = (name) => [
      meshCards(barMesh("quad4", 0, 4), name),
      rubber,
      "*BOUNDARY\nleft, 1, 2",
      step("*DSLOAD\nStop, P, 0.01"),
    ];
    const tip = (name) => -solutions(...deck(name))[0].displacementAt([5, 0.5])[1];
    // Timoshenko's cantilever in plane strain: qL⁴/8E′I + qL²/2κGA.
    const beam = (0.01 * 4 ** 4 * 0.75 * 12) / 8000 + (0.01 * 16 * 1.2 * 3) / 2000;
    expect(Math.abs(tip("CPE4H") / beam - 1)).toBeLessThan(0.1);
    expect(tip("CPE4") / beam).toBeLessThan(0.2);
    expect(read(...deck("CPE4")).warnings).toEqual([expect.stringContaining("Use CPE4H")]);
  });

  test("a clockwise cell keeps the faces that its own node order names", () => {
    const square =
      "*NODE, NSET=ALL\n1, 0, 0\n2, 1, 0\n3, 1, 1\n4, 0, 1\n*ELEMENT, TYPE=CPS4, ELSET=ALL\n1, 1, 4, 3, 2";
    const [solution] = solutions(square, STEEL, "*BOUNDARY\n1, 1, 2\n2, 2", step("*DLOAD\n1, P2, 5."));
    expect(solution.displacementAt([1, 1])).toEqual(close([0.0015, -0.005]));
  });

  test("a section is one material whatever its shapes of cell, and each cell keeps its own element", () => {
    const plate = (third) => `*NODE, NSET=ALL\n1, 0, 0\n2, 1, 0\n3, 1, 1\n4, 0, 1\n5, 2, 0\n6, 2, 1\n7, 3, 0
*ELEMENT, TYPE=CPS4R, ELSET=ALL\n1, 1, 2, 3, 4\n*ELEMENT, TYPE=CPS3, ELSET=ALL\n2, 5, 7, 6\n*ELEMENT, TYPE=${third}, ELSET=ALL\n3, 2, 5, 6, 3`;
    const deck = (third) => [plate(third), STEEL, "*BOUNDARY\n1, 1, 2\n4, 1, 2", step("*CLOAD\n7, 2, 1.")];
    expect(Object.keys(solutions(...deck("CPS4R"))[0].materials)).toEqual(["ALL"]);
    const [mixed] = solutions(...deck("CPS4"));
    const points = [0, 1, 2].map((cell) => [
      mixed.mesh.cellLabels[cell],
      mixed.integrationPoints(cell).stress.length / 6,
    ]);
    expect(Object.fromEntries(points)).toEqual({ 1: 1, 2: 1, 3: 4 });
  });

  test("an inverted element is refused by its number", () => {
    const inverted = CUBE.replace("1, 1, 2, 3, 4, 5, 6, 7, 8", "41, 5, 6, 7, 8, 1, 2, 3, 4");
    expect(() => solutions(inverted, STEEL, ROLLERS, step(PULL))).toThrow(/^deck.inp: Cell 41 .* inverted/);
  });

  test("boundary elements beside the solids mark faces, and a truss with a section stiffens", () => {
    const others =
      "*ELEMENT, TYPE=CPS4, ELSET=END\n2, 2, 3, 7, 6\n*ELEMENT, TYPE=T3D2, ELSET=EDGES\n3, 1, 2\n4, 4, 3\n5, 5, 6\n6, 8, 7";
    const load = step("*DLOAD\nEND, P, -4.");
    expect(corner(others, STEEL, ROLLERS, load)).toEqual([pulled(4)]);
    expect(corner(others, STEEL, "*SOLID SECTION, ELSET=EDGES, MATERIAL=M\n0.25", ROLLERS, load)).toEqual([
      pulled(2),
    ]);
  });
});

describe("steps", () => {
  test("loads add within a step, are replaced in the next, stay, and go with OP=NEW", () => {
    const steps = [`${PULL}\n${PULL}`, PULL, "*DLOAD\n1, P4, -1.", "*CLOAD, OP=NEW", "*DLOAD, OP=NEW"].map(
      (body) => step(body),
    );
    expect(corner(STEEL, ROLLERS, ...steps)).toEqual([8, 4, 5, 1, 0].map(pulled));
  });

  test("gravity given element by element is that given to their set, and adds to it", () => {
    const weight = (lines) =>
      solutions(
        meshCards(barMesh("quad4"), "CPS4"),
        STEEL,
        "*BOUNDARY\nleft, 1, 2",
        step(`*DLOAD\n${lines.map((where) => `${where}, GRAV, 3., 0., -1.`).join("\n")}`),
      )[0].reaction("left")[1];
    const each = [1, 2, 3, 4, 5, 6, 7, 8];
    expect([["ALL"], [""], each, [...each, "ALL", 1]].map(weight)).toEqual(close([24, 24, 24, 51]));
  });

  test("a boundary is moved, frozen and released", () => {
    const steps = [
      "*BOUNDARY\nX1, 1, 1, 0.002",
      `${ROLLERS.replace("BOUNDARY", "BOUNDARY, OP=NEW")}\n${PULL}`,
      "*CLOAD, OP=NEW\n*BOUNDARY, FIXED\nX1, 1",
    ];
    expect(corner(STEEL, ROLLERS, ...steps.map((body) => step(body)))).toEqual([2, 4, 4].map(pulled));
  });

  test("NLGEOM begins at its step and stays", () => {
    // St Venant–Kirchhoff: the force is E λ (λ² − 1)/2, which is 264 at λ = 1.2.
    const steps = [step("*CLOAD\nX1, 1, 66."), step("", ", NLGEOM"), step("*CLOAD\nX1, 1, 28.875")];
    expect(corner(STEEL, ROLLERS, ...steps).map(([x]) => x)).toEqual(close([0.264, 0.2, 0.1], 7));
  });

  test("tables over temperature are interpolated, and expansion counts from the initial temperature", () => {
    const material = STEEL.replace("1000., 0.3", "1200., 0.3, 0.\n800., 0.3, 200.").replace(
      "*EXPANSION\n1e-4",
      "*EXPANSION, ZERO=10.\n1e-4, 0.\n3e-4, 200.",
    );
    const heated = step(`${PULL}\n*TEMPERATURE\nALL, 100.`);
    const [[x]] = corner(material, ROLLERS, "*INITIAL CONDITIONS, TYPE=TEMPERATURE\nALL, 50.", heated);
    expect(x).toBeCloseTo(0.004 + 2e-4 * 90 - 1.5e-4 * 40, 10);
  });

  test("a spin at large displacement pulls on the deformed radius", () => {
    // A rod of unit length stretches by tan(k)/k − 1, where k² = ρω²/E.
    const rod =
      "*NODE, NSET=ALL\n1, 0.\n2, 1.\n*ELEMENT, TYPE=T3D3, ELSET=ALL\n1, 1, 3, 2\n*NODE, NSET=ALL\n3, 0.5";
    const spin = step("*DLOAD\nALL, CENTRIF, 125., 0., 0., 0., 0., 0., 1.", ", NLGEOM");
    const [solution] = solutions(rod, STEEL, "0.01", "*BOUNDARY\nALL, 2, 3\n1, 1", spin);
    expect(solution.displacementAt([1, 0, 0])[0]).toBeCloseTo(Math.tan(0.5) / 0.5 - 1, 3);
  });
});

describe("local axes and constraints", () => {
  test("an orientation turns engineering constants", () => {
    const material = `*MATERIAL, NAME=M
*ELASTIC, TYPE=ENGINEERING CONSTANTS
1000., 500., 200., 0.3, 0.2, 0.25, 150., 120.
90.
*ORIENTATION, NAME=O
0., 1., 0., -1., 0., 0.
*SOLID SECTION, ELSET=ALL, MATERIAL=M, ORIENTATION=O`;
    const dat = capstanDat(deckOf(CUBE, material, ROLLERS, step(PULL)));
    expect(dat.get("displacements of ALL at 1").get("7")).toEqual(
      close([4 / 500, (-0.3 * 4) / 1000, (-0.25 * 4) / 500]),
    );
    expect(dat.get("stresses of ALL at 1").get("1 1")).toEqual(close([0, 4, 0, 0, 0, 0]));
  });

  test("a transform turns loads, equations and what is printed", () => {
    const turned =
      "*TRANSFORM, NSET=X1\n0., 1., 0., -1., 0., 0.\n*NSET, NSET=OTHERS\n2, 3, 6\n*EQUATION\n2\nOTHERS, 2, 1., 7, 2, -1.";
    const dat = capstanDat(
      deckOf(CUBE, STEEL, turned, "*BOUNDARY\nX0, XSYMM\n1, ENCASTRE\n4, 3", step("*CLOAD\n7, 2, -4.")),
    );
    expect(dat.get("displacements of ALL at 1").get("7")).toEqual(close([-0.0012, -0.004, -0.0012]));
  });

  const stack = (gap) => [
    meshCards(box({ size: [1, 1, 1], cells: [1, 1, 1] }), "C3D8", { prefix: "L" }),
    meshCards(translate(box({ size: [1, 1, 1], cells: [2, 2, 1] }), [0, 0, 1 + gap]), "C3D8", {
      prefix: "U",
      offset: 100,
    }),
    "*NSET, NSET=ALL\nLALL, UALL\n*ELSET, ELSET=ALL\nLALL, UALL",
    STEEL.replace("0.3", "0."),
    "*BOUNDARY\nLback, 1, 3\nUfront, 1, 2",
  ];

  test("a tie closes its gap and carries tension", () => {
    const [solution] = solutions(
      ...stack(0.01),
      "*TIE, NAME=T\nSUback, SLfront",
      step("*DSLOAD\nSUfront, P, -1."),
    );
    expect(solution.displacementAt([1, 1, 2.01])[2]).toBeCloseTo(0.00201, 10);
  });

  test.each([
    [0, ""],
    [0.01, ", ADJUST=0.02"],
  ])("a contact pair with the gap %s%s presses, then slides with friction", (gap, adjust) => {
    const pair = `*SURFACE INTERACTION, NAME=I\n*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR\n500.\n*FRICTION\n0.05
*CONTACT PAIR, INTERACTION=I, SMALL SLIDING${adjust}\nSUback, SLfront`;
    const [pressed, slid] = solutions(
      ...stack(gap),
      pair,
      step("*DSLOAD\nSUfront, P, 1."),
      step("*BOUNDARY\nUfront, 1, 1, 0.01"),
    );
    expect(pressed.displacementAt([1, 1, 2 + gap])[2]).toBeCloseTo(-(2 + gap) / 1000 - 1 / 500, 7);
    expect(slid.reaction("Ufront")[0]).toBeCloseTo(0.05, 3);
  });
});

test("instances that reuse numbers are moved, turned and told apart", () => {
  const deck = read(
    `*Part, name=Block\n${CUBE}\n*Solid Section, elset=ALL, material=M\n,\n*End Part
*Assembly, name=A
*Instance, name=Block-1, part=Block\n*End Instance
*Instance, name="Block 2", part=Block\n3., 0., 0.\n3., 0., 0., 3., 0., 1., 90.\n*End Instance
*Nset, nset=Ends, instance=Block-1\nX1
*Nset, nset=Ends, instance="Block 2", generate\n2, 3\n6, 7
*End Assembly
*Material, name=M\n*Elastic\n1000., 0.
*Boundary\nBlock-1.X0, ENCASTRE\n"Block 2".X0, PINNED
*Step\n*Static\n*Cload\nBlock-1.X1, 1, 1.\n"Block 2".2, 2, 2.\nBlock 2.3, 2, 2.\nblock 2.6, 2, 2.\nBlock 2.7, 2, 2.
*Node Print, nset=Ends\nU\n*End Step`,
  );
  const [solved] = solveDeck(deck);
  expect(solved.solution.displacementAt([1, 1, 1])).toEqual(close([0.004, 0, 0]));
  expect(solved.solution.displacementAt([2, 1, 1])).toEqual(close([0, 0.008, 0]));
  const labels = new TextDecoder().decode(formatDat(deck.model, [solved])).match(/^ +\d+(?= )/gm);
  expect(labels.map(Number)).toEqual([2, 3, 6, 7, 12, 13, 16, 17]);
});

test("the .dat file has CalculiX's layout", () => {
  const deck = read(
    CUBE,
    STEEL,
    "*BOUNDARY\nALL, 1, 3\n*NSET, NSET=Tip\n7",
    `*STEP\n*STATIC\n1., 2.5\n*BOUNDARY\nALL, 1, 1, -0.00125\n*NODE PRINT, NSET=Tip\nU\n*END STEP`,
  );
  expect(new TextDecoder().decode(formatDat(deck.model, solveDeck(deck)))).toBe(`
 displacements (vx,vy,vz) for set TIP and time  0.2500000E+01

         7 -1.250000E-03  0.000000E+00  0.000000E+00
`);
  expect([9.9999999, -1e-120, -0, 1.5e20].map(formatValue)).toEqual([
    "  1.000000E+01",
    "  0.000000E+00",
    "  0.000000E+00",
    "  1.500000E+20",
  ]);
});

describe("a problem written as a deck", () => {
  test.each(Object.entries(PROBLEMS))("%s reads back to the same answer", (_, { problem, again = 1e-6 }) => {
    expect(displacementError(solve(problem), capstanDat(formatDeck(problem)))).toBeLessThan(again);
  });

  test("has no number that CalculiX would cut, and keeps a heading from becoming a keyword", () => {
    expect(formatNumber(-1.2345678901234567e-105)).toBe("-1.234567890123e-105");
    const deck = formatDeck(PROBLEMS.hex20.problem, { heading: "*STEP\n*INCLUDE, INPUT=x" });
    expect(deck.split("\n")[1]).toBe("STEP *INCLUDE, INPUT=x");
    expect(deck).not.toMatch(/[\d.e+-]{21}|.{133}/);
  });

  test("is refused where a deck cannot say it", () => {
    const { problem } = PROBLEMS.hex8;
    expect(() => formatDeck({ ...problem, steps: [{}, () => ({})] })).toThrow(
      "step 2 depends on the solution",
    );
    expect(() => formatDeck({ ...problem, steps: [{ activate: ["body"] }] })).toThrow(
      'step 1 uses "activate"',
    );
  });
});
