/** The belt stands on y = 0, with the drum or its lagging beneath, and is centred on x = 0. */
import {
  graded,
  type Mesh,
  merge,
  nameCells,
  nodePoint,
  nodeSet,
  type Point,
  rectangle,
  renameSets,
} from "../../index.ts";
import { beltSection, cordPositions } from "../belt/section.ts";
import type { Shell } from "./parameters.ts";

export interface Cord {
  readonly centre: Point;
  /** The nodes of the rubber that is bonded to it. */
  readonly nodes: readonly number[];
  /** Its share of the load q: none if it is broken, and a half on the plane of symmetry. */
  readonly share: number;
}

export interface Section {
  /** Cell sets "rubber" and "lagging"; face sets "bottom", "lagging top" and "lagging base". */
  readonly mesh: Mesh;
  readonly cords: readonly Cord[];
  /** The face sets that are planes of symmetry. */
  readonly symmetry: readonly ("left" | "right")[];
}

export function cordHeight({ drumCover, cordDiameter, thickness }: Shell): number {
  return drumCover === undefined ? thickness / 2 : drumCover + cordDiameter / 2;
}

/** The nodes of a set, from left to right. */
export function nodesAlong(mesh: Mesh, name: string): number[] {
  return Array.from(nodeSet(mesh, name)).sort((a, b) => nodePoint(mesh, a)[0] - nodePoint(mesh, b)[0]);
}

/** A strip whose cells match the belt's, and which runs on beyond each free edge until it is unstressed. */
function laggingUnder(belt: Mesh, shell: Shell, symmetry: Section["symmetry"]): Mesh {
  const { laggingThickness: height, divisions } = shell;
  const under = nodesAlong(belt, "bottom").flatMap((node, i) =>
    i % 2 === 0 ? [nodePoint(belt, node)[0]] : [],
  );
  const beyond = graded(divisions, 8)
    .slice(1)
    .map((share) => 3 * height * share);
  const stations = [
    ...(symmetry.includes("left") ? [] : beyond.map((reach) => under[0] - reach).reverse()),
    ...under,
    ...(symmetry.includes("right") ? [] : beyond.map((reach) => under[under.length - 1] + reach)),
  ];
  const strip = rectangle({
    origin: [stations[0], -height],
    width: stations[stations.length - 1] - stations[0],
    height,
    cells: [stations, graded(divisions, Math.min(1, shell.pitch / (4 * height)))],
    order: 2,
  });
  return nameCells(renameSets(strip, { top: "lagging top", bottom: "lagging base" }), "lagging");
}

/** The least part of the cross-section that symmetry allows. Cords are holes, to be held rigid. */
export function sectionOf(shell: Shell): Section {
  const { cords, brokenCord, pitch } = shell;
  const half = brokenCord === undefined || 2 * brokenCord - 1 === cords;
  const symmetry = cords === undefined ? (["left", "right"] as const) : half ? (["left"] as const) : [];
  const height = cordHeight(shell);
  const belt = beltSection({ ...shell, cordHeight: height, half, hollow: true });
  const bond = nodesAlong(belt, "bond");
  return {
    mesh:
      shell.laggingThickness > 0 ? merge([belt, laggingUnder(belt, shell, symmetry)], { weld: false }) : belt,
    cords: cordPositions(shell)
      .map((x, index) => ({
        centre: [x, height],
        nodes: bond.filter((node) => Math.abs(nodePoint(belt, node)[0] - x) < pitch / 2),
        share: index + 1 === brokenCord ? 0 : half && x === 0 ? 0.5 : 1,
      }))
      .filter(({ nodes }) => nodes.length > 0),
    symmetry,
  };
}
