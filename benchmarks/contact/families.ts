/** Families of contact problems, drawn at random. Each has an equilibrium at every load on its path. */
import {
  arc,
  axisymmetric,
  bar,
  box,
  type CellType,
  contact,
  fixed,
  force,
  isotropic,
  type Mesh,
  mappedBlock,
  type Problem,
  planeStrain,
  planeStress,
  polyline,
  prescribed,
  pressure,
  rectangle,
  rigidCylinder,
  rigidPlane,
  rigidSphere,
  type Step,
  staysPlane,
  translate,
} from "../../src/index.ts";
import { assembly, crowned, halfRing } from "./bodies.ts";

/** A seeded source of choices. */
export class Dice {
  private state: number;

  constructor(seed: number) {
    this.state = seed;
  }

  /** Uniform, by a Weyl sequence through MurmurHash3's mixer. */
  between(low: number, high: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return low + ((high - low) * ((bits ^ (bits >>> 16)) >>> 0)) / 2 ** 32;
  }

  pick<T>(...choices: T[]): T {
    return choices[Math.floor(this.between(0, choices.length))];
  }
}

/** What every family varies. */
export interface Draw {
  readonly dice: Dice;
  readonly friction: number;
  /** Of the stiffer part's modulus to the softer one's. */
  readonly ratio: number;
  /** Cells across: from 4 to 40. */
  readonly cells: number;
  /** In units of the elastic displacement: 0, or up to 100. */
  readonly gap: number;
}

export function draw(seed: number): Draw {
  const dice = new Dice(Math.imul(seed, 0x2545f491));
  return {
    dice,
    friction: dice.pick(0, 1.2, ...[1, 2, 3, 4, 5, 6].map(() => dice.between(0.02, 1.2))),
    ratio: dice.pick(1, 1e5, ...[1, 2, 3].map(() => 10 ** dice.between(0, 5))),
    cells: Math.round(4 * 10 ** dice.between(0, 1)),
    gap: dice.pick(0, 10 ** dice.between(-2, 2)),
  };
}

/** A problem, and the sets on which it has constraints. */
export interface Trial {
  readonly problem: Problem;
  readonly held: readonly string[];
}

/** Every load strains the softer part by about this much, and its modulus is 1. */
const STRAIN = 1e-3;

const planeType = ({ dice }: Draw): CellType => dice.pick("quad4", "quad4", "quad8", "quad9", "tri3", "tri6");

function material({ dice }: Draw, E: number, type: CellType) {
  const locks = type === "tri3" || type === "tet4";
  return isotropic({ E, nu: dice.pick(0, 0.3, 0.3, locks ? 0.4 : 0.49) });
}

/** The moduli of two parts, with either the stiffer. */
const moduli = ({ dice, ratio }: Draw): number[] => dice.pick([1, ratio], [ratio, 1]);

function slab(width: number, height: number, y: number, cells: number, type: CellType, x = -width / 2): Mesh {
  const across = Math.max(1, Math.round(cells));
  return rectangle({
    width,
    height,
    origin: [x, y],
    cells: [across, Math.ceil((0.6 * across * height) / width)],
    type,
  });
}

/** A first step, then a load that goes forth, back past zero, and away. */
function reversal({ dice }: Draw, at: (share: number) => Step): Step[] {
  return [
    at(0),
    ...[1, -1, 0].map((share) => ({ ...at(share), increments: dice.pick(1, 2, 5), keepIncrements: true })),
  ];
}

/** A flat or crowned punch on a block, pressed by force and dragged to and fro. */
function punch(d: Draw): Trial {
  const [type, other, [upper, lower]] = [planeType(d), planeType(d), moduli(d)];
  const shape = crowned(slab(1, 0.5, 0, d.cells, type), d.dice.pick(1e9, 30, 200), 0.5);
  const drag = STRAIN * d.dice.between(0.3, 10);
  return {
    held: ["upper top", "lower bottom"],
    problem: {
      mesh: assembly({
        upper: translate(shape, [0, d.gap * STRAIN]),
        lower: slab(2, 0.6, -0.6, d.cells * d.dice.between(0.8, 2), other),
      }),
      kinematics: planeStrain(),
      materials: { upper: material(d, upper, type), lower: material(d, lower, other) },
      constraints: [fixed("lower bottom"), staysPlane("upper top", "y")],
      loads: [force("upper top", [0, -STRAIN])],
      contacts: [contact("upper bottom", "lower top", { friction: d.friction })],
      steps: reversal(d, (share) => ({ constraints: [prescribed("upper top", { x: share * drag })] })),
    },
  };
}

/** A block that only a rigid floor holds, sheared by up to 98 % of what friction can bear. */
function freeBlock(d: Draw): Trial {
  const type = planeType(d);
  const shear = d.friction * STRAIN * d.dice.between(0.3, 0.98);
  return {
    held: [],
    problem: {
      mesh: slab(1, 0.25, d.gap * STRAIN, d.cells, type),
      kinematics: d.dice.pick(planeStrain(), planeStress()),
      materials: { body: material(d, d.ratio, type) },
      contacts: [contact("bottom", rigidPlane({ point: [0, 0], normal: [0, 1] }), { friction: d.friction })],
      steps: reversal(d, (share) => ({ loads: [force("top", [share * shear, -STRAIN])] })),
    },
  };
}

/** Three plates are clamped. The middle one, which only contact has held, is then pulled out and pushed back. */
function clampedStack(d: Draw): Trial {
  const [type, [outer, inner]] = [planeType(d), moduli(d)];
  const gap = d.gap * STRAIN * 0.2;
  const plate = (width: number, y: number): Mesh =>
    slab(width, 0.2, y, d.cells * width * d.dice.between(0.7, 1.3), type);
  const pull = STRAIN * d.dice.between(0.5, 10);
  const { friction } = d;
  return {
    held: ["base bottom", "cap top", "middle right"],
    problem: {
      mesh: assembly({ base: plate(1.4, -0.2), middle: plate(1.2, gap), cap: plate(1, 0.2 + 2 * gap) }),
      kinematics: planeStrain(),
      materials: {
        base: material(d, outer, type),
        middle: material(d, inner, type),
        cap: material(d, outer, type),
      },
      constraints: [fixed("base bottom"), fixed("cap top", "x")],
      loads: [pressure("cap top", STRAIN)],
      contacts: [
        contact("middle bottom", "base top", { friction }),
        contact("cap bottom", "middle top", { friction }),
      ],
      steps: reversal(d, (share) => ({
        constraints: [prescribed("middle right", { x: share * pull })],
      })).with(0, {}),
    },
  };
}

/** A belt that only its drum holds, with either end the tight one in turn. */
function belt(d: Draw): Trial {
  const type = d.dice.pick<CellType>("quad4", "quad8", "tri6");
  const thickness = d.dice.between(0.02, 0.1);
  const tension = STRAIN * thickness;
  const ratio = Math.exp(d.dice.between(0.2, 0.75) * Math.PI * d.friction);
  const ends = (share: number): Step => ({
    loads: [
      force("left", [0, -tension * ratio ** Math.max(0, -share)]),
      force("right", [0, -tension * ratio ** Math.max(0, share)]),
    ],
  });
  return {
    held: [],
    problem: {
      mesh: halfRing(1, thickness, [4 * d.cells, 2], type),
      kinematics: planeStress(),
      materials: { body: material(d, 1, type) },
      contacts: [
        contact("bottom", rigidCylinder({ centre: [0, 0], radius: 1 - Math.min(d.gap, 1) * STRAIN }), {
          friction: d.friction,
        }),
      ],
      steps: reversal(d, ends),
    },
  };
}

/** A hub is shrunk on a shaft, then pushed along it and back. */
function shrinkFit(d: Draw): Trial {
  const [type, [hub, shaft]] = [planeType(d), moduli(d)];
  const push = STRAIN * d.dice.between(0.3, 10);
  const rows = (share: number): number => Math.ceil(share * d.cells);
  return {
    held: ["shaft bottom", "shaft left", "hub right"],
    problem: {
      mesh: assembly({
        shaft: rectangle({
          width: 0.5,
          height: 2,
          origin: [0, -1],
          cells: [rows(0.2), rows(d.dice.between(0.8, 2))],
          type,
        }),
        hub: rectangle({
          width: 0.4,
          height: 1,
          origin: [0.5 - STRAIN / 2, -0.5],
          cells: [rows(0.2), d.cells],
          type,
        }),
      }),
      kinematics: axisymmetric(),
      materials: { shaft: material(d, shaft, type), hub: material(d, hub, type) },
      constraints: [fixed("shaft bottom", "y"), fixed("shaft left", "x")],
      contacts: [contact("hub left", "shaft right", { friction: d.friction })],
      steps: reversal(d, (share) => ({ constraints: [prescribed("hub right", { y: share * push })] })),
    },
  };
}

/** A hollow pin, loose in its bush, is pressed against it and turned to and fro. */
function pinInBush(d: Draw): Trial {
  const [type, [pin, bush]] = [d.dice.pick<CellType>("quad8", "quad9", "tri6"), moduli(d)];
  const shell = (inner: number, outer: number, cells: number): Mesh =>
    mappedBlock({
      bottom: arc([0, 0], inner, 0, -Math.PI),
      top: arc([0, 0], outer, 0, -Math.PI),
      cells: [Math.round(cells), 2],
      type,
    });
  const turn = STRAIN * d.dice.between(0.3, 5);
  const drop = STRAIN * (d.gap + 0.5);
  return {
    held: ["pin bottom", "bush top"],
    problem: {
      mesh: assembly({
        pin: shell(0.6, 1 - d.gap * STRAIN, 8 + 2 * d.cells),
        bush: shell(1, 1.4, 7 + d.cells * d.dice.between(1, 2)),
      }),
      kinematics: planeStrain(),
      materials: { pin: material(d, pin, type), bush: material(d, bush, type) },
      constraints: [fixed("bush top")],
      contacts: [contact("pin top", "bush bottom", { friction: d.friction })],
      steps: reversal(d, (share) => ({
        constraints: [
          prescribed("pin bottom", ([x, y]) => ({ x: -share * turn * y, y: share * turn * x - drop })),
        ],
      })),
    },
  };
}

/** In 3D, a block is pressed by force on another or on a rigid ball, then dragged and twisted. */
function twistedBlock(d: Draw): Trial {
  const [type, [upper, lower]] = [d.dice.pick<CellType>("hex8", "hex8", "tet4", "hex20", "tet10"), moduli(d)];
  const count = Math.ceil(Math.sqrt(d.cells) * (type === "hex8" || type === "tet4" ? 1.2 : 0.5));
  const block = (width: number, y: number): Mesh =>
    box({ size: [width, 0.4, width], origin: [-width / 2, y, -width / 2], cells: [count, 2, count], type });
  const [drag, twist] = [STRAIN * d.dice.between(0, 4), STRAIN * d.dice.between(0, 8)];
  const obstacle = d.dice.pick(rigidSphere({ centre: [0, -100, 0], radius: 100 }), "lower top", "lower top");
  return {
    held: ["upper top", "lower bottom"],
    problem: {
      mesh: assembly({ upper: block(1, d.gap * STRAIN), lower: block(1.3, -0.4) }),
      materials: { upper: material(d, upper, type), lower: material(d, lower, type) },
      constraints: [fixed("lower bottom"), staysPlane("upper top", "y")],
      loads: [force("upper top", [0, -STRAIN, 0])],
      contacts: [contact("upper bottom", obstacle, { friction: d.friction })],
      steps: reversal(d, (share) => ({
        constraints: [
          prescribed("upper top", ([x, , z]) => ({ x: share * (drag + twist * z), z: -share * twist * x })),
        ],
      })),
    },
  };
}

/** Finite sliding: a rounded die, rigid or meshed, is pressed into a slab and drawn over several of its cells. */
function ironing(d: Draw): Trial {
  const type = d.dice.pick<CellType>("quad4", "quad8");
  const [depth, travel] = [0.01 + d.gap * STRAIN, d.dice.between(0.1, 0.4)];
  const count = 8 + d.cells / 2;
  const common = { kinematics: planeStrain(), largeDisplacement: true, constraints: [fixed("slab bottom")] };
  const parts = { slab: slab(2, 0.3, -0.3, count, type) };
  const { friction } = d;
  if (d.dice.pick(true, false)) {
    const roller = rigidCylinder({ centre: [0, 1 + d.gap * STRAIN], radius: 1 });
    const spin = d.dice.between(-1, 1);
    const steps = reversal(d, (share) => ({
      move: { die: { translation: [share * travel, -depth], rotation: share * spin * travel } },
    }));
    const contacts = [contact("slab top", roller, { name: "die", friction })];
    return {
      held: ["slab bottom"],
      problem: {
        ...common,
        mesh: assembly(parts),
        materials: { slab: material(d, 1, type) },
        contacts,
        steps,
      },
    };
  }
  const die = translate(crowned(slab(0.8, 0.3, 0, count / 2, type), 1, 0.3), [0, d.gap * STRAIN]);
  return {
    held: ["slab bottom", "die top"],
    problem: {
      ...common,
      mesh: assembly({ ...parts, die }),
      materials: { slab: material(d, 1, type), die: material(d, d.ratio, type) },
      contacts: [contact("slab top", "die bottom", { friction })],
      steps: reversal(d, (share) => ({
        constraints: [prescribed("die top", { x: share * travel, y: -depth })],
      })),
    },
  };
}

/** A rigid roller is pushed into a taut rope, then moved along it and turned. */
function ropeOnRoller(d: Draw): Trial {
  const count = 20 + 3 * d.cells;
  const [depth, travel, spin] = [d.dice.between(0.02, 0.3), d.dice.between(0, 0.2), d.dice.between(-1, 1)];
  const clearance = d.gap * STRAIN;
  return {
    held: ["start", "end"],
    problem: {
      mesh: polyline(Array.from({ length: count + 1 }, (_, i) => [(2 * i) / count - 1, 0])),
      kinematics: planeStress(),
      largeDisplacement: true,
      materials: { body: bar({ E: d.ratio, area: 1, tensionOnly: true, pretension: d.ratio * STRAIN }) },
      constraints: [fixed("start"), fixed("end")],
      contacts: [
        contact("body", rigidCylinder({ centre: [0, 0.3 + clearance], radius: 0.3 }), {
          friction: d.friction,
        }),
      ],
      steps: reversal(d, (share) => ({
        move: { body: { translation: [share * travel, -depth - clearance], rotation: share * spin } },
      })),
    },
  };
}

export const FAMILIES: Readonly<Record<string, (draw: Draw) => Trial>> = {
  punch,
  "free block": freeBlock,
  "clamped stack": clampedStack,
  belt,
  "shrink fit": shrinkFit,
  "pin in bush": pinInBush,
  "twisted block": twistedBlock,
  ironing,
  "rope on roller": ropeOnRoller,
};
