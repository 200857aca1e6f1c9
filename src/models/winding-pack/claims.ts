import type { Claim } from "../../index.ts";
import { edgeFactor } from "./edge-fit.ts";

/** k₁ to k₇. In compression k₃ and k₇ are illegible, and are taken from torsion. */
export const PUBLISHED_EDGE = {
  torsion: [3.279, 1.964, 0.651, 1.318, 5.617, 1.556, 0.791],
  compression: [3.12, 1.9, 0.651, 1.29, 5.11, 1.57, 0.791],
} as const;

const ILLEGIBLE = [2, 6];
export const CONSTANT_NAMES = ["k₁", "k₂", "k₃", "k₄", "k₅", "k₆", "k₇"];

export interface PackFindings {
  /** The assumed width. */
  readonly cords: number;
  /** The seven constants, fitted to compression of packs with cords and of smeared ones. */
  readonly constants: readonly number[];
  readonly smearedConstants: readonly number[];
  /** k(1, 1) in compression, by the same two routes. */
  readonly singleLayer: number;
  readonly smearedSingleLayer: number;
  /** k(1, 1) in shear along the cords, from a 3D slice. */
  readonly singleLayerInShear: number;
  /** The central 80 % of a sliding pack's width: its stiffness over that of the whole. */
  readonly centralStiffness: number;
}

export function claimsOf(found: PackFindings): Claim[] {
  const missing = `The pack's width and the belt's dimensions are not given. Assumed: ${found.cords} cords of ST3150.`;
  const constants = (kind: keyof typeof PUBLISHED_EDGE, title: string, note: string): Claim[] =>
    CONSTANT_NAMES.map((name, k) => {
      const illegible = kind === "compression" && ILLEGIBLE.includes(k);
      return {
        claim: `${title}: ${name}`,
        published: illegible ? null : PUBLISHED_EDGE[kind][k],
        computed: found.constants[k],
        check: { by: "smeared pack", value: found.smearedConstants[k] },
        missing: `${illegible ? "The figure is illegible. " : ""}${missing}${note}`,
      };
    });
  return [
    {
      claim: "The central 80 % of the width governs the stiffness: its modulus over the whole pack's",
      published: 1,
      computed: found.centralStiffness,
      tolerance: { relative: 0.05 },
    },
    {
      claim: "A fixed bottom stiffens a single layer in torsion: k(1, 1)",
      published: edgeFactor(PUBLISHED_EDGE.torsion, 1, 1),
      computed: found.singleLayerInShear,
      tolerance: { relative: 0.05 },
      cause:
        "Shear along the cords moves nothing sideways, so holding the bottom sideways changes nothing, at any width. The published factor has the form of compression's.",
    },
    {
      claim: "A fixed bottom stiffens a single layer in compression: k(1, 1)",
      published: edgeFactor(PUBLISHED_EDGE.compression, 1, 1),
      computed: found.singleLayer,
      check: { by: "smeared pack", value: found.smearedSingleLayer },
      missing,
    },
    ...constants("compression", "Edge factor in compression", ""),
    ...constants(
      "torsion",
      'Edge factor in "torsion"',
      " Computed in compression, as true shear gives k = 1.",
    ),
  ];
}
