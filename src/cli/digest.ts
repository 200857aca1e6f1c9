import { createHash } from "node:crypto";

/** A short fingerprint of some content. */
export function digest(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 16);
}
