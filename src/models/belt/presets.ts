/** A steel-cord belt's cross-section, in mm. */
export interface Belt {
  readonly cordDiameter: number;
  readonly pitch: number;
  readonly thickness: number;
}

export interface Rubber {
  /** In MPa. */
  readonly rubberModulus: number;
  readonly poisson: number;
}

/**
 * DIN 22131 belts, from makers' catalogues, and the papers' own two. Of those only GTL-5000's
 * thickness is published: its cord and pitch are assumed, and GTL-3150 is taken as ST3150.
 */
export const BELTS = {
  ST1000: { cordDiameter: 3.9, pitch: 12, thickness: 14.1 },
  ST1250: { cordDiameter: 4.7, pitch: 14, thickness: 14.9 },
  ST1600: { cordDiameter: 5.4, pitch: 15, thickness: 17.6 },
  ST2000: { cordDiameter: 5.4, pitch: 12, thickness: 17.6 },
  ST2500: { cordDiameter: 6.8, pitch: 15, thickness: 20.6 },
  ST3150: { cordDiameter: 8.1, pitch: 15, thickness: 22.1 },
  ST4000: { cordDiameter: 8.9, pitch: 15, thickness: 24.9 },
  "GTL-3150": { cordDiameter: 8.1, pitch: 15, thickness: 22.1 },
  "GTL-5000": { cordDiameter: 10.9, pitch: 17, thickness: 25.5 },
} as const satisfies Record<string, Belt>;

export type BeltName = keyof typeof BELTS;

export const BELT_NAMES = Object.keys(BELTS) as BeltName[];

/** A cord's stiffness EA in N: GTL-5000's assumed 6 MN, in proportion to the cord's section. */
export function assumedCordStiffness(cordDiameter: number): number {
  return 6e6 * (cordDiameter / BELTS["GTL-5000"].cordDiameter) ** 2;
}
