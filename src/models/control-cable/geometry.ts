import { findRoot, ParameterError } from "../../index.ts";
import { radians } from "../numerics.ts";

export interface Lay {
  readonly counts: readonly number[];
  /** Degrees from the cable's axis; positive is right-handed. */
  readonly layAngles: readonly number[];
  readonly coreDiameter: number;
  /** A straight centre wire; 0 for none. */
  readonly centreDiameter: number;
  /** Every layer rests on what lies beneath, though its neighbours may then overlap a little. */
  readonly seated?: boolean;
}

export interface Layer {
  readonly count: number;
  /** α in radians, signed. */
  readonly angle: number;
  readonly radius: number;
  /** H = 2πr/tan α, signed. */
  readonly layLength: number;
  /** The clearance between neighbours. */
  readonly gap: number;
  /** The clearance to whatever lies beneath. */
  readonly radialGap: number;
  /** Its cores lean on each other, as an arch does, and not on what lies beneath. */
  readonly arched: boolean;
}

/** Where the cores of one layer cross those of another, counted along one core. */
export interface Crossings {
  /** Points in a lay length; 0 for line contact. */
  readonly count: number;
  /** The length of core between two points; infinite for line contact. */
  readonly span: number;
}

const LEAST_ANGLE = 1;
const GREATEST_ANGLE = 80;
const GREATEST_OVERLAP = 0.02;

/** The radius at which neighbours touch, their sections being ellipses: (δ/2)·√(1 + cot²(π/m)/cos²α). */
function touchingRadius(count: number, angle: number, coreDiameter: number): number {
  return (coreDiameter / 2) * Math.hypot(1, 1 / (Math.tan(Math.PI / count) * Math.cos(angle)));
}

/**
 * The exact closest approach of two neighbouring helices of unit radius. Points ψ apart round the
 * axis lie at d² = 2(1 − cos ψ) + (2π/m − ψ)²·cot²α, which is least where sin ψ = (2π/m − ψ)·cot²α.
 */
export function closestApproach(count: number, angle: number): { turn: number; distance: number } {
  const spacing = (2 * Math.PI) / count;
  const cotangent = 1 / Math.tan(angle);
  const slope = (turn: number): number => Math.sin(turn) - (spacing - turn) * cotangent ** 2;
  // The two cores of a pair, unless they are steep, are nearest straight across the axis.
  const almost = spacing * (1 - 1e-6);
  const turn = slope(almost) > 0 ? findRoot(slope, 0, almost) : spacing;
  return { turn, distance: Math.hypot(2 * Math.sin(turn / 2), (spacing - turn) * cotangent) };
}

/** The helix along which neighbours touch, or come closest: midway along their closest approach. */
export function contactLine({ count, angle, radius }: Layer): { radius: number; angle: number } {
  const shrink = Math.cos(closestApproach(count, angle).turn / 2);
  return { radius: radius * shrink, angle: Math.atan(Math.tan(angle) * shrink) };
}

/** A core of layer i crosses layer k at n = m_k·|H_i − H_k|/|H_k| points in a lay length. */
export function crossings(own: Layer, other: Layer): Crossings {
  const mismatch = Math.abs(own.layLength / other.layLength - 1);
  const count = mismatch < 1e-9 ? 0 : other.count * mismatch;
  return { count, span: Math.abs(own.layLength) / Math.cos(own.angle) / count };
}

/** The layers from the centre outwards, each as tight as its neighbours and its bed allow. */
export function layUp(lay: Lay): Layer[] {
  checkLay(lay);
  const { coreDiameter } = lay;
  let bed = lay.centreDiameter / 2;
  return lay.counts.map((count, index) => {
    const angle = radians(lay.layAngles[index]);
    const touching = touchingRadius(count, angle, coreDiameter);
    const seated = bed + coreDiameter / 2;
    const arched = bed === 0 || (touching > seated && !lay.seated);
    const radius = arched ? touching : seated;
    if (radius < (1 - GREATEST_OVERLAP) * touching) {
      const overlap = (100 * (1 - radius / touching)).toFixed(1);
      throw new ParameterError(
        "seated",
        `Seated on what lies beneath, the cores of layer ${index + 1} would overlap by ${overlap} %, and ${100 * GREATEST_OVERLAP} % is allowed. Turn seated off, or use fewer cores.`,
      );
    }
    bed = radius + coreDiameter / 2;
    return {
      count,
      angle,
      radius,
      layLength: (2 * Math.PI * radius) / Math.tan(angle),
      gap: coreDiameter * (radius / touching - 1),
      radialGap: radius - seated,
      arched,
    };
  });
}

/** The least radius of a helix into which the cable can be coiled: its turns must clear, and it must not kink. */
export function leastHelixRadius(lay: Lay, helixAngle: number): number {
  const outer = layUp(lay)[lay.counts.length - 1].radius + lay.coreDiameter / 2;
  const angle = radians(helixAngle);
  return outer * Math.max(Math.sin(angle) ** 2, Math.tan(angle) / Math.PI);
}

function checkLay({ counts, layAngles }: Lay): void {
  if (counts.length === 0 || counts.length !== layAngles.length) {
    throw new ParameterError(
      "layAngles",
      `counts has ${counts.length} entries and layAngles has ${layAngles.length}: give one of each for every layer.`,
    );
  }
  counts.forEach((count, index) => {
    const layer = `layer ${index + 1}`;
    if (!Number.isInteger(count) || count < 2) {
      throw new ParameterError(
        "counts",
        `counts gives ${layer} ${count} cores, but a layer has a whole number, 2 or more. For a straight centre wire set centreDiameter.`,
      );
    }
    const size = Math.abs(layAngles[index]);
    if (size >= LEAST_ANGLE && size <= GREATEST_ANGLE) return;
    const cause =
      size < LEAST_ANGLE
        ? "its cores would be straight, with no lay length and no contact load"
        : "towards 90° a core closes into a ring and no longer runs along the cable";
    throw new ParameterError(
      "layAngles",
      `layAngles gives ${layer} ${layAngles[index]}°: ${cause}. Use ${LEAST_ANGLE}° to ${GREATEST_ANGLE}°, of either sign.`,
    );
  });
}
