import { findRoot } from "../../index.ts";
import { findPeak, sum } from "../numerics.ts";

/** The roll as the belt feels it: a spring to the braked core, with the mass that moves with its end. SI units. */
export interface RollSpring {
  readonly stiffness: number;
  readonly mass: number;
  /** The force on the spring's end from the roll's own inertia, for a unit of deceleration. */
  readonly drivenMass: number;
}

/** A belt with mass hanging from the bobbin, and a mass on its end. SI units. */
export interface Hanging {
  readonly length: number;
  /** EA */
  readonly rigidity: number;
  readonly massPerLength: number;
  readonly payload: number;
  /** Without it the roll is rigid. */
  readonly roll?: RollSpring;
}

interface Mode {
  /** ω, in rad/s. */
  readonly frequency: number;
  /** Its share of the belt force at the bobbin under a steady unit deceleration. */
  readonly force: number;
}

const MODES = 24;
/** The peak is sought in the brake's rise and this many periods after it. Damping would lower later ones. */
const PERIODS = 2;

/**
 * Mode n is sin(κx + ψ), with x down from the bobbin, tan ψ = EAκ / (k − m_roll ω²), and
 * κL + ψ + atan(Mκ/m) = (n − ½)π.
 */
function modeOf({ length, rigidity, massPerLength: m, payload, roll }: Hanging, n: number): Mode {
  const speed = Math.sqrt(rigidity / m);
  const phaseAt = (kappa: number): number =>
    roll ? Math.atan2(rigidity * kappa, roll.stiffness - roll.mass * (speed * kappa) ** 2) : 0;
  const kappa = findRoot(
    (k) => k * length + phaseAt(k) + Math.atan((payload * k) / m) - (n - 0.5) * Math.PI,
    0,
    (n * Math.PI) / length,
    1e-14,
  );
  const [top, bottom] = [phaseAt(kappa), phaseAt(kappa) + kappa * length];
  const beltMass = m * (length / 2 - (Math.sin(2 * bottom) - Math.sin(2 * top)) / (4 * kappa));
  const modalMass = beltMass + payload * Math.sin(bottom) ** 2 + (roll?.mass ?? 0) * Math.sin(top) ** 2;
  const drive =
    (m * (Math.cos(top) - Math.cos(bottom))) / kappa +
    payload * Math.sin(bottom) +
    (roll?.drivenMass ?? 0) * Math.sin(top);
  const frequency = speed * kappa;
  return { frequency, force: (rigidity * kappa * Math.cos(top) * drive) / (modalMass * frequency ** 2) };
}

export interface Braking {
  /** The lowest, in Hz. */
  readonly frequency: number;
  /** What braking adds to the belt force at the bobbin, at a time after it begins. */
  addedForce(time: number): number;
  readonly peakAddedForce: number;
}

/** The undamped response to a deceleration of the core that rises linearly over `brakeTime` and then stays. */
export function brake(hanging: Hanging, deceleration: number, brakeTime: number): Braking {
  const modes = Array.from({ length: MODES }, (_, index) => modeOf(hanging, index + 1));
  const steady = hanging.payload + hanging.massPerLength * hanging.length;

  /** How far a mode swings about its steady value. */
  function swing(omega: number, time: number): number {
    if (brakeTime === 0) return -Math.cos(omega * time);
    return (Math.sin(omega * Math.max(0, time - brakeTime)) - Math.sin(omega * time)) / (omega * brakeTime);
  }
  function addedForce(time: number): number {
    const rise = time >= brakeTime ? 1 : time / brakeTime;
    return (
      deceleration *
      (steady * rise + sum(modes.map(({ frequency, force }) => force * swing(frequency, time))))
    );
  }

  const period = (2 * Math.PI) / modes[0].frequency;
  const peak = findPeak(addedForce, Math.max(0, brakeTime - period), brakeTime + PERIODS * period, 600);
  return { frequency: 1 / period, addedForce, peakAddedForce: peak.value };
}
