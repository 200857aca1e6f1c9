import type { Mesh, Point } from "../mesh/mesh.ts";

/** Values at the nodes of a scene's mesh. */
export interface SceneField {
  readonly name: string;
  readonly unit: string;
  /** Names of the components; a scalar has none. Of x, y, z the page also offers the magnitude, and of
   * xx, yy, zz, xy, xz, yz the principal values and, for a stress, von Mises. */
  readonly components?: readonly string[];
  /** Its last three components are twice the tensor's, as in a strain. */
  readonly engineeringShear?: boolean;
  /** For a field of whole-number states, the name of each (open, stick, slip). */
  readonly categories?: readonly string[];
  /** Node after node. NaN where the field does not exist, such as contact pressure inside a body. */
  readonly values: Float32Array;
}

/** A rigid body that is drawn but not meshed. */
export type SceneShape =
  | { readonly kind: "plane"; readonly point: Point; readonly normal: Point }
  | { readonly kind: "sphere"; readonly centre: Point; readonly radius: number; readonly hollow?: boolean }
  | {
      readonly kind: "cylinder";
      /** The body lies inside it. */
      readonly hollow?: boolean;
      readonly centre: Point;
      readonly radius: number;
      readonly axis?: Point;
      readonly length?: number;
      /** How far it has turned, in degrees. */
      readonly angle?: number;
    };

/** One state of a scene: a load step, or a moment of a motion. */
export interface SceneFrame {
  readonly label: string;
  /** Three components for each node. */
  readonly displacement?: Float32Array;
  readonly fields: readonly SceneField[];
  readonly shapes?: readonly SceneShape[];
  readonly markers?: readonly { readonly point: Point; readonly label?: string }[];
  /** Regions that do not exist yet. */
  readonly hidden?: readonly string[];
  /** Where this frame lies on the x axis of the scene's chart. */
  readonly at?: number;
}

/** Plain data that says what to draw. `sceneOf` makes one from a solution. */
export interface Scene {
  readonly title: string;
  readonly caption?: string;
  /** Its cell sets are the regions that can be shown or hidden; they share no nodes. */
  readonly mesh: Mesh;
  readonly frames: readonly SceneFrame[];
  /** The field shown first. */
  readonly field?: string;
  /** Its component shown first; by default the magnitude of a vector, or else the first. */
  readonly component?: string;
  /** The ends of that field's colour scale at first; by default its extremes over all frames. */
  readonly range?: readonly [number, number];
  /** The frame shown first; by default the last. */
  readonly frame?: number;
  /** The deformation's magnification at first; by default whatever makes it visible. */
  readonly scale?: number;
  /** Planes of symmetry in which the mesh may be mirrored. */
  readonly mirrors?: readonly { readonly axis: "x" | "y" | "z"; readonly at: number }[];
  /** Whether it opens with its mirror images, or revolved. */
  readonly whole?: boolean;
  /** The mesh is a section that may be revolved about the y axis. */
  readonly axisymmetric?: boolean;
  /** Regions drawn see-through at first, so that what lies inside shows. */
  readonly translucent?: readonly string[];
  /** Opens cut by this plane, keeping the side of lower coordinates. */
  readonly section?: { readonly axis: "x" | "y" | "z"; readonly at: number };
  /** In 3D: the direction from the model to the eye, and the axis that points up (y by default). */
  readonly view?: { readonly from?: Point; readonly up?: "x" | "y" | "z" };
  /** Opens zoomed in on a ball, such as a contact zone. */
  readonly focus?: { readonly centre: Point; readonly radius: number };
  /** Whether mesh edges show at first; by default they do unless they would crowd the picture. */
  readonly edges?: boolean;
  /** The unit of the mesh's coordinates: "mm" by default, "" if unknown. */
  readonly lengthUnit?: string;
  /** The diameter at which bars are drawn. */
  readonly barDiameter?: number;
  /** A chart whose cursor follows the frames. */
  readonly chart?: Chart;
  /** Scenes with the same group stand side by side under one camera. */
  readonly group?: string;
}

export interface Axis {
  readonly label: string;
  /** "" for a pure number. */
  readonly unit: string;
  readonly log?: boolean;
}

/** One curve or set of points. */
export interface Series {
  readonly name: string;
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** A line by default. Published values are points. */
  readonly style?: "line" | "dashed" | "points";
  /** Series of one group share a colour, as a computed curve and its published points do. */
  readonly group?: string;
}

/** Curves, or a heat map. */
export type Chart = {
  readonly title: string;
  readonly caption?: string;
  readonly x: Axis;
  readonly y: Axis;
} & (
  | { readonly kind: "curves"; readonly series: readonly Series[] }
  | {
      readonly kind: "map";
      readonly value: Axis;
      readonly xs: readonly number[];
      readonly ys: readonly number[];
      /** A row for each of `ys`; null where there is no value. */
      readonly values: readonly (readonly (number | null)[])[];
    }
);

/** Text and numbers in rows. */
export interface Table {
  readonly title: string;
  readonly caption?: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (string | number | null)[])[];
}

/** What a run or an experiment has to show. */
export interface Figures {
  readonly charts?: readonly Chart[];
  readonly tables?: readonly Table[];
  readonly scenes?: readonly Scene[];
}
