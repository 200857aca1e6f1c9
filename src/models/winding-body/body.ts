import {
  type Constraint,
  fixed,
  force,
  isotropic,
  type LinearSolver,
  type Mesh,
  nodeSet,
  type Solution,
  solve,
  tied,
} from "../../index.ts";
import { assumedCordStiffness, type Rubber } from "../belt/presets.ts";
import { placeOnRoll, type Roll, rollMesh, tailDirection } from "./geometry.ts";

export interface Body extends Roll, Rubber {
  readonly cordStiffness?: number;
  readonly pull: number;
  /** The cord's inner end is clamped to the core. */
  readonly anchored: boolean;
}

export interface SolvedBody {
  readonly solution: Solution;
  /** V, the displacement round the core, of the cord's centre after some turns of the spiral. */
  readonly alongCord: (turns: number) => number;
  /** The same on the strip's back, over the cord. In the last turn that is the roll's outer surface. */
  readonly alongBack: (turns: number) => number;
}

export function cordStiffnessOf({ cordStiffness, cordDiameter }: Body): number {
  return cordStiffness ?? assumedCordStiffness(cordDiameter);
}

function constraintsOf({ anchored, crescent }: Body, mesh: Mesh): Constraint[] {
  const constraints = [fixed("core"), fixed("symmetry", "z")];
  const innerEnd = new Set(nodeSet(mesh, "inner end"));
  if (anchored) constraints.push(fixed(nodeSet(mesh, "cord").filter((node) => innerEnd.has(node))));
  const unwelded =
    crescent === "rubber" ? nodeSet(mesh, "seam").filter((node) => !innerEnd.has(node)) : undefined;
  if (unwelded?.length) constraints.push(tied(unwelded, "inner end"));
  return constraints;
}

export function solveBody(body: Body, solver?: LinearSolver): SolvedBody {
  const { rubberModulus, poisson, thickness, pull, elements } = body;
  const { mesh, cordArea } = rollMesh(body);
  const rubber = isotropic({ E: rubberModulus, nu: poisson });
  const solution = solve({
    mesh,
    materials: {
      rubber: elements === "quadratic" ? rubber : { material: rubber, formulation: "displacement" },
      // The section as meshed, a polygon for tetrahedra, gets the cord's whole stiffness.
      cord: isotropic({ E: cordStiffnessOf(body) / cordArea, nu: 0.3 }),
    },
    solver,
    constraints: constraintsOf(body, mesh),
    loads: [
      force(
        "pulled",
        tailDirection(body).map((part) => (part * pull) / 2),
      ),
    ],
  });
  const round = (height: number, turns: number): number => {
    const [x, y, z] = placeOnRoll(body, [0, height], turns);
    const [ux, uy] = solution.displacementAt([x, y, z]);
    return (ux * y - uy * x) / Math.hypot(x, y);
  };
  return {
    solution,
    alongCord: (turns) => round(thickness / 2, turns),
    alongBack: (turns) => round(thickness, turns),
  };
}
