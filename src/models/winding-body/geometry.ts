import {
  extractCells,
  loft,
  type Mesh,
  measure,
  merge,
  nameCells,
  nodePoint,
  nodeSet,
  type Point,
  rectangle,
  renameSets,
  toSimplices,
  withOrder,
} from "../../index.ts";
import type { Belt } from "../belt/presets.ts";
import { beltSection } from "../belt/section.ts";

export interface Roll extends Belt {
  readonly coreRadius: number;
  readonly turns: number;
  /** What fills the crescent between the round core and the first turn, which spirals away from it. */
  readonly crescent: "rubber" | "rigid";
  readonly elements: "quadratic" | "tetrahedra";
  /** Divides every dimension of the cells. */
  readonly refinement: number;
}

const TURN = 2 * Math.PI;
/** At refinement 1: the fewest cells in a turn, and how much longer a cell is than the last. */
const SPACING = { quadratic: { cells: 8, growth: 3 }, tetrahedra: { cells: 24, growth: 2 } };
/** In thicknesses of the belt. */
const TAIL_LENGTH = 4;

/** Where a point of the section (x across, y up from the belt's bottom) lies after `turns` of winding, clockwise. */
export function placeOnRoll({ coreRadius, thickness }: Roll, [x, y]: Point, turns: number): Point {
  const radius = coreRadius + turns * thickness + y;
  return [radius * Math.cos(TURN * turns), -radius * Math.sin(TURN * turns), -x];
}

/** The direction in which the cord leaves the roll. */
export function tailDirection({ coreRadius, thickness, turns }: Roll): Point {
  const lead = Math.atan2(thickness / TURN, coreRadius + (turns + 0.5) * thickness);
  return [Math.sin(lead), -Math.cos(lead), 0];
}

/**
 * The ends of the cells along a turn, from 0 to 1. All turns share them, so that their nodes meet.
 * Cells grow both ways from the belt's thickness, where the cord leaves, up to a fixed angle.
 */
export function stationsOf({ coreRadius, thickness, turns, elements, refinement }: Roll): number[] {
  const { cells, growth } = SPACING[elements];
  const ends = [0];
  let step = thickness / (TURN * (coreRadius + turns * thickness));
  for (; step < 0.75 / cells; step *= growth) ends.push(ends[ends.length - 1] + step);
  const graded = ends[ends.length - 1];
  const even = Math.round((0.5 - graded) * cells);
  for (let cell = 1; cell <= even; cell++) ends.push(graded + ((0.5 - graded) * cell) / even);
  const half = ends
    .slice(1)
    .flatMap((end, i) =>
      Array.from({ length: refinement }, (_, k) => ends[i] + ((end - ends[i]) * k) / refinement),
    );
  return [...half, 0.5, ...half.map((end) => 1 - end).reverse()];
}

/**
 * A block of rubber squashed between the core and the first turn. Its thinnest cell is left out, and
 * there the first turn lies on the core itself. Its thick end, "seam", meets the strip's inner end.
 */
function crescentOf(roll: Roll, section: Mesh, stations: readonly number[]): Mesh {
  const corners = withOrder(section, 1);
  const columns = Array.from(nodeSet(corners, "bottom"), (node) => nodePoint(corners, node)[0]).sort(
    (a, b) => a - b,
  );
  const block = rectangle({
    width: roll.pitch / 2,
    height: roll.thickness,
    cells: [columns, roll.refinement + 1],
    order: roll.elements === "quadratic" ? 2 : 1,
  });
  const place = ([x, y]: Point, t: number): Point => {
    const along = stations[1] + t * (1 - stations[1]);
    return placeOnRoll(roll, [x, (y - roll.thickness) * along], along);
  };
  const solid = loft(nameCells(block, "rubber"), { cells: stations.slice(1), place });
  return renameSets(solid, { start: "bottom", end: "seam", right: null, top: null });
}

/**
 * Half the width, z ≤ 0, of a strip wound on itself, with the cord's straight tail. Cell sets: "rubber"
 * and "cord". Face sets: "core", "symmetry", "pulled", "inner end" and, with a rubber crescent, "seam".
 * `cordArea` is that of the whole cord as meshed.
 */
export function rollMesh(roll: Roll): { mesh: Mesh; cordArea: number } {
  const { thickness, turns, elements, refinement } = roll;
  const type = elements === "quadratic" ? "quad8" : "quad4";
  const halfCell = beltSection({ ...roll, half: true, fan: true, divisions: refinement, type });
  const section = renameSets(halfCell, { right: null, top: null, bond: null });
  const cord = extractCells(section, "cord");
  const stations = stationsOf(roll);

  const winding = Array.from({ length: turns }, (_, turn) => stations.slice(0, -1).map((end) => turn + end));
  const strip = loft(section, {
    cells: [...winding.flat(), turns],
    place: (point, t) => placeOnRoll(roll, point, t * turns),
    ends: ["inner end", "end"],
  });
  const reach = tailDirection(roll).map((part) => TAIL_LENGTH * thickness * part);
  const tail = loft(cord, {
    cells: 2 * refinement,
    place: (point, t) => placeOnRoll(roll, point, turns).map((value, axis) => value + t * reach[axis]),
    ends: ["end", "pulled"],
  });
  const crescent = roll.crescent === "rubber" ? [crescentOf(roll, section, stations)] : [];
  const mesh = renameSets(merge([...crescent, strip, tail]), { bottom: "core", left: "symmetry", end: null });
  return { mesh: elements === "quadratic" ? mesh : toSimplices(mesh), cordArea: 2 * measure(cord) };
}
