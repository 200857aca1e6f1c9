import { BELTS, type Belt, type BeltName } from "./presets.ts";

interface Length {
  readonly description: string;
  readonly default: number;
  readonly unit: "mm";
  readonly min: number;
  readonly max: number;
}

type BeltParameters = Readonly<Record<keyof Belt, Length>> & {
  readonly belt: { readonly description: string; readonly presets: typeof BELTS };
};

/** A belt by name or by its dimensions, whose defaults are those of `name`. */
export function beltParameters(name: BeltName): BeltParameters {
  const length = (key: keyof Belt, description: string): Length => ({
    description,
    default: BELTS[name][key],
    unit: "mm",
    min: 0.1,
    max: 200,
  });
  return {
    belt: { description: "A catalogue belt, which sets d, t and h", presets: BELTS },
    cordDiameter: length("cordDiameter", "Diameter of a cord, d"),
    pitch: length("pitch", "Distance between cords, t"),
    thickness: length("thickness", "Thickness of the belt, h"),
  };
}

export const rubberParameters = {
  rubberModulus: {
    description: "Young's modulus of the rubber, E",
    default: 4.5,
    unit: "MPa",
    min: 0.01,
    max: 1e4,
  },
  poisson: { description: "Poisson's ratio of the rubber, ν", default: 0.49, min: 0, max: 0.4999 },
} as const;

export const cordStiffnessParameter = {
  description: "Axial stiffness of a cord, B",
  otherwise: "6 MN × (d / 10.9 mm)²",
  unit: "N",
  min: 1,
  max: 1e10,
} as const;

/** The cord must lie within its cell. */
export function beltLimits({
  pitch,
  thickness,
}: Belt): { parameter: "cordDiameter"; below: number; because: string }[] {
  return [
    { parameter: "cordDiameter", below: pitch, because: "a cord must be narrower than its pitch" },
    { parameter: "cordDiameter", below: thickness, because: "a cord must be thinner than its belt" },
  ];
}
