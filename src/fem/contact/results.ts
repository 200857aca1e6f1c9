import type { Discretisation } from "../discretisation.ts";
import { CONTACT_STATE, type ContactResult } from "./contact.ts";
import type { Interface } from "./interface.ts";
import { deformed } from "./pairing.ts";
import { cross, minus, norm, plus, scaled, toGlobal, type Vector, vectorAt, ZERO } from "./vector.ts";

/** A contact as it stands after an increment has been committed. */
export function resultOf(
  space: Discretisation,
  contact: Interface,
  displacement: Float64Array,
): ContactResult {
  const { nodes, pairing, pose, setting } = contact;
  const { name, obstacle } = contact.contact;
  const { dimension } = setting;
  const positions = pairing.finite ? deformed(space, displacement) : space.mesh.coordinates;
  const areas = pairing.areas?.(positions);
  const centre =
    typeof obstacle === "string" ? ZERO : plus(obstacle.centre, pose.translation, pairing.finite ? 1 : 0);

  const points = nodes.map(({ node, link, touch, grip, history }) => {
    const area = areas?.get(node)?.area ?? link?.area ?? 0;
    const pressed = touch !== undefined && grip.force[0] > 0;
    const force = pressed ? toGlobal(touch.frame, grip.force) : ZERO;
    return {
      area,
      force,
      position: vectorAt(positions, dimension, node),
      normal: touch?.frame[0] ?? ZERO,
      local: pressed ? scaled(grip.force, 1 / area) : ZERO,
      traction: pressed ? scaled(force, 1 / area) : ZERO,
      moment: pressed ? cross(minus(touch.point, centre), force) : ZERO,
      gap: touch?.motion[0] ?? Infinity,
      slip: history.slip,
      sliding: touch ? toGlobal(touch.frame, history.slip) : ZERO,
      state: pressed ? grip.state : CONTACT_STATE.open,
    };
  });
  type Point = (typeof points)[number];
  const scalars = (value: (point: Point) => number): Float64Array => Float64Array.from(points, value);
  const vectors = (key: "position" | "normal" | "traction" | "sliding"): Float64Array =>
    Float64Array.from(points.flatMap((point) => point[key].slice(0, dimension)));
  const total = (key: "force" | "moment"): Vector =>
    points.reduce((sum, point) => plus(sum, point[key]), ZERO);
  const alongSurface = ([, first, second]: Vector): number =>
    dimension === 2 ? first : norm([0, first, second]);

  return {
    name,
    friction: setting.friction,
    obstacle: typeof obstacle === "string" ? undefined : { shape: obstacle, pose },
    nodes: pairing.surface.nodes,
    position: vectors("position"),
    normal: vectors("normal"),
    area: scalars(({ area }) => area),
    pressure: scalars(({ local }) => local[0]),
    shear: scalars(({ local }) => alongSurface(local)),
    traction: vectors("traction"),
    gap: scalars(({ gap }) => gap),
    slip: scalars(({ slip }) => alongSurface(slip)),
    sliding: vectors("sliding"),
    state: Uint8Array.from(points, ({ state }) => state),
    force: total("force").slice(0, dimension),
    moment: total("moment"),
  };
}
