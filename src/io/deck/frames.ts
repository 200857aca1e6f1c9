import { frameAt } from "../../fem/materials/axes.ts";
import { type Mesh, nodePoint, type Point } from "../../mesh/mesh.ts";
import { addScaled, cross, dot, rotated, unit } from "../../support/vectors.ts";
import { blameAt } from "../source.ts";
import { DataLines } from "./lines.ts";
import { Names } from "./names.ts";
import { choice, required } from "./parameters.ts";
import type { Catalogue, Scope } from "./scope.ts";

/** Three orthonormal axes. */
export type Frame = readonly Point[];

/** A local system. A rectangular one is the same everywhere. */
export interface System {
  readonly uniform: boolean;
  at(point: Point): Frame;
}

export const GLOBAL_FRAME: Frame = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Radial, hoop and axial. On the axis itself any radial direction will do. */
function cylindrical(a: Point, b: Point): System {
  const axis = unit("The axis", addScaled(b, -1, a));
  const across = GLOBAL_FRAME.reduce((best, next) =>
    Math.abs(dot(next, axis)) < Math.abs(dot(best, axis)) ? next : best,
  );
  const length = Math.hypot(...addScaled(b, -1, a));
  return {
    uniform: false,
    at(point: Point): Frame {
      const swept = cross(axis, addScaled(point, -1, a));
      const hoop = unit(
        "The hoop direction",
        Math.hypot(...swept) > 1e-10 * length ? swept : cross(axis, across),
      );
      return [cross(hoop, axis), hoop, axis];
    },
  };
}

/** The system of the points a, b and (Abaqus's origin) c on a data line, moved with its instance. */
function readSystem(lines: DataLines, scope: Scope, isCylindrical: boolean): System {
  const { place = (point: Point): Point => point } = scope.body;
  const [a, b, c] = [0, 3, 6].map((field) => place(lines.numbers(field, 3)));
  return blameAt(lines, () => {
    if (isCylindrical) return cylindrical(a, b);
    const frame = frameAt([addScaled(a, -1, c), addScaled(b, -1, c)], c);
    return { uniform: true, at: () => frame };
  });
}

export function readOrientations(catalogue: Catalogue): Names<System> {
  const orientations = new Names<System>("orientation");
  for (const { card, scope } of catalogue.cards("ORIENTATION")) {
    choice(card, "DEFINITION", ["COORDINATES"]);
    const isCylindrical = choice(card, "SYSTEM", ["RECTANGULAR", "CYLINDRICAL", "R", "C"]).startsWith("C");
    const lines = new DataLines(card).expect("the points a and b").atMost(9, "three points");
    let system = readSystem(lines, scope, isCylindrical);
    if (lines.next()) {
      const about = lines.atMost(2, "a local axis and an angle").number(0, 1);
      if (![1, 2, 3].includes(about)) throw lines.expected(0, "1, 2 or 3");
      system = turned(system, about - 1, (lines.number(1, 0) * Math.PI) / 180);
      lines.finish();
    }
    orientations.define(card, scope.qualified(required(card, "NAME")), system);
  }
  return orientations;
}

function turned(system: System, about: number, radians: number): System {
  return {
    uniform: system.uniform,
    at: (point) => system.at(point).map((axis, _, frame) => rotated(axis, frame[about], radians)),
  };
}

/** The axes of each node that has a *TRANSFORM. */
export function readTransforms(catalogue: Catalogue, mesh: Mesh): Map<number, Frame> {
  const frames = new Map<number, Frame>();
  for (const { card, scope } of catalogue.cards("TRANSFORM")) {
    const lines = new DataLines(card).expect("the points a and b").atMost(6, "two points");
    const system = readSystem(lines, scope, choice(card, "TYPE", ["R", "C"]) === "C");
    for (const node of scope.set(card, "node", required(card, "NSET")).view()) {
      const frame = system.at(nodePoint(mesh, node));
      if (mesh.dimension === 2 && Math.abs(frame[2][2]) < 1 - 1e-9) {
        throw lines.error(
          "in a plane or axisymmetric model, the third axis of a *TRANSFORM must lie along z.",
        );
      }
      frames.set(node, frame);
    }
    lines.finish();
  }
  return frames;
}
