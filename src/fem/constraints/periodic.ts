import { nodeLabel, nodePoint, type Point } from "../../mesh/mesh.ts";
import { finite } from "../../support/checks.ts";
import { InputError } from "../../support/errors.ts";
import { addScaled, dot, formatPoint, rotated, unit } from "../../support/vectors.ts";
import type { Space } from "../part.ts";
import { describeSelection, meshSize, type Nodes, selectNodes, type Varying, valueAt } from "../selection.ts";
import type { Constraint, Equation } from "./constraint-map.ts";

export interface PeriodicOptions {
  /** The turn R, in radians, that takes the first set to the second. The shift is found from the mesh. */
  readonly rotation?: { readonly angle: number; readonly axis?: Point };
  /** What the second set moves beyond the first, at each of its points: the imposed mean strain or twist. */
  readonly jump?: Varying<Point>;
}

/** No mesh's rows lie along this, so sorting by it tells points apart. */
const SKEW = unit("skew", [1, Math.SQRT2, Math.PI]);

/** For each target, the index of the source within `tolerance` of it, or −1. */
function match(sources: readonly Point[], targets: readonly Point[], tolerance: number): number[] {
  const slot = (point: Point): number => Math.floor(dot(point, SKEW) / tolerance);
  const slots = new Map<number, number[]>();
  for (const [index, point] of sources.entries())
    slots.set(slot(point), [...(slots.get(slot(point)) ?? []), index]);
  return targets.map((point) => {
    const near = [-1, 0, 1].flatMap((shift) => slots.get(slot(point) + shift) ?? []);
    return near.find((index) => Math.hypot(...addScaled(point, -1, sources[index])) <= tolerance) ?? -1;
  });
}

function centroid(points: readonly Point[]): Point {
  return points.reduce((sum, point) => addScaled(sum, 1 / points.length, point), [0, 0, 0]);
}

/** u(to) = R u(from) + jump, between two sets with matching nodes: a shift, a turn or a screw apart. */
export function periodic(from: Nodes, to: Nodes, { rotation, jump }: PeriodicOptions = {}): Constraint {
  const axis = unit("The axis of a periodic rotation", rotation?.axis ?? [0, 0, 1]);
  const radians = finite("The angle of a periodic rotation", rotation?.angle ?? 0);
  const turn = (vector: Point): number[] => rotated(vector, axis, radians);
  const columns = [turn([1, 0, 0]), turn([0, 1, 0]), turn([0, 0, 1])];

  return {
    *equations({ mesh, kinematics: { directions }, components }: Space): Generator<Equation> {
      const [masters, slaves] = [selectNodes(mesh, from), selectNodes(mesh, to)];
      const sources = Array.from(masters, (node) => turn(nodePoint(mesh, node)));
      const targets = Array.from(slaves, (node) => nodePoint(mesh, node));
      const shift = addScaled(centroid(targets), -1, centroid(sources));
      const partners = match(
        sources.map((point) => addScaled(point, 1, shift)),
        targets,
        1e-6 * meshSize(mesh),
      );

      for (const [i, slave] of slaves.entries()) {
        if (partners[i] < 0 || masters.length !== slaves.length) {
          throw new InputError(
            `Periodic sets must have matching nodes, but ${describeSelection(from)} (${masters.length} nodes) has no partner for node ${nodeLabel(mesh, slave)} at ${formatPoint(targets[i])} in ${describeSelection(to)} (${slaves.length} nodes). Mesh both alike, and check the rotation.`,
          );
        }
        const gap = jump && valueAt(jump, targets[i]);
        for (let c = 0; c < components; c++) {
          yield {
            dofs: [
              slave * components + c,
              ...directions.map((_, d) => masters[partners[i]] * components + d),
            ],
            factors: [1, ...directions.map((other) => -columns[other][directions[c]])],
            value: gap ? finite("Each component of a periodic jump", gap[c]) : 0,
          };
        }
      }
    },
  };
}
