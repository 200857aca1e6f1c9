import { CELL_TYPES, type CellType } from "../mesh/cell-types.ts";
import { cellCount, cellLabel, nodeCount } from "../mesh/mesh.ts";
import { checkMesh } from "../mesh/quality.ts";
import { positive } from "../support/checks.ts";
import { InputError } from "../support/errors.ts";
import { suggestName } from "../support/names.ts";
import { BarElement } from "./elements/bar.ts";
import { createRegion } from "./elements/element.ts";
import { hasMixedScheme, schemeOf } from "./elements/scheme.ts";
import { SolidElement } from "./elements/solid.ts";
import { SOLID } from "./kinematics.ts";
import { nodalValues } from "./loads/loading.ts";
import type { Region, Space } from "./part.ts";
import type { Problem } from "./problem.ts";
import { type BarSection, type Formulation, type SolidSection, sectionFor } from "./section.ts";
import { selectCells } from "./selection.ts";

/** A problem's mesh with its unknowns and its materials' regions. */
export interface Discretisation extends Space {
  readonly regions: readonly Region[];
  /** For each cell, its index in `regions`. */
  readonly regionOfCell: Int32Array;
}

const FORMULATIONS: readonly Formulation[] = ["displacement", "mixed", "reduced", "incompatible"];
/** λ/μ at ν = 0.45, less a margin for rounding. */
const RUBBER_RATIO = 9 - 1e-9;

function spaceOf(problem: Problem): Space {
  const { mesh, largeDisplacement = false, initialTemperature } = problem;
  const kinematics = problem.kinematics ?? SOLID;
  if (kinematics.dimension !== mesh.dimension) {
    throw new InputError(
      mesh.dimension === 2
        ? "A 2D mesh needs kinematics: give planeStress(), planeStrain(), antiPlane() or axisymmetric()."
        : `The mesh is 3D, but the kinematics are ${kinematics.name}. Leave them out.`,
    );
  }
  const components = kinematics.directions.length;
  if (largeDisplacement && components === 1) {
    throw new InputError("Anti-plane shear holds for small displacements only. Leave out largeDisplacement.");
  }
  return {
    mesh,
    kinematics,
    components,
    dofCount: nodeCount(mesh) * components,
    largeDisplacement,
    initialTemperature:
      initialTemperature === undefined
        ? undefined
        : nodalValues(mesh, "initialTemperature", initialTemperature),
  };
}

/** The formulation that a section asks for or, failing that, needs. */
export function formulationOf(
  space: Pick<Space, "kinematics" | "initialTemperature">,
  { material, formulation }: SolidSection,
): Formulation {
  if (formulation !== undefined && !FORMULATIONS.includes(formulation)) {
    throw new InputError(
      `There is no formulation "${formulation}". ${suggestName(formulation, FORMULATIONS)}`,
    );
  }
  const lame = material.lame?.(space.initialTemperature?.[0] ?? 0);
  const canLock =
    lame !== undefined && !space.kinematics.freeThickness && space.kinematics.directions.length > 1;
  if (formulation !== undefined && formulation !== "mixed") return formulation;
  return canLock && (formulation === "mixed" || lame.lambda >= RUBBER_RATIO * lame.mu)
    ? "mixed"
    : "displacement";
}

function solidRegion(space: Space, name: string, cells: Int32Array, section: SolidSection): Region {
  const { mesh, kinematics } = space;
  const { material } = section;
  const thickness =
    mesh.dimension === 3
      ? 1
      : positive(`The thickness of "${name}"`, section.thickness ?? kinematics.thickness);
  const loadsFollow: Partial<Record<CellType, Formulation>> = {};

  function createElement(type: CellType): SolidElement {
    const own = sectionFor(section, type);
    const formulation = formulationOf(space, own);
    if (own.loadRule === "stiffness") loadsFollow[type] = formulation;
    if (CELL_TYPES[type].dimension !== mesh.dimension) {
      const remedy =
        CELL_TYPES[type].dimension === 1 ? "Give them bar({ E, area })." : "There are no shells.";
      throw new InputError(
        `"${name}" holds ${type} cells, which are not solids of a ${mesh.dimension}D mesh. ${remedy}`,
      );
    }
    if (formulation === "mixed" && !hasMixedScheme(type)) {
      throw new InputError(
        `The ${type} cells of "${name}" would lock in a nearly incompressible material. Use quadratic cells, or accept that with { material, formulation: "displacement" }.`,
      );
    }
    return new SolidElement(space, schemeOf(type, formulation, kinematics.axisymmetric), own, thickness);
  }

  const linear = material.linear && !space.largeDisplacement;
  return createRegion(space, {
    name,
    cells,
    material,
    linear,
    section: thickness,
    isBar: false,
    loadsFollow,
    createElement,
  });
}

function barRegion(space: Space, name: string, cells: Int32Array, section: BarSection): Region {
  if (space.kinematics.axisymmetric || space.components === 1) {
    throw new InputError(
      `The bars of "${name}" cannot be ${space.kinematics.name}. Use fibres() in a solid.`,
    );
  }
  function createElement(type: CellType): BarElement {
    if (CELL_TYPES[type].dimension !== 1) {
      throw new InputError(
        `"${name}" is given a bar section, but holds ${type} cells. Give them a solid's material.`,
      );
    }
    return new BarElement(space, schemeOf(type, "displacement", false), section);
  }
  const linear = !section.tensionOnly && !space.largeDisplacement;
  return createRegion(space, {
    name,
    cells,
    material: section.material,
    linear,
    section: section.area,
    isBar: true,
    createElement,
  });
}

/** Checks the mesh, and gives each cell its one material. */
export function discretise(problem: Problem): Discretisation {
  const { mesh } = problem;
  checkMesh(mesh);
  const space = spaceOf(problem);
  const names = Object.keys(problem.materials);
  const regionOfCell = new Int32Array(cellCount(mesh)).fill(-1);

  const regions = names.map((name, index) => {
    const cells = selectCells(mesh, name)
      .toSorted()
      .filter((cell, i, all) => i === 0 || cell !== all[i - 1]);
    for (const cell of cells) {
      if (regionOfCell[cell] >= 0) {
        throw new InputError(
          `Cell ${cellLabel(mesh, cell)} has two materials: it is in "${names[regionOfCell[cell]]}" and in "${name}".`,
        );
      }
      regionOfCell[cell] = index;
    }
    const assigned = problem.materials[name];
    if ("area" in assigned) return barRegion(space, name, cells, assigned);
    return solidRegion(space, name, cells, "material" in assigned ? assigned : { material: assigned });
  });

  const bare = regionOfCell.indexOf(-1);
  if (bare >= 0) {
    const sets = Object.keys(mesh.cellSets).filter((name) => mesh.cellSets[name].includes(bare));
    const remedy =
      sets.length > 0 ? `Give one to "${sets[0]}"` : 'Put it in a set, or give one to "body" (every cell)';
    throw new InputError(`Cell ${cellLabel(mesh, bare)} has no material. ${remedy}.`);
  }
  return { ...space, regions, regionOfCell };
}
