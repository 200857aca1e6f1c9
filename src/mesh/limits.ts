import { InputError } from "../support/errors.ts";
import { checkNames } from "../support/names.ts";
import type { Point } from "./mesh.ts";

/** The most nodes that a generator makes: several times what can be solved in 4 GB. */
const MAX_NODES = 20_000_000;

export function requireRoomFor(nodes: number): void {
  if (nodes <= MAX_NODES) return;
  throw new InputError(`That mesh would have ${nodes} nodes; the limit is ${MAX_NODES}. Use fewer cells.`);
}

/** Users' models run without a type check, where a misspelt option would silently take its default. */
export function requireOptions(owner: string, options: object, known: readonly string[]): void {
  if (typeof options !== "object" || options === null) {
    throw new InputError(`${owner} needs its options in an object: { ${known.join(", ")} }.`);
  }
  checkNames(Object.keys(options), known, (name) => `${owner} has no option "${name}".`);
}

export function requireCount(name: string, value: number): void {
  if (!Number.isInteger(value) || value < 1) {
    throw new InputError(`${name} must be a whole number of 1 or more, not ${value}.`);
  }
  requireRoomFor(value);
}

export function requirePoint(name: string, point: Point, dimension: number): void {
  if (point?.length === dimension && point.every(Number.isFinite)) return;
  throw new InputError(`${name} must have ${dimension} finite coordinates, not [${point}].`);
}
