import { Group, Ray, Vector3 } from "three";
import type { Scene, SceneField, SceneFrame } from "../../../study/scene.ts";
import { type Body, type Box, bodyOf, boxOf, deformed, nodeRegions } from "../../geometry/body.ts";
import { extremesOf } from "../../geometry/fields.ts";
import { type Probed, probeOf, type Spot } from "../../geometry/probe.ts";
import { denoised, fieldIn, rangeOf, spreadField, widened } from "../../geometry/range.ts";
import { cutOf, heightsAbove, type Section } from "../../geometry/section.ts";
import { divisionsFor, skinOf, visibleFaces } from "../../geometry/skin.ts";
import { mirrored, revolved } from "../../geometry/symmetry.ts";
import { memo } from "../memo.ts";
import { discard, type Hit, Layer } from "./layer.ts";
import type { ColourScale, Paints } from "./paint.ts";
import { markerObject, shapeObject, vectorOf } from "./props.ts";
import { fitted, openingSettings, type RegionStyle, type Settings } from "./settings.ts";
import { type Stroke, strokesOf } from "./strokes.ts";

/** The outlines of more regions than this would darken the picture, so they are drawn faintly. */
const MANY_REGIONS = 12;

/** A place in the picture that is marked and named. */
export interface Mark {
  readonly at: Vector3;
  readonly label: string;
  readonly value?: number;
}

/** The style of each region as one text, so that a memo sees when it is the same. */
function styleList(body: Body, { regions }: Settings, hidden: readonly string[] = []): string {
  return body.regions
    .map((name): RegionStyle => (hidden.includes(name) ? "hidden" : (regions.get(name) ?? "shown")))
    .join();
}

/**
 * One scene as three.js objects. Each stage (body, layers, places, colours) is worked out again only
 * when a setting that it depends on has changed. Its points are measured from `origin`.
 */
export class Picture extends Group {
  readonly scene: Scene;
  /** The magnification at which it opens. */
  readonly firstScale: number;
  private readonly origin: Vector3;
  private readonly paints: Paints;
  private readonly opening: Settings;
  private readonly skins = new Group();
  private readonly props = new Group();
  private settings: Settings;

  constructor(scene: Scene, firstScale: number, origin: readonly number[], paints: Paints) {
    super();
    this.scene = scene;
    this.firstScale = firstScale;
    this.origin = vectorOf(origin);
    this.paints = paints;
    this.settings = this.opening = fitted(openingSettings([scene]), [scene]);
    this.props.position.sub(this.origin);
    this.add(this.skins, this.props);
  }

  /** Whether it is seen square on, as a drawing. */
  get flat(): boolean {
    return this.scene.mesh.dimension === 2 && !this.settings.revolve && !this.scene.view?.from;
  }

  get body(): Body {
    return this.bodyFor(this.settings.mirror, this.settings.revolve);
  }

  get box(): Box {
    return this.boxFor(this.body);
  }

  get frame(): SceneFrame {
    const { frames } = this.scene;
    return frames[Math.min(this.settings.frame, frames.length - 1)];
  }

  get field(): SceneField | undefined {
    return fieldIn(this.frame, this.settings.field);
  }

  get component(): string {
    return this.settings.component;
  }

  get magnification(): number {
    return this.firstScale * this.settings.magnify;
  }

  /** By default the scale spans all frames, but only the regions that are shown. */
  get colourScale(): ColourScale {
    const { field, component, colours, low, high } = this.settings;
    const stated =
      field === this.opening.field && component === this.opening.component ? this.scene.range : undefined;
    const [least, most] =
      stated ?? this.rangeFor(this.body, field, component, styleList(this.body, this.settings));
    const ends = widened([low ?? least, high ?? most]);
    return { colours, low: ends[0], high: ends[1], categories: this.field?.categories };
  }

  apply(settings: Settings): void {
    this.settings = settings;
    for (const layer of this.drawn) {
      layer.place(this.points);
      if (!layer.isClear) layer.paint(this.values, this.field?.categories !== undefined);
      layer.edges.visible = settings.edges;
      layer.rest.visible = settings.outline;
    }
    this.placeProps(this.frame, this.box, this.flat, settings.shapes && !settings.revolve, settings.markers);
    this.paints.use(this.colourScale, this.flat);
  }

  /** The extremes of what is visible, and the frame's labelled markers. */
  marks(): Mark[] {
    const { extremes, markers, section } = this.settings;
    const named = (markers ? (this.frame.markers ?? []) : []).flatMap(({ point, label }) =>
      label ? { at: vectorOf(point).sub(this.origin), label } : [],
    );
    if (!extremes || this.field?.categories) return named;
    const styles = styleList(this.body, this.settings, this.frame.hidden);
    const { low, high, lowNode, highNode } = this.extremesFor(this.body, this.values, styles, section);
    const mark = (label: string, node: number, value: number): Mark => ({
      at: new Vector3().fromArray(this.points, 3 * node).sub(this.origin),
      label,
      value,
    });
    const [least, most] = denoised([low, high]);
    return high > low ? [mark("max", highNode, most), mark("min", lowNode, least), ...named] : named;
  }

  strokes(): Stroke[] {
    return this.flat ? this.strokesFor(this.drawn, this.points, this.values) : [];
  }

  /** The first point along a ray, looking through what is see-through if anything lies behind. */
  spotOn(ray: Ray): Spot | undefined {
    const nearest = (clear: boolean): Hit | undefined =>
      this.drawn
        .filter(({ isClear }) => isClear === clear)
        .flatMap((layer) => layer.hit(ray) ?? [])
        .sort((a, b) => a.distance - b.distance)[0];
    return (nearest(false) ?? nearest(true))?.spot;
  }

  /** Whether something opaque lies between a point and an eye that looks along `direction`. */
  hides(point: Vector3, direction: Vector3): boolean {
    const clearance = 0.01 * this.box.diagonal + (this.scene.barDiameter ?? 0);
    const back = new Ray(point.clone().addScaledVector(direction, -clearance), direction.clone().negate());
    return !this.flat && this.drawn.some((layer) => !layer.isClear && layer.hit(back));
  }

  probe(spot: Spot): Probed {
    return this.probeFor(this.body, this.field, this.settings.component)(spot);
  }

  private get drawn(): Layer[] {
    return this.layersFor(
      this.body,
      styleList(this.body, this.settings, this.frame.hidden),
      this.settings.section,
    );
  }

  private get points(): Float64Array {
    return this.pointsFor(this.body, this.frame.displacement, this.magnification);
  }

  private get values(): Float32Array {
    return this.valuesFor(this.body, this.field, this.settings.component);
  }

  private readonly bodyFor = memo((mirror: boolean, revolve: boolean): Body => {
    const { mirrors = [], axisymmetric } = this.scene;
    const turning = revolve && axisymmetric;
    const planes = mirror ? mirrors.filter(({ axis }) => !turning || axis === "y") : [];
    const body = planes.reduce(mirrored, bodyOf(this.scene));
    return turning ? revolved(body) : body;
  });

  private readonly boxFor = memo((body: Body) => boxOf(body.mesh.coordinates));
  private readonly facesFor = memo((body: Body) => visibleFaces(body.mesh));
  private readonly regionsFor = memo(nodeRegions);
  private readonly pointsFor = memo(deformed);
  private readonly probeFor = memo(probeOf);
  private readonly valuesFor = memo(spreadField);

  private readonly heightsFor = memo((body: Body, section: Section | undefined) =>
    section && this.scene.mesh.dimension === 3 ? heightsAbove(body.mesh, section) : undefined,
  );

  /** The outside of the shown regions and of the see-through ones. A section that moves leaves these as they are. */
  private readonly skinsFor = memo((body: Body, styles: string) => {
    const faces = this.facesFor(body);
    const divisions = divisionsFor(body.mesh, faces);
    const styleOf = styles.split(",");
    return [...new Set(styleOf)]
      .filter((style) => style !== "hidden")
      .map((style) => {
        const keep = (cell: number): boolean => styleOf[body.regionOf[cell]] === style;
        return { clear: style !== "shown", keep, divisions, skin: skinOf(body.mesh, faces, divisions, keep) };
      });
  });

  private readonly layersFor = memo((body: Body, styles: string, section: Section | undefined): Layer[] => {
    const heights = this.heightsFor(body, section);
    const barRadius = (this.scene.barDiameter ?? 0.008 * this.box.diagonal) / 2;
    const shared = { rest: body.mesh.coordinates, origin: this.origin.toArray(), barRadius };
    discard(this.skins);
    for (const { clear, keep, divisions, skin } of this.skinsFor(body, styles)) {
      const look = { ...shared, clear, faint: clear || body.regions.length > MANY_REGIONS };
      this.skins.add(new Layer({ ...look, skin, heights }, this.paints));
      const cut = heights && cutOf(body.mesh, heights, Math.min(divisions, 4), keep);
      if (cut) this.skins.add(new Layer({ ...look, skin: cut }, this.paints));
    }
    return [...this.skins.children] as Layer[];
  });

  private readonly placeProps = memo(
    (frame: SceneFrame, box: Box, flat: boolean, shapes: boolean, markers: boolean): void => {
      discard(this.props);
      for (const shape of (shapes && frame.shapes) || [])
        this.props.add(shapeObject(shape, box, flat, this.paints));
      const dots = ((markers && frame.markers) || []).flatMap(({ point, label }) => (label ? [] : [point]));
      const radius = flat ? 0.007 * box.diagonal : 0.16 * (this.scene.barDiameter ?? 0.03 * box.diagonal);
      this.props.add(markerObject(dots, radius, this.paints).translateZ(flat ? 0.1 * box.diagonal : 0));
    },
  );

  /** Whether a node belongs to a region that is shown in colour. */
  private shownIn(body: Body, styles: string): (node: number) => boolean {
    const regions = this.regionsFor(body);
    const shown = styles.split(",").map((style) => style === "shown");
    return (node) => shown[regions[node]];
  }

  private readonly rangeFor = memo((body: Body, name: string, component: string, styles: string) => {
    const values = this.scene.frames.map((frame) => spreadField(body, fieldIn(frame, name), component));
    return rangeOf(values, this.shownIn(body, styles));
  });

  private readonly extremesFor = memo(
    (body: Body, values: Float32Array, styles: string, section: Section | undefined) => {
      const [shown, heights] = [this.shownIn(body, styles), this.heightsFor(body, section)];
      return extremesOf(values, (node) => shown(node) && !(heights && heights[node] > 0));
    },
  );

  private readonly strokesFor = memo((layers: Layer[], _points: Float64Array, values: Float32Array) =>
    layers.flatMap((layer) => strokesOf(layer, this.body.mesh, values, this.field?.categories !== undefined)),
  );
}
