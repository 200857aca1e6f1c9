import { formulationOf } from "../../fem/discretisation.ts";
import { hasMixedScheme } from "../../fem/elements/scheme.ts";
import { axisymmetric, type Kinematics, planeStrain, planeStress, SOLID } from "../../fem/kinematics.ts";
import type { Material } from "../../fem/materials/material.ts";
import type { BarSection, SolidSection } from "../../fem/section.ts";
import type { CellType } from "../../mesh/cell-types.ts";
import type { BuiltMesh } from "../build-mesh.ts";
import { IntList } from "../lists.ts";
import { errorAt } from "../source.ts";
import type { Card } from "./cards.ts";
import { type ElementType, SOLVED_TYPES } from "./element-types.ts";
import { readOrientations, type System } from "./frames.ts";
import { DataLines } from "./lines.ts";
import { readMaterials } from "./materials.ts";
import { numeric, optional, required } from "./parameters.ts";
import type { Catalogue, ElementRun, Scope } from "./scope.ts";

/** Cells of one section. */
export interface DeckRegion {
  readonly name: string;
  readonly cells: Int32Array;
  readonly section: SolidSection | BarSection;
  readonly orientation?: System;
}

const KINEMATICS: Readonly<Record<string, () => Kinematics>> = {
  CPS: planeStress,
  CPE: planeStrain,
  CAX: axisymmetric,
};

/** In these cells CalculiX smooths the temperature, so that the thermal strain is no richer than the strain. */
const TEMPERATURE_FROM: Partial<Record<CellType, SolidSection["temperatureFrom"]>> = {
  quad4: "centre",
  hex8: "centre",
  quad8: "fit",
  hex20: "fit",
};

/** For each element, the number of its *SOLID SECTION card, or −1. The last card to name it holds. */
export function assignSections(catalogue: Catalogue): Int32Array {
  const sectionOf = new Int32Array(catalogue.listing.elementCount).fill(-1);
  catalogue.cards("SOLIDSECTION").forEach(({ card, scope }, index) => {
    const elements = scope.set(card, "element", required(card, "ELSET")).view();
    for (let i = 0; i < elements.length; i++) sectionOf[elements[i]] = index;
  });
  return sectionOf;
}

function cellRuns({ runs }: Catalogue, { cellOfElement }: BuiltMesh): ElementRun[] {
  return runs.filter(({ first, end }) => cellOfElement.subarray(first, end).some((cell) => cell >= 0));
}

/** The one kinematics that all the solids share. */
export function kinematicsOf(catalogue: Catalogue, built: BuiltMesh): Kinematics {
  const runs = cellRuns(catalogue, built).filter(({ type }) => type.family !== "truss");
  const refused = runs.find(({ type }) => type.family === "other");
  if (refused) {
    throw errorAt(
      refused.card,
      `the element type ${refused.type.name} is not supported. Use one of ${SOLVED_TYPES}.`,
    );
  }
  const odd = runs.find(({ type }) => type.family !== runs[0].type.family);
  if (odd) {
    throw errorAt(
      odd.card,
      `${odd.type.name} and ${runs[0].type.name} elements cannot be solved together. If one kind only marks a boundary, leave it out of every *SOLID SECTION.`,
    );
  }
  const kinematics = KINEMATICS[runs[0]?.type.family]?.() ?? SOLID;
  if (kinematics.dimension === built.mesh.dimension) return kinematics;
  throw errorAt(
    runs[0].card,
    `${runs[0].type.name} elements must lie in a plane of constant z. Is this a 3D model with no solids?`,
  );
}

/** Cells that can share a region, with the first *ELEMENT card of each of their types. */
interface Group {
  readonly runs: Map<CellType, ElementRun>;
  readonly cells: IntList;
}

/** A region holds solids or trusses, and one element type for each type of cell. */
function groupFor(groups: Group[], run: ElementRun): Group {
  const { cell, name, family } = run.type;
  const suits = ({ runs }: Group): boolean =>
    [...runs.values()].every(
      ({ type }) => type.family === family && (type.cell !== cell || type.name === name),
    );
  const group = groups.find(suits) ?? { runs: new Map(), cells: new IntList() };
  if (group.runs.size === 0) groups.push(group);
  if (!group.runs.has(cell)) group.runs.set(cell, run);
  return group;
}

/** The groups of each section. */
function groupElements(catalogue: Catalogue, built: BuiltMesh, sectionOf: Int32Array): Group[][] {
  const groups = catalogue.cards("SOLIDSECTION").map((): Group[] => []);
  for (const run of cellRuns(catalogue, built)) {
    let group: Group | undefined;
    for (let element = run.first, section = -1; element < run.end; element++) {
      const cell = built.cellOfElement[element];
      if (cell < 0) continue;
      if (sectionOf[element] < 0) {
        const label = catalogue.listing.elementLabels.values[element];
        throw errorAt(run.card, `element ${label} has no *SOLID SECTION. Give its set one, with a material.`);
      }
      if (!group || sectionOf[element] !== section) group = groupFor(groups[sectionOf[element]], run);
      section = sectionOf[element];
      group.cells.push(cell);
    }
  }
  return groups;
}

/** The thickness or the area on a section's data line. */
function sizeOf(card: Card, type: ElementType): number | undefined {
  const lines = new DataLines(card);
  const given = lines.next() && !lines.atMost(1, "a thickness or an area").isBlank(0);
  if (type.family === "truss" && !given) {
    throw errorAt(card, `this section holds ${type.name} elements, so it needs a data line with their area.`);
  }
  if (!given || type.family === "C3D" || type.family === "CAX") return undefined;
  if (!(lines.number(0) > 0)) throw lines.expected(0, "a thickness or an area above 0");
  const size = lines.number(0);
  lines.finish();
  return size;
}

/** The element is solved as its name says, as CalculiX does, with a warning where that will lock. */
function solidSection(
  { card, type }: ElementRun,
  material: Material,
  kinematics: Kinematics,
  { warnings }: Catalogue,
): SolidSection {
  const mixable = hasMixedScheme(type.cell);
  const formulation = type.formulation === "mixed" && !mixable ? "displacement" : type.formulation;
  const isRubber = formulationOf({ kinematics, initialTemperature: undefined }, { material }) === "mixed";
  const relieved =
    formulation === "mixed" || (formulation !== "displacement" && !type.cell.startsWith("tri"));
  if (isRubber && !relieved) {
    const remedy = mixable ? `${type.name}H` : "quadratic H elements";
    warnings.add(card, `${type.name} elements lock in a nearly incompressible material. Use ${remedy}.`);
  }
  const temperatureFrom = formulation === "reduced" ? "nodes" : TEMPERATURE_FROM[type.cell];
  return { material, formulation, temperatureFrom, loadRule: formulation === "mixed" ? "fine" : "stiffness" };
}

/** A region has the name of its element set if it is the whole of that set. */
function nameRegion(card: Card, scope: Scope, type: ElementType, size: number, taken: Set<string>): string {
  const { sets } = scope.catalogue;
  const set = scope.set(card, "element", required(card, "ELSET"));
  const own = sets.element.spelling(scope.qualified(required(card, "ELSET")));
  let name = own;
  const isFree = (): boolean =>
    !taken.has(name) && (name === own ? set.view().length === size : !sets.element.find(name));
  for (let k = 1; !isFree(); k++) name = `${own} (${type.name}${k > 1 ? `, ${k}` : ""})`;
  taken.add(name);
  return name;
}

export function readRegions(
  catalogue: Catalogue,
  built: BuiltMesh,
  sectionOf: Int32Array,
  kinematics: Kinematics,
  thermal: boolean,
): DeckRegion[] {
  const materials = readMaterials(catalogue, thermal);
  const orientations = readOrientations(catalogue);
  const groups = groupElements(catalogue, built, sectionOf);
  const taken = new Set<string>();
  return catalogue.cards("SOLIDSECTION").flatMap(({ card, scope }, index) => {
    if (numeric(card, "OFFSET"))
      throw errorAt(card, "an OFFSET other than 0 on *SOLID SECTION is not supported.");
    const makeMaterial = materials.get(card, required(card, "MATERIAL"));
    const axes = optional(card, "ORIENTATION");
    const orientation = axes
      ? (orientations.find(scope.qualified(axes)) ?? orientations.get(card, axes))
      : undefined;
    return groups[index].map(({ runs, cells }): DeckRegion => {
      const [{ type }] = runs.values();
      const material = makeMaterial(orientation, type.family === "truss");
      const size = sizeOf(card, type);
      const name = nameRegion(card, scope, type, cells.length, taken);
      const region = { name, cells: cells.view().sort(), orientation };
      if (type.family === "truss") {
        return { ...region, section: { material, area: size as number, tensionOnly: false, pretension: 0 } };
      }
      const byType = Array.from(runs, ([cell, run]) => [
        cell,
        solidSection(run, material, kinematics, catalogue),
      ]);
      return { ...region, section: { material, thickness: size, byType: Object.fromEntries(byType) } };
    });
  });
}
