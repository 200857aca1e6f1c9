import { positive } from "../support/checks.ts";
import { InputError } from "../support/errors.ts";
import { stationsOf } from "./divisions.ts";
import { requireOptions, requirePoint } from "./limits.ts";
import { type LayerOptions, loft, sectionOrder } from "./loft.ts";
import type { Mesh, Point } from "./mesh.ts";
import { add, boundingBox, cross, distance, dot, norm, subtract, unit } from "./vectors.ts";

/** Draws a section out from z = 0 to z = `length`. */
export function extrude(section: Mesh, options: LayerOptions & { length: number }): Mesh {
  requireOptions("extrude", options, ["length", "cells", "ends"]);
  const { length, ...layers } = options;
  positive("The length", length);
  return loft(section, { ...layers, place: ([x, y], t) => [x, y, t * length] });
}

/**
 * Turns a section with x ≥ 0 about the y axis, from +x towards +z, by `angle` radians: a full turn
 * by default, which has no ends. Cells that touch the axis collapse onto it.
 */
export function revolve(section: Mesh, options: LayerOptions & { angle?: number }): Mesh {
  requireOptions("revolve", options, ["angle", "cells", "ends"]);
  const { angle = 2 * Math.PI, ...layers } = options;
  if (!(angle > 0 && angle < 2 * Math.PI + 1e-9)) {
    throw new InputError(`The angle of a revolution is in radians, above 0 and at most 2π, not ${angle}.`);
  }
  const { min, max } = boundingBox(section);
  const tolerance = 1e-10 * max[0];
  if (min[0] < -tolerance) {
    throw new InputError(`A section to revolve must have x ≥ 0, but this one reaches x = ${min[0]}.`);
  }
  return loft(section, {
    ...layers,
    closed: angle > 2 * Math.PI - 1e-9,
    pinned: ([x]) => x <= tolerance,
    place: ([x, y], t) => [x * Math.cos(t * angle), y, x * Math.sin(t * angle)],
  });
}

/** What `sweep` takes. */
export interface SweepOptions extends LayerOptions {
  /** The curve that the section's origin follows, for `t` from 0 to 1. */
  readonly path: (t: number) => Point;
  /**
   * Where the section's x axis points, once made square to the path. A vector sets it at the start,
   * and it is then carried without twist; a function sets it everywhere.
   */
  readonly xAxis?: Point | ((t: number) => Point);
  /** Joins the end to the start. Any twist needed to meet is spread along the path. */
  readonly closed?: boolean;
}

interface Frame {
  readonly origin: Point;
  readonly tangent: Point;
  readonly x: Point;
}

/** Steps of the twist-free frame between rows of nodes; its error falls as the fourth power. */
const SUBSTEPS = 8;

/** The unit tangent by second-order differences that stay within 0…1. */
function tangentAt(path: SweepOptions["path"], t: number, step: number): number[] {
  const middle = Math.min(Math.max(t, step), 1 - step);
  const [before, at, after] = [-1, 0, 1].map((side) => path(middle + side * step));
  const bend = add(subtract(after, at), subtract(before, at));
  const slope = add(subtract(after, before), bend, (2 * (t - middle)) / step);
  if (!(norm(slope) > 0)) throw new InputError(`The path stands still at t = ${t}, so it has no direction.`);
  return unit(slope);
}

function squareTo(tangent: Point, vector: Point): number[] {
  requirePoint("xAxis", vector, 3);
  const across = add(vector, tangent, -dot(vector, tangent));
  if (!(norm(across) > 1e-6 * norm(vector)))
    throw new InputError("xAxis must point across the path, not along it.");
  return unit(across);
}

function reflect(vector: Point, normal: Point): Point {
  const square = dot(normal, normal);
  return square > 0 ? add(vector, normal, (-2 * dot(vector, normal)) / square) : vector;
}

/** The double reflection method for rotation-minimising frames (Wang, Jüttler, Zheng and Liu). */
function carry(frame: Frame, origin: Point, tangent: Point): Point {
  const chord = subtract(origin, frame.origin);
  return reflect(reflect(frame.x, chord), subtract(tangent, reflect(frame.tangent, chord)));
}

function framesAlong({ path, xAxis }: SweepOptions, stations: readonly number[]): Frame[] {
  const step = 1e-3 / stations.length;
  const frameAt = (t: number, last?: Frame): Frame => {
    const origin = path(t);
    requirePoint("A point of the path", origin, 3);
    const tangent = tangentAt(path, t, step);
    if (typeof xAxis === "function") return { origin, tangent, x: squareTo(tangent, xAxis(t)) };
    if (last) return { origin, tangent, x: carry(last, origin, tangent) };
    return {
      origin,
      tangent,
      x: squareTo(tangent, xAxis ?? (Math.abs(tangent[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0])),
    };
  };
  const frames = [frameAt(0)];
  for (let i = 1; i < stations.length; i++) {
    let frame = frames[i - 1];
    for (let k = SUBSTEPS - 1; k >= 0; k--) {
      frame = frameAt(stations[i] - (k / SUBSTEPS) * (stations[i] - stations[i - 1]), frame);
    }
    frames.push(frame);
  }
  return frames;
}

/** The angle about a closed path from its last frame to its first. */
function closingTwist(frames: readonly Frame[]): number {
  const [first, last] = [frames[0], frames[frames.length - 1]];
  if (distance(first.origin, last.origin) > 1e-6 * distance(first.origin, frames[1].origin)) {
    throw new InputError(
      `A closed path must end where it starts, at [${first.origin}], not at [${last.origin}].`,
    );
  }
  return Math.atan2(dot(cross(last.x, first.x), last.tangent), dot(last.x, first.x));
}

/** Carries a section along a smooth curve, square to it. The section's y axis is tangent × x. */
export function sweep(section: Mesh, options: SweepOptions): Mesh {
  requireOptions("sweep", options, ["path", "cells", "xAxis", "closed", "ends"]);
  const { cells, closed, ends } = options;
  const stations = stationsOf(cells, sectionOrder(section));
  const frames = framesAlong(options, stations);
  const twist = closed ? closingTwist(frames) : 0;
  const frameOf = new Map(stations.map((t, i) => [t, frames[i]]));
  const place = ([u, v]: Point, t: number): Point => {
    const { origin, tangent, x } = frameOf.get(t) as Frame;
    const [cos, sin] = [Math.cos(twist * t), Math.sin(twist * t)];
    return add(add(origin, x, u * cos - v * sin), cross(tangent, x), u * sin + v * cos);
  };
  return loft(section, { cells, closed, ends, place });
}
