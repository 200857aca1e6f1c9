/** What stands in a scene beside its mesh: rigid shapes and markers. */
import {
  BufferGeometry,
  CircleGeometry,
  CylinderGeometry,
  EdgesGeometry,
  Group,
  LineSegments,
  Mesh,
  type Object3D,
  PlaneGeometry,
  RingGeometry,
  SphereGeometry,
  Vector3,
} from "three";
import { mergeGeometries } from "three/addons/utils/BufferGeometryUtils.js";
import type { Point } from "../../../mesh/mesh.ts";
import type { SceneShape } from "../../../study/scene.ts";
import type { Box } from "../../geometry/body.ts";
import type { Paints } from "./paint.ts";

const Z = new Vector3(0, 0, 1);
/** Enough that a drum still looks round where a view is zoomed in on its contact. */
const FLAT_SIDES = 1440;
const SIDES = 96;

export function vectorOf(point: Point): Vector3 {
  return new Vector3(point[0], point[1], point[2] ?? 0);
}

function segments(ends: readonly Point[]): BufferGeometry {
  return new BufferGeometry().setFromPoints(ends.map(vectorOf));
}

/** A shape's section in the xy plane, about its own origin. A cylinder has a spoke, to show it turn. */
function flatShape(shape: SceneShape, size: number): [BufferGeometry, BufferGeometry] {
  if (shape.kind === "plane") {
    const turn = Math.atan2(shape.normal[1], shape.normal[0]);
    const slab = new PlaneGeometry(0.06 * size, 1.1 * size).translate(-0.03 * size, 0, 0);
    return [
      slab.rotateZ(turn),
      segments([
        [0, -0.55 * size],
        [0, 0.55 * size],
      ]).rotateZ(turn),
    ];
  }
  const { radius, hollow } = shape;
  const onRim = (i: number): Point =>
    [Math.cos, Math.sin].map((part) => radius * part((2 * Math.PI * i) / FLAT_SIDES));
  const rim = Array.from({ length: FLAT_SIDES }, (_, i) => [onRim(i), onRim(i + 1)]).flat();
  const angle = shape.kind === "cylinder" && !hollow ? (shape.angle ?? 0) : 0;
  const spoke = angle === 0 ? [] : [[0, 0], onRim((FLAT_SIDES * angle) / 360)];
  return [
    hollow ? new RingGeometry(radius, 1.12 * radius, FLAT_SIDES) : new CircleGeometry(radius, FLAT_SIDES),
    segments([...rim, ...spoke]),
  ];
}

/** A shape about its own origin, with its axis along z. */
function solidShape(shape: SceneShape, length: number, size: number): BufferGeometry {
  if (shape.kind === "plane") return new PlaneGeometry(size, size);
  if (shape.kind === "sphere") return new SphereGeometry(shape.radius, SIDES, SIDES / 2);
  return new CylinderGeometry(
    shape.radius,
    shape.radius,
    shape.length ?? length,
    SIDES,
    1,
    shape.hollow,
  ).rotateX(Math.PI / 2);
}

/** A shape that has no end is drawn beside the body, and a little larger. */
export function shapeObject(shape: SceneShape, box: Box, flat: boolean, paints: Paints): Object3D {
  const object = new Group();
  const axis = vectorOf(
    shape.kind === "plane" ? shape.normal : (shape.kind === "cylinder" && shape.axis) || [0, 0, 1],
  ).normalize();
  const toBody = vectorOf(box.centre).sub(
    object.position.copy(vectorOf(shape.kind === "plane" ? shape.point : shape.centre)),
  );
  if (shape.kind === "plane") object.position.add(toBody.projectOnPlane(axis));
  else if (shape.kind === "cylinder" && shape.length === undefined)
    object.position.add(toBody.projectOnVector(axis));
  if (flat) {
    const [fill, lines] = flatShape(shape, box.diagonal);
    return object
      .add(new Mesh(fill, paints.rigid), new LineSegments(lines, paints.outline))
      .translateZ(-0.1 * box.diagonal);
  }
  const length = axis
    .toArray()
    .reduce((sum, part, k) => sum + 1.1 * Math.abs(part) * (box.high[k] - box.low[k]), 0);
  const geometry = solidShape(shape, Math.max(length, 0.05 * box.diagonal), box.diagonal);
  object.quaternion.setFromUnitVectors(Z, axis);
  return object.add(
    new Mesh(geometry, paints.clearRigid),
    new LineSegments(new EdgesGeometry(geometry, 30), paints.edges),
  );
}

export function markerObject(points: readonly Point[], radius: number, paints: Paints): Object3D {
  const balls = points.map((point) =>
    new SphereGeometry(radius, 10, 6).translate(point[0], point[1], point[2] ?? 0),
  );
  return balls.length > 0 ? new Mesh(mergeGeometries(balls), paints.marker) : new Group();
}
