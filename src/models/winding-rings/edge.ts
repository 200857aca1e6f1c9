import type { Belt } from "../belt/presets.ts";
import { PUBLISHED_EDGE } from "../winding-pack/claims.ts";
import { type EdgeFactor, edgeFactor } from "../winding-pack/edge-fit.ts";
import { packEdgeFactor } from "../winding-pack/smeared.ts";

/** The paper's fit, offered by name, or the factor that `winding-pack` computes for this belt and width. */
export function compressionEdge(
  source: "published" | "pack",
  { cordDiameter, pitch, thickness, poisson, cords }: Belt & { poisson: number; cords: number },
): EdgeFactor {
  if (source === "pack") return packEdgeFactor({ cordDiameter, pitch, thickness, poisson, cords });
  return (layer, layers) => edgeFactor(PUBLISHED_EDGE.compression, layer, layers);
}
