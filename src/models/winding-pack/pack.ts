import {
  antiPlane,
  axisymmetric,
  extrude,
  fixed,
  isotropic,
  type Mesh,
  mapMesh,
  type Problem,
  periodic,
  planeStrain,
  type Solution,
  solve,
  staysPlane,
  traction,
} from "../../index.ts";
import { assumedCordStiffness, type Belt, type Rubber } from "../belt/presets.ts";
import { beltSection } from "../belt/section.ts";
import { shearModulusOf } from "../belt-cell/cell.ts";
import { linspace, sum } from "../numerics.ts";
import { meanOnLine, nodesOnLine } from "./levels.ts";

export interface Pack extends Belt, Rubber {
  readonly cords: number;
  readonly layers: number;
  readonly cordStiffness?: number;
  /** The force on top, and the length of belt that carries it. */
  readonly load: number;
  readonly length: number;
  /** In the axisymmetric form the layers are rings on a core, and the cords are hoops. */
  readonly form: "plane" | "axisymmetric";
  readonly coreRadius: number;
  readonly divisions: number;
}

/** Whether the bottom may spread sideways. */
export type Bottom = "fixed" | "sliding";

export interface LoadedPack {
  readonly solution: Solution;
  /** Each layer's mean stress over its mean strain, over the rubber's modulus. From the core outwards. */
  readonly factors: readonly number[];
}

export interface CompressedPack extends LoadedPack {
  /** The mean pressure under each layer, then on top. */
  readonly pressures: readonly number[];
  /** How far the free side moves out, at heights above the core. */
  readonly side: { readonly heights: readonly number[]; readonly bulges: readonly number[] };
}

function materialsOf({ rubberModulus, poisson, cordDiameter, cordStiffness }: Pack): Problem["materials"] {
  const area = (Math.PI * cordDiameter ** 2) / 4;
  return {
    rubber: isotropic({ E: rubberModulus, nu: poisson }),
    cord: isotropic({ E: (cordStiffness ?? assumedCordStiffness(cordDiameter)) / area, nu: 0.3 }),
  };
}

/** Half the width, from the plane of symmetry "left" to the free side "right". */
function sectionOf(pack: Pack): Mesh {
  return beltSection({ ...pack, half: true });
}

function topStress({ load, length, cords, pitch }: Pack): number {
  return load / (length * cords * pitch);
}

/** The heights of the layers' faces. */
function levelsOf({ layers, thickness }: Pack): number[] {
  return linspace(0, layers * thickness, layers + 1);
}

/** Squeezes the pack under a smooth platen. */
export function compress(pack: Pack, bottom: Bottom): CompressedPack {
  const ring = pack.form === "axisymmetric";
  // A ring's layers are stacked along x, the radius.
  const [up, across] = ring ? ([0, 1] as const) : ([1, 0] as const);
  const [upwards, sideways] = ring ? (["x", "y"] as const) : (["y", "x"] as const);
  const base = ring ? pack.coreRadius : 0;
  const mesh = ring ? mapMesh(sectionOf(pack), ([x, y]) => [base + y, x]) : sectionOf(pack);
  const applied = topStress(pack);
  const solution = solve({
    mesh,
    kinematics: ring ? axisymmetric() : planeStrain(),
    materials: materialsOf(pack),
    constraints: [
      fixed("left", sideways),
      bottom === "fixed" ? fixed("bottom") : fixed("bottom", upwards),
      staysPlane("top", upwards),
    ],
    loads: [traction("top", ring ? [-applied, 0] : [0, -applied])],
  });

  const halfWidth = (pack.cords * pack.pitch) / 2;
  const levels = levelsOf(pack).map((height) => base + height);
  const sinks = levels.map(
    (level) => -meanOnLine(mesh, up, level, (node) => solution.displacement[2 * node + up]),
  );
  const pressures = levels.map((level, i) => {
    if (!ring || i === pack.layers) return applied;
    if (i === 0) return solution.reaction("bottom")[0] / (2 * Math.PI * base * halfWidth);
    return -meanOnLine(mesh, up, level, (node) => solution.stress("rubber")[6 * node]);
  });
  const factors = levels.slice(1).map((_, i) => {
    const strain = (sinks[i + 1] - sinks[i]) / pack.thickness;
    return (pressures[i] + pressures[i + 1]) / 2 / strain / pack.rubberModulus;
  });
  const side = nodesOnLine(mesh, across, halfWidth);
  return {
    solution,
    factors,
    pressures,
    side: {
      heights: side.map((node) => mesh.coordinates[2 * node + up] - base),
      bulges: side.map((node) => solution.displacement[2 * node + across]),
    },
  };
}

/** Shears a straight pack along its cords. */
export function shear(pack: Pack): LoadedPack {
  const mesh = sectionOf(pack);
  const solution = solve({
    mesh,
    kinematics: antiPlane(),
    materials: materialsOf(pack),
    constraints: [fixed("bottom"), staysPlane("top", "z")],
    loads: [traction("top", [topStress(pack)])],
  });
  const slides = levelsOf(pack).map((level) =>
    meanOnLine(mesh, 1, level, (node) => solution.displacement[node]),
  );
  const plainSlide = (topStress(pack) * pack.thickness) / shearModulusOf(pack.rubberModulus, pack.poisson);
  return { solution, factors: slides.slice(1).map((slide, i) => plainSlide / (slide - slides[i])) };
}

/** How far the top slides when a 3D slice of the pack is sheared. Unlike `shear`, this lets it move sideways. */
export function slideOfSlice(pack: Pack, bottom: Bottom): number {
  const solution = solve({
    mesh: extrude(sectionOf(pack), { length: pack.cordDiameter, cells: 1 }),
    materials: materialsOf(pack),
    constraints: [
      fixed("left", "x"),
      bottom === "fixed" ? fixed("bottom") : fixed("bottom", "y", "z"),
      staysPlane("top", "z"),
      periodic("start", "end"),
    ],
    loads: [traction("top", [0, 0, topStress(pack)])],
  });
  return solution.displacementAt([0, pack.layers * pack.thickness, 0])[2];
}

/**
 * The share of a straight pack's load that reaches the core through the central 80 % of the width.
 * The cut is spread over a pitch, so that it does not matter whether it falls under a cord.
 */
export function centralShare({ cords, pitch }: Pack, { solution }: CompressedPack): number {
  const { mesh, reactions } = solution;
  const [cut, spread] = [0.4 * cords * pitch, Math.min(1, 0.2 * cords) * pitch];
  const central = nodesOnLine(mesh, 1, 0).map((node) => {
    const weight = 0.5 + (cut - mesh.coordinates[2 * node]) / spread;
    return Math.min(Math.max(weight, 0), 1) * reactions[2 * node + 1];
  });
  return sum(central) / solution.reaction("bottom")[1];
}

/**
 * Hoops take up a ring's load within a few layers. Deeper down, stress and strain are both next to
 * nothing and their ratio is no stiffness. This tells whether a layer (from 0) carries enough.
 */
export function isLoaded({ pressures }: CompressedPack, layer: number): boolean {
  return pressures[layer] + pressures[layer + 1] > 0.4 * pressures[pressures.length - 1];
}
