import { CONTACT_STATE, type ContactResult } from "../fem/contact/contact.ts";
import type { Solution } from "../fem/solution.ts";
import { nodeCount } from "../mesh/mesh.ts";
import { addScaled, dot, rotated } from "../support/vectors.ts";
import type { SceneField, SceneShape } from "./scene.ts";

/** The contacts' results at the nodes of the solved mesh, and NaN away from their surfaces. */
export function contactFields(
  { mesh, contacts }: Solution,
  units: { length: string; stress: string },
): SceneField[] {
  if (contacts.length === 0) return [];
  // A rope over several rollers is in several contacts. Each node shows the one that it is nearest to.
  const nearest = new Float64Array(nodeCount(mesh)).fill(Infinity);
  for (const { nodes, gap } of contacts) {
    for (const [i, node] of nodes.entries()) nearest[node] = Math.min(nearest[node], gap[i]);
  }
  const field = (
    name: string,
    unit: string,
    key: "state" | "pressure" | "shear" | "slip" | "gap",
  ): SceneField => {
    const values = new Float32Array(nearest.length).fill(Number.NaN);
    for (const contact of contacts) {
      for (const [i, node] of contact.nodes.entries()) {
        if (contact.gap[i] === nearest[node] && Number.isFinite(contact[key][i]))
          values[node] = contact[key][i];
      }
    }
    return { name, unit, values };
  };
  return [
    { ...field("contact state", "", "state"), categories: Object.keys(CONTACT_STATE) },
    field("contact pressure", units.stress, "pressure"),
    field("contact shear", units.stress, "shear"),
    field("slip", units.length, "slip"),
    field("gap", units.length, "gap"),
  ];
}

/** A contact's rigid obstacle where it now stands, if it has one. */
export function shapeOf({ obstacle }: ContactResult): SceneShape[] {
  if (!obstacle) return [];
  const { shape, pose } = obstacle;
  const { kind, radius, hollow } = shape;
  const centre = addScaled(shape.centre, 1, pose.translation);
  const turn = Math.hypot(...pose.rotation);
  const axis = turn > 0 ? rotated(shape.axis, addScaled([0, 0], 1 / turn, pose.rotation), turn) : shape.axis;
  if (kind === "plane") return [{ kind, point: centre, normal: axis }];
  if (kind === "sphere") return [{ kind, centre, radius, hollow }];
  return [{ kind, centre, radius, hollow, axis, angle: (dot(pose.rotation, axis) * 180) / Math.PI }];
}
