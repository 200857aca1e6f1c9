import { linspace } from "../numerics.ts";
import { barRope } from "./bar-rope.ts";
import { frictionlessState, peakOf, type RopeState } from "./formulas.ts";
import type { Coupling } from "./parameters.ts";

/** The rope through one revolution, by the formulas or by finite elements. */
export interface Revolution {
  /** From 0° to 360°, in even steps. */
  states(): readonly RopeState[];
  /** The greatest value of a quantity, and the rotation below 180° at which it comes. */
  peak(quantity: (state: RopeState) => number): { at: number; value: number };
}

/** 5° apart. */
const ROTATIONS = linspace(0, 2 * Math.PI, 73);
const DRAWN_POINTS = 121;

function byFormulas(coupling: Coupling): Revolution {
  return {
    states: () => ROTATIONS.map((rotation) => frictionlessState(coupling, rotation, DRAWN_POINTS)),
    peak: (quantity) => peakOf((rotation) => quantity(frictionlessState(coupling, rotation, 2))),
  };
}

/** Half a revolution on, the picture is the same, but the rope's ends have changed places. */
function halfTurnLater({ rotation, points, tensions, force }: RopeState): RopeState {
  return {
    rotation: rotation + Math.PI,
    points: points.toReversed(),
    tensions: tensions.toReversed(),
    force,
  };
}

function byBars(coupling: Coupling): Revolution {
  const states = barRope(coupling, ROTATIONS.slice(0, ROTATIONS.length >> 1));
  const second = states.map(halfTurnLater);
  return {
    states: () => [...states, ...second, halfTurnLater(second[0])],
    peak: (quantity) =>
      states
        .map((state) => ({ at: state.rotation, value: quantity(state) }))
        .reduce((best, next) => (next.value > best.value ? next : best)),
  };
}

export function revolutionOf(coupling: Coupling): Revolution {
  return coupling.finiteElements || coupling.friction > 0 ? byBars(coupling) : byFormulas(coupling);
}
