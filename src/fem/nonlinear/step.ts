import { nodeCount, nodePoint, type Point } from "../../mesh/mesh.ts";
import { InputError } from "../../support/errors.ts";
import { checkNames } from "../../support/names.ts";
import type { Constraint } from "../constraints/constraint-map.ts";
import { type Contact, checkFriction } from "../contact/contact.ts";
import type { RigidMotion } from "../contact/rigid.ts";
import type { Load } from "../loads/loading.ts";
import type { Space } from "../part.ts";
import { type Varying, valueAt } from "../selection.ts";
import type { Solution } from "../solution.ts";

/** A stage of loading. What it gives is reached at its end, along a straight line from the end of the step before. */
export interface Step {
  readonly name?: string;
  /** Besides the problem's own. They replace those of the step before. */
  readonly loads?: readonly Load[];
  /** Besides the problem's own. They replace those of the step before, whose reactions fade over the step. */
  readonly constraints?: readonly Constraint[];
  /** Materials that are absent until this step, and are born free of stress on the deformed mesh. */
  readonly activate?: readonly string[];
  /** By the name of a contact, where its rigid shape goes. It stays there in later steps. */
  readonly move?: Readonly<Record<string, RigidMotion>>;
  /** By the name of a contact, its friction from this step on. */
  readonly friction?: Readonly<Record<string, number>>;
  /** A displacement to put the mesh at before the step begins, such as a straight belt wrapped on its drum. */
  readonly start?: Varying<Point> | Float64Array;
  /** The step is taken in this many equal increments, each cut further if need be. By default 1, or 5 with friction. */
  readonly increments?: number;
  /** Each of `increments` becomes an entry of `Solution.steps`, not only the last. */
  readonly keepIncrements?: boolean;
  /** Asked after each of `increments`. When it says so, the step ends there. */
  readonly until?: (solution: Solution) => boolean;
}

/** A step that depends on how the one before it ended. */
export type NextStep = (last: Solution) => Step;

const MOST_INCREMENTS = 100_000;

const STEP_KEYS = Object.keys({
  name: true,
  loads: true,
  constraints: true,
  activate: true,
  move: true,
  friction: true,
  start: true,
  increments: true,
  keepIncrements: true,
  until: true,
} satisfies Record<keyof Step, true>);

/** Users' models run without a type check, where a misspelt key would be passed over in silence. */
export function checkStep(step: Step, label: string, contacts: readonly Contact[]): void {
  if (typeof step !== "object" || step === null)
    throw new InputError(`${label} must be an object, such as { loads: […] }.`);
  const { increments = 1, move = {}, friction = {} } = step;
  checkNames(Object.keys(step), STEP_KEYS, (key) => `${label} cannot have "${key}".`);
  if (!Number.isInteger(increments) || increments < 1 || increments > MOST_INCREMENTS) {
    throw new InputError(`${label} must have from 1 to ${MOST_INCREMENTS} increments, not ${increments}.`);
  }
  const names = contacts.map(({ name }) => name);
  checkNames(
    Object.keys({ ...move, ...friction }),
    names,
    (name) => `${label} names a contact "${name}" that the problem lacks.`,
  );
  for (const [name, value] of Object.entries(friction)) checkFriction(value, name);
  for (const [name, motion] of Object.entries(move)) {
    checkNames(
      Object.keys(motion),
      ["translation", "rotation"],
      (key) => `The move of "${name}" cannot have "${key}".`,
    );
    if (typeof contacts[names.indexOf(name)].obstacle !== "string") continue;
    throw new InputError(
      `${label} moves the obstacle of "${name}", which is a mesh. Move it with prescribed().`,
    );
  }
}

/** A step's `start` for every unknown. */
export function startOf(
  { mesh, components, dofCount }: Space,
  start: Varying<Point> | Float64Array,
  label: string,
): Float64Array {
  const count = nodeCount(mesh);
  const displacement =
    start instanceof Float64Array
      ? start.slice()
      : Float64Array.from(
          Array.from({ length: count }, (_, node) => valueAt(start, nodePoint(mesh, node))).flat(),
        );
  if (displacement.length === dofCount && displacement.every(Number.isFinite)) return displacement;
  throw new InputError(
    `${label} must start from ${components} finite numbers for each of the ${count} nodes.`,
  );
}
