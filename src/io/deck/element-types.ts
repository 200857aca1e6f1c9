import type { Formulation } from "../../fem/section.ts";
import type { CellType } from "../../mesh/cell-types.ts";
import { errorAt } from "../source.ts";
import { type Card, squeeze } from "./cards.ts";
import { required } from "./parameters.ts";

/** What the name of an element type says. */
export interface ElementType {
  readonly name: string;
  readonly cell: CellType;
  /** "other" can be read as a mesh, but not solved: shells, beams, heat conduction and so on. */
  readonly family: "C3D" | "CPS" | "CPE" | "CAX" | "truss" | "other";
  readonly formulation: Formulation;
}

type ByNodeCount = Readonly<Record<string, CellType>>;
const SOLIDS: ByNodeCount = {
  4: "tet4",
  6: "wedge6",
  8: "hex8",
  10: "tet10",
  15: "wedge15",
  20: "hex20",
  27: "hex27",
};
const SHEETS: ByNodeCount = { 3: "tri3", 4: "quad4", 6: "tri6", 8: "quad8", 9: "quad9" };
const LINES: ByNodeCount = { 2: "bar2", 3: "bar3" };
const BEAMS: ByNodeCount = { 1: "bar2", 2: "bar3", 3: "bar2" };

/** A name is a prefix, a number that gives the cell, and letters. */
const PREFIXES: readonly (readonly [RegExp, ByNodeCount])[] = [
  [/^(C3D|DC3D|F3D|AC3D|COH3D|SC)(\d+)(\w*)$/, SOLIDS],
  [/^(CPS|CPE|CAX|CPEG|CGAX|DC2D|DCAX|AC2D|COH2D|S|STRI|DS|M3D|R3D|SFM3D)(\d)(\w*)$/, SHEETS],
  [/^(T3D|T2D|R2D)(\d)(\w*)$/, LINES],
  [/^(B2|B3)(\d)(\w*)$/, BEAMS],
];

const LINKS = /^((SPRING|DASHPOT)[A2]|GAPUNI|CONN[23]D2)$/;

/** The letters that may follow each cell's number, apart from a last H. */
// biome-ignore format: a table
const LETTERS: Partial<Record<CellType, readonly string[]>> = {
  hex8: ["", "R", "I"], hex20: ["", "R"], quad4: ["", "R", "I"], quad8: ["", "R"], hex27: [], quad9: [],
};
const FORMULATIONS: Readonly<Record<string, Formulation>> = {
  "": "displacement",
  R: "reduced",
  I: "incompatible",
};

export const SOLVED_TYPES =
  "C3D4, C3D6, C3D8, C3D8I, C3D8R, C3D10, C3D15, C3D20, C3D20R; CPS, CPE and CAX 3, 4, 4R, 6, 8, 8R; their H forms; T3D2";

export function elementTypeOf(card: Card): ElementType {
  const name = squeeze(required(card, "TYPE")).slice(0, 40);
  if (LINKS.test(name)) return { name, cell: "bar2", family: "other", formulation: "displacement" };
  for (const [pattern, cells] of PREFIXES) {
    const [, prefix, count, letters] = pattern.exec(name) ?? [];
    const cell = cells[count];
    if (!cell) continue;
    const form = letters.replace(/H$/, "");
    const formulation = form === letters ? FORMULATIONS[form] : "mixed";
    const known = (LETTERS[cell] ?? [""]).includes(form);
    if (known && prefix === "T3D") return { name, cell, family: "truss", formulation: "displacement" };
    if (known && (prefix === "C3D" || prefix === "CPS" || prefix === "CPE" || prefix === "CAX")) {
      // CalculiX and Abaqus give an axisymmetric triangle no more points than a plane one.
      const fewer = prefix === "CAX" && cell.startsWith("tri") && formulation === "displacement";
      return { name, cell, family: prefix, formulation: fewer ? "reduced" : formulation };
    }
    return { name, cell, family: "other", formulation: "displacement" };
  }
  throw errorAt(card, `the element type ${name} is not supported. Use one of ${SOLVED_TYPES}.`);
}
