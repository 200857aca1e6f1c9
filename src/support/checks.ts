import { InputError } from "./errors.ts";

/** Returns `value` if it is a finite number, and otherwise refuses it by name. */
export function finite(name: string, value: number): number {
  if (Number.isFinite(value)) return value;
  throw new InputError(`${name} must be a finite number, but is ${String(value)}.`);
}

/** Returns `value` if it is finite and above zero, and otherwise refuses it by name. */
export function positive(name: string, value: number): number {
  if (finite(name, value) > 0) return value;
  throw new InputError(`${name} must be greater than 0, but is ${value}.`);
}
