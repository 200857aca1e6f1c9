import type { Claim } from "../../index.ts";
import { PUBLISHED_RATIO } from "../winding-rings/claims.ts";

export interface Evidence {
  /** The greatest core pressure over that of the classical theory. */
  readonly pressureRatio: number;
  /** The lowest frequency at the top, with the roll's compliance over without. */
  readonly frequencyRatio: number;
  /** The hoist that was assumed, in words. */
  readonly assumed: string;
}

export function claimsOf({ pressureRatio, frequencyRatio, assumed }: Evidence): Claim[] {
  const missing = `Neither paper gives a hoist's dimensions. Assumed: ${assumed}.`;
  return [
    {
      claim: "The classical theory understates a hoist's core pressure by a factor of",
      published: PUBLISHED_RATIO,
      computed: pressureRatio,
      missing,
    },
    {
      claim:
        "The roll's torsion matters in braking: the lowest frequency at the top, over that with a rigid roll",
      published: null,
      computed: frequencyRatio,
      missing,
    },
  ];
}
