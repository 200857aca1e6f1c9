import {
  buildCable,
  type Cable,
  type CableState,
  cableLoads,
  cableStiffness,
  type LayerState,
  layerStates,
  pulledStraight,
  type Stiffness,
  stretchedCoil,
} from "./cable.ts";
import { type Support, supports } from "./contacts.ts";
import { type Crossings, contactLine, crossings, type Layer } from "./geometry.ts";
import type { CableParams } from "./parameters.ts";
import { type CoreStress, peakStress } from "./stress.ts";

export interface LoadedLayer extends Layer, LayerState {
  readonly stress: CoreStress;
  readonly support: Support;
  readonly line: { readonly radius: number; readonly angle: number };
  readonly inside?: Crossings;
  readonly outside?: Crossings;
}

export interface Analysis {
  readonly cable: Cable;
  readonly stiffness: Stiffness;
  readonly state: CableState;
  readonly force: number;
  readonly moment: number;
  readonly layers: readonly LoadedLayer[];
}

/** The paper's algorithm: stiffnesses, then the cable's strains, then each core's strains and stresses. */
export function analyse(params: CableParams): Analysis {
  const cable = buildCable(params);
  const stiffness = cableStiffness(cable);
  const state =
    params.load === "helix"
      ? stretchedCoil(stiffness, params, params.helixStrain)
      : pulledStraight(stiffness, params.force, params.load);
  const states = layerStates(cable, state);
  const held = supports(cable, states, params.contactModulus ?? params.coreModulus);
  const layers = cable.layers.map((layer, index) => {
    const [inside, outside] = [cable.layers[index - 1], cable.layers[index + 1]].map(
      (other) => other && crossings(layer, other),
    );
    const stress = peakStress(cable, layer, states[index].strain, state.curvature);
    return {
      ...layer,
      ...states[index],
      stress,
      support: held[index],
      line: contactLine(layer),
      inside,
      outside,
    };
  });
  return { cable, stiffness, state, ...cableLoads(cable, state), layers };
}
