import {
  type Constraint,
  contact,
  equation,
  force,
  isotropic,
  type Load,
  type Mesh,
  nodeSet,
  type Problem,
  planeStrain,
  planeStress,
  rigidCylinder,
} from "../../index.ts";
import { radians } from "../numerics.ts";
import { beltModulus, laggingBed } from "./formulas.ts";
import { forwards } from "./geometry.ts";
import type { Drum } from "./parameters.ts";

/** The belt on its drum, with the contact "drum", and with no load yet. */
export function beltProblem(drum: Drum, mesh: Mesh): Problem {
  const surface = rigidCylinder({ centre: [0, 0], radius: drum.drumDiameter / 2 });
  return {
    mesh,
    kinematics: (drum.planeStrain ? planeStrain : planeStress)({ thickness: drum.beltWidth }),
    materials: {
      body: { material: isotropic({ E: beltModulus(drum), nu: drum.poisson }), formulation: "incompatible" },
    },
    contacts: [contact("inner", surface, { name: "drum", friction: drum.friction, ...laggingBed(drum) })],
  };
}

export function slackPull(drum: Drum, size: number): Load {
  return force("slack", forwards(radians(drum.wrapAngle), size));
}

export function pulls(drum: Drum, tight: number, slack: number): Load[] {
  return [force("tight", forwards(0, -tight)), slackPull(drum, slack)];
}

/** Draws the tight end out by a mean distance. It stays free to turn, and its stress stays even. */
export function drawnOut(mesh: Mesh, distance: number): Constraint {
  const nodes = Array.from(nodeSet(mesh, "tight"));
  const rows = nodes.length - 1;
  return equation(
    nodes.map((node, row) => ({ node, direction: "y", factor: (row % rows === 0 ? 0.5 : 1) / rows })),
    -distance,
  );
}
