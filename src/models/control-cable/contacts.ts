import type { Cable, LayerState } from "./cable.ts";
import { closestApproach, crossings, type Layer } from "./geometry.ts";
import { linePressure, pointPressure } from "./hertz.ts";

/** How a layer is held up. */
export interface Support {
  readonly kind: "neighbours" | "line" | "points";
  /** The radial load per length of one core: its own and that of the layers that rest on it. */
  readonly load: number;
  /** The force at each crossing point; 0 for the other kinds. */
  readonly pointForce: number;
  /** Hertz's peak pressure. */
  readonly pressure: number;
}

/** Passes the contact loads inwards, layer by layer. A layer that would pull on its bed lifts off instead. */
export function supports(cable: Cable, states: readonly LayerState[], contactModulus: number): Support[] {
  const modulus = contactModulus / (2 * (1 - cable.input.poisson ** 2));
  const found: Support[] = [];
  let fromOutside = 0;
  for (let index = cable.layers.length - 1; index >= 0; index--) {
    const layer = cable.layers[index];
    const corePerCable = layer.count / Math.cos(layer.angle);
    const load = Math.max(0, states[index].loads.contactLoad + fromOutside / corePerCable);
    found[index] = support(cable, index, load, modulus);
    fromOutside = layer.arched ? 0 : load * corePerCable;
  }
  return found;
}

function support({ layers, input }: Cable, index: number, load: number, modulus: number): Support {
  const layer = layers[index];
  const across = 2 / input.coreDiameter;
  if (layer.arched) {
    // Two neighbours push along their closest approach, whose radial share is (1 − cos ψ)/d.
    const { turn, distance } = closestApproach(layer.count, layer.angle);
    const wedging = (load * distance) / (2 * (1 - Math.cos(turn)));
    return { kind: "neighbours", load, pointForce: 0, pressure: linePressure(wedging, 2 * across, modulus) };
  }
  const bedCurvature = index === 0 ? (2 / input.centreDiameter) * Math.cos(layer.angle) ** 2 : across;
  const spread = linePressure(load, across + bedCurvature, modulus);
  const span = index === 0 ? Infinity : crossings(layer, layers[index - 1]).span;
  if (span === Infinity) return { kind: "line", load, pointForce: 0, pressure: spread };

  const pointForce = load * span;
  const [least, greatest] = relativeCurvatures(layer, layers[index - 1], input.coreDiameter / 2);
  // Nearly parallel cores have patches that run into each other; the pressure is then a line contact's.
  const atPoint = least > 0 ? pointPressure(pointForce, least, greatest, modulus) : 0;
  return { kind: "points", load, pointForce, pressure: Math.max(atPoint, spread) };
}

/** The principal relative curvatures of two crossing cores: the outer one's underside is hollow along its length. */
function relativeCurvatures(outer: Layer, inner: Layer, coreRadius: number): [number, number] {
  const bendRadius = ({ radius, angle }: Layer): number => radius / Math.sin(angle) ** 2;
  const along = [-1 / (bendRadius(outer) - coreRadius), 1 / (bendRadius(inner) + coreRadius)];
  const [first, second] = along.map((curvature) => 1 / coreRadius - curvature);
  const mean = 1 / coreRadius + (along[0] + along[1]) / 2;
  const skew = Math.cos(2 * (outer.angle - inner.angle));
  const spread = Math.sqrt(first ** 2 + second ** 2 + 2 * first * second * skew) / 2;
  return [mean - spread, mean + spread];
}
