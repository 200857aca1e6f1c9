import { InputError } from "../support/errors.ts";
import type { OpenInclude } from "./deck/cards.ts";
import type { Source } from "./source.ts";

/** The files that a live page carries, by their names alone: in a page, folders mean nothing. */
export const pageFiles = new Map<string, () => Uint8Array>();

function read(path: string | URL): Source {
  const name = decodeURIComponent(String(path).split(/[\\/]/).at(-1) ?? "");
  const bytes = pageFiles.get(name)?.();
  if (bytes) return { name, bytes };
  throw new InputError(`This page does not hold the file ${name}. Name it in the model as a plain string.`);
}

export function openSource(location: string | URL): { source: Source; open: OpenInclude } {
  return { source: read(location), open: read };
}
