/** The likely cause of each kind of failure, with what to do about it. */
import { nodeLabel, nodePoint } from "../../mesh/mesh.ts";
import { SingularMatrixError } from "../../sparse/solver.ts";
import { largest } from "../../support/arrays.ts";
import type { SolveError } from "../../support/errors.ts";
import { formatPoint } from "../../support/vectors.ts";
import { explainSingularity } from "../assembly/restraint.ts";
import type { Interface } from "../contact/interface.ts";
import { largestAt } from "../contact/vector.ts";
import type { Space } from "../part.ts";

export function describeNode({ mesh }: Space, node: number): string {
  return `node ${nodeLabel(mesh, node)}, at ${formatPoint(nodePoint(mesh, node))}`;
}

/** `change` carries a body off, and nothing lies in its way. */
export function runsAway(
  { components }: Space,
  contacts: readonly Interface[],
  change: Float64Array,
): string {
  const farthest = largest(change);
  const passed = contacts.filter(
    ({ pairing }) => largestAt(change, pairing.nodes, components) > 0.1 * farthest,
  );
  const sliding = passed.filter(({ nodes }) => nodes.some(({ grip }) => grip.force[0] > 0));
  const names = (some: readonly Interface[]): string =>
    some.map(({ contact }) => `"${contact.name}"`).join(" and ");
  if (sliding.some(({ setting }) => setting.friction > 0)) {
    return `A body slides or tips on contact ${names(sliding)}: friction cannot hold the load. Lower the load, or prescribe the displacement instead.`;
  }
  if (sliding.length > 0) {
    return `A body slides or tips on contact ${names(sliding)}, which has no friction. Give it friction, or add a constraint.`;
  }
  return `A body moves off with nothing to stop it: contact ${names(passed.length > 0 ? passed : contacts)} stays open. Check the direction of the load and that the surfaces face each other, or add a constraint.`;
}

export function keepsChanging(contacts: readonly Interface[]): string {
  const { contact, setting } = contacts.reduce((a, b) => (b.setting.friction > a.setting.friction ? b : a));
  const jams =
    setting.friction > 0
      ? ` With a friction of ${setting.friction}, "${contact.name}" may jam or jump here.`
      : "";
  return `The contact states do not settle.${jams} Round any sharp corner that digs in, and make the finer or softer side the surface.`;
}

/** `unbalanced` is the out-of-balance force. */
export function diverges(space: Space, unbalanced: Float64Array): string {
  const worst = largest(unbalanced);
  const dof = unbalanced.findIndex((force) => Number.isNaN(force) || Math.abs(force) === worst);
  const where = describeNode(space, Math.floor(dof / space.components));
  if (!Number.isFinite(worst))
    return `The cells around ${where}, are crushed or stretched beyond what their material allows.`;
  const cause = space.largeDisplacement
    ? "The body may buckle or snap through here: prescribe the displacement instead of the load."
    : "Parts that go slack may leave a mechanism.";
  return `The force is most out of balance at ${where}. ${cause}`;
}

export function cannotSolve(space: Space, error: SolveError): string {
  return error instanceof SingularMatrixError ? explainSingularity(space, error).message : error.message;
}
