/** The pack with its cords smeared into one orthotropic material. It is quick at any width and height. */
import {
  anisotropic,
  fixed,
  graded,
  isotropic,
  type Load,
  type Material,
  planeStrain,
  rectangle,
  solve,
  staysPlane,
  traction,
} from "../../index.ts";
import type { Belt } from "../belt/presets.ts";
import { quarterCell } from "../belt/section.ts";
import { DEFAULT_DIVISIONS } from "../belt-cell/cell.ts";
import type { EdgeFactor } from "./edge-fit.ts";
import { meanAtHeight } from "./levels.ts";

export interface WideBelt extends Belt {
  readonly poisson: number;
  readonly cords: number;
}

const [COLUMNS, ROWS] = [8, 10];
/** Beyond this many widths from the core, a layer does not feel it. */
const REACH = 2;

/** The plane-strain compliances of a cell, from unit stresses on a quarter of it. */
function cellCompliance(belt: WideBelt): { xx: number; yy: number; xy: number; shear: number } {
  const mesh = quarterCell({ ...belt, divisions: DEFAULT_DIVISIONS, hollow: true, type: "quad9" });
  const corner = [belt.pitch / 2, belt.thickness / 2];
  // Stretching is symmetric about the cell's sides and axes, and shearing antisymmetric.
  const movement = (atSides: "x" | "y", atFaces: "x" | "y", loads: Load[]): number[] =>
    solve({
      mesh,
      kinematics: planeStrain(),
      materials: { rubber: isotropic({ E: 1, nu: belt.poisson }) },
      constraints: [
        fixed("bond"),
        fixed("left", atSides),
        fixed("bottom", atFaces),
        staysPlane("right", atSides),
        staysPlane("top", atFaces),
      ],
      loads,
    }).displacementAt(corner);
  const across = movement("x", "y", [traction("right", [1, 0])]);
  const through = movement("x", "y", [traction("top", [0, 1])]);
  const sheared = movement("y", "x", [traction("right", [0, 1]), traction("top", [1, 0])]);
  return {
    xx: across[0] / corner[0],
    yy: through[1] / corner[1],
    xy: through[0] / corner[0],
    shear: sheared[0] / corner[1] + sheared[1] / corner[0],
  };
}

/** Only the constants in the plane matter; the others are there to make the matrix whole. */
function smearedMaterial({ xx, yy, xy, shear }: ReturnType<typeof cellCompliance>): Material {
  const determinant = xx * yy - xy * xy;
  const diagonal = [yy / determinant, xx / determinant, 1, 1 / shear, 1, 1];
  const stiffness = diagonal.flatMap((value, i) =>
    diagonal.map((_, j) => (i === j ? value : i + j === 1 ? -xy / determinant : 0)),
  );
  return anisotropic({ stiffness });
}

/** k(i, j) in compression, for any layer of any pack. Each height of pack is solved when first asked for. */
export function packEdgeFactor(belt: WideBelt): EdgeFactor {
  const { cords, pitch, thickness } = belt;
  const compliance = cellCompliance(belt);
  const body = smearedMaterial(compliance);
  const tallest = Math.ceil((REACH * cords * pitch) / thickness) + 1;

  function factorsOf(layers: number): number[] {
    const [width, height] = [(cords * pitch) / 2, layers * thickness];
    const cells = [
      graded(COLUMNS, Math.min(0.3, thickness / width)),
      graded(ROWS, 3 + Math.min(layers, 20)),
    ] as const;
    const solution = solve({
      mesh: rectangle({ width, height, cells, type: "quad9" }),
      kinematics: planeStrain(),
      materials: { body },
      constraints: [fixed("left", "x"), fixed("bottom"), staysPlane("top", "y")],
      loads: [traction("top", [0, 1])],
    });
    const rise = meanAtHeight(solution.mesh, (node) => solution.displacement[2 * node + 1]);
    // On a sliding bottom the strain would be uniform.
    return Array.from(
      { length: layers },
      (_, i) => (compliance.yy * thickness) / (rise((i + 1) * thickness) - rise(i * thickness)),
    );
  }

  const solved: number[][] = [];
  return (layer, layers) => {
    const count = Math.min(layers, tallest);
    solved[count] ??= factorsOf(count);
    return solved[count][layer - 1] ?? 1;
  };
}
