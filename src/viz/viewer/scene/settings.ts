import { cellCount } from "../../../mesh/mesh.ts";
import type { Scene, SceneField } from "../../../study/scene.ts";
import type { ColourMap } from "../../colours.ts";
import { roundDown } from "../../format.ts";
import { AXES, boxOf } from "../../geometry/body.ts";
import { choicesOf } from "../../geometry/fields.ts";
import type { Section } from "../../geometry/section.ts";

export type RegionStyle = "shown" | "see-through" | "hidden";

/** How a figure's scenes are shown. All of them share it. */
export interface Settings {
  readonly field: string;
  readonly component: string;
  readonly colours: ColourMap;
  /** The ends of the colour scale, where the reader has set them. */
  readonly low: number | undefined;
  readonly high: number | undefined;
  /** The deformation's magnification, as a multiple of each scene's first. */
  readonly magnify: number;
  readonly frame: number;
  readonly edges: boolean;
  readonly outline: boolean;
  readonly extremes: boolean;
  readonly markers: boolean;
  readonly shapes: boolean;
  readonly mirror: boolean;
  readonly revolve: boolean;
  readonly section: Section | undefined;
  /** A region that is not named is shown. */
  readonly regions: ReadonlyMap<string, RegionStyle>;
}

/** With more cells than this across the picture, their edges would hide the field. */
const CROWDED = { 2: 6000, 3: 40_000 };
/** The largest displacement is magnified to about this share of the body's size. */
const VISIBLE = 0.06;

/** Each field that any frame has, once. */
export function fieldsOf(scenes: readonly Scene[]): SceneField[] {
  const all = scenes.flatMap(({ frames }) => frames.flatMap(({ fields }) => fields));
  return [...new Map(all.map((field) => [field.name, field])).values()];
}

export function frameCount(scenes: readonly Scene[]): number {
  return Math.max(...scenes.map(({ frames }) => frames.length));
}

function visibleScale({ mesh, frames, focus }: Scene): number {
  let largest = 0;
  for (const { displacement = [] } of frames) {
    for (let i = 0; i < displacement.length; i++) {
      if (Math.abs(displacement[i]) > largest) largest = Math.abs(displacement[i]);
    }
  }
  const size = focus ? 2 * focus.radius : boxOf(mesh.coordinates, mesh.dimension).diagonal;
  return largest > 0 ? Math.max(1, roundDown((VISIBLE * size) / largest)) : Infinity;
}

/** Each scene's first magnification. Those that state none share one, so that they can be compared. */
export function scalesOf(scenes: readonly Scene[]): number[] {
  const common = Math.min(...scenes.filter(({ scale }) => scale === undefined).map(visibleScale));
  return scenes.map(({ scale }) => scale || (Number.isFinite(common) ? common : 1));
}

/** How the scenes ask to open. */
export function openingSettings(scenes: readonly Scene[]): Settings {
  const [
    { mesh, field = "", component = "", frame, edges, whole = false, section, axisymmetric = false, scale },
  ] = scenes;
  return {
    field,
    component,
    colours: "viridis",
    low: undefined,
    high: undefined,
    magnify: scale === 0 ? 0 : 1,
    frame: frame ?? frameCount(scenes) - 1,
    edges: edges ?? cellCount(mesh) <= CROWDED[mesh.dimension],
    outline: false,
    extremes: mesh.dimension === 2 && !(whole && axisymmetric),
    markers: true,
    shapes: true,
    mirror: whole,
    revolve: whole && axisymmetric,
    section: section && { axis: AXES.indexOf(section.axis), at: section.at, flipped: false },
    regions: new Map(
      scenes.flatMap(({ translucent = [] }) => translucent.map((name) => [name, "see-through"])),
    ),
  };
}

/** The settings, with a field, component and frame that these scenes have. */
export function fitted(settings: Settings, scenes: readonly Scene[]): Settings {
  const fields = fieldsOf(scenes);
  const field = fields.find(({ name }) => name === settings.field) ?? fields.at(0);
  const choices = field ? [...choicesOf(field).keys()] : [""];
  return {
    ...settings,
    field: field?.name ?? "",
    component: choices.includes(settings.component) ? settings.component : choices[0],
    frame: Math.max(0, Math.min(settings.frame, frameCount(scenes) - 1)),
  };
}
