/** What passes between a live page, its address and the worker that solves. */
import type { ModelInfo } from "../study/model.ts";
import type { ParameterValues } from "../study/parameters.ts";
import type { Provenance } from "../study/provenance.ts";
import type { Figures } from "../study/scene.ts";

/** Parameters as they were typed. Those left out take their defaults. */
export type Typed = Readonly<Record<string, string>>;

export interface Request {
  readonly model: string;
  readonly given: Typed;
}

export interface Outcome {
  readonly params: ParameterValues;
  readonly results: Readonly<Record<string, number>>;
  readonly provenance: Provenance;
  readonly figures: Figures;
}

/** A request is answered by any number of the first two, and then by one of the last two. */
export type Reply =
  | { readonly kind: "accepted"; readonly params: ParameterValues }
  | { readonly kind: "progress"; readonly message: string }
  | { readonly kind: "solved"; readonly outcome: Outcome; readonly superseded?: boolean }
  | { readonly kind: "failed"; readonly message: string; readonly parameter?: string };

/** What a laboratory opens with. Without an outcome it solves at once. */
export interface LabStart {
  readonly info: ModelInfo;
  readonly given: Typed;
  readonly outcome?: Outcome;
}

export function labAddress(model: string, given?: Typed): string {
  return `#live/${encodeURIComponent(model)}${given ? `?${new URLSearchParams(given)}` : ""}`;
}

/** The model that an address names, and its parameters if it gives any. */
export function readLabAddress(hash: string): { model: string; given?: Typed } | undefined {
  const [, name, query] = /^#live\/([^?]*)(?:\?(.*))?$/.exec(hash) ?? [];
  if (name === undefined) return undefined;
  const model = new URLSearchParams(`model=${name}`).get("model") as string;
  return { model, given: query === undefined ? undefined : Object.fromEntries(new URLSearchParams(query)) };
}
