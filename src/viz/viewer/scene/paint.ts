import {
  Color,
  DataTexture,
  DoubleSide,
  LinearSRGBColorSpace,
  ShaderMaterial,
  Vector2,
  Vector4,
} from "three";
import { COLOUR_MAPS, type ColourMap, stateColour } from "../../colours.ts";
import { memo } from "../memo.ts";

const STEPS = 256;
/** Where there is no value: pale in a drawing, and steel grey in a shaded picture. */
const NO_VALUE = { flat: new Vector4(0.85, 0.865, 0.885, 1), shaded: new Vector4(0.68, 0.7, 0.74, 1) };

/** What the colours of a picture mean. */
export interface ColourScale {
  readonly colours: ColourMap;
  readonly low: number;
  readonly high: number;
  readonly categories?: readonly string[];
}

export function colourOf({ colours, low, high, categories }: ColourScale, value: number): string {
  if (categories) return stateColour(Math.round(value));
  return COLOUR_MAPS[colours](Math.max(0, Math.min(1, (value - low) / (high - low))));
}

// `reading` is a value and whether it exists. `height` is above the section plane, in the undeformed body.
const VERTEX = `
  attribute vec2 reading;
  attribute float height;
  varying vec2 vReading;
  flat varying float vState;
  varying float vHeight;
  varying vec3 vNormal;
  void main() {
    vReading = reading;
    vState = reading.x;
    vHeight = height;
    vNormal = normalMatrix * normal;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

// The value is interpolated and then looked up, so that no colour appears that the legend lacks.
const FRAGMENT = `
  uniform sampler2D ramp;
  uniform vec2 range;
  uniform bool states;
  uniform float shading;
  uniform vec4 tint;
  uniform bool surface;
  varying vec2 vReading;
  flat varying float vState;
  varying float vHeight;
  varying vec3 vNormal;
  void main() {
    if (vHeight > 0.0) discard;
    float share = ((states ? vState : vReading.x) - range.x) / (range.y - range.x);
    vec3 colour = vReading.y > 0.999 ? texture2D(ramp, vec2(share, 0.5)).rgb : tint.rgb;
    if (surface && shading > 0.0) {
      vec3 facing = normalize(vNormal) * (vNormal.z < 0.0 ? -1.0 : 1.0);
      float lit = max(dot(facing, normalize(vec3(-0.35, 0.55, 0.76))), 0.0);
      colour = colour * (0.6 + 0.44 * lit) + 0.1 * pow(lit, 12.0);
    }
    gl_FragColor = vec4(colour, tint.a);
  }`;

/** One picture's materials. They outlive its meshes, so that a new result compiles no shader. */
export class Paints {
  private readonly ramp = new DataTexture(new Uint8Array(4 * STEPS), STEPS, 1);
  private readonly uniforms = {
    ramp: { value: this.ramp },
    range: { value: new Vector2(0, 1) },
    states: { value: false },
    shading: { value: 0 },
  };

  readonly solid = this.material(NO_VALUE.flat, 1);
  readonly clear = this.material(new Vector4(0.55, 0.62, 0.7, 0.1), 3);
  readonly rigid = this.material(new Vector4(0.93, 0.937, 0.945, 1), 6);
  readonly clearRigid = this.material(new Vector4(0.7, 0.73, 0.77, 0.17), 6);
  readonly marker = this.material(new Vector4(0.85, 0.15, 0.2, 1), 1);
  readonly edges = this.material(new Vector4(0.05, 0.06, 0.1, 0.24));
  readonly outline = this.material(new Vector4(0.05, 0.06, 0.1, 0.6));
  readonly rest = this.material(new Vector4(0.84, 0.37, 0, 0.9));

  /** A flat picture is not shaded, so its colours are exactly the legend's. */
  use(scale: ColourScale, flat: boolean): void {
    const [low, high] = scale.categories ? [-0.5, scale.categories.length - 0.5] : [scale.low, scale.high];
    this.fillRamp(scale.colours, scale.categories?.length);
    this.uniforms.range.value.set(low, high);
    this.uniforms.states.value = scale.categories !== undefined;
    this.uniforms.shading.value = flat ? 0 : 1;
    this.solid.uniforms.tint.value = flat ? NO_VALUE.flat : NO_VALUE.shaded;
  }

  private readonly fillRamp = memo((colours: ColourMap, states: number | undefined): void => {
    const colour = new Color();
    for (let i = 0; i < STEPS; i++) {
      const share = (i + 0.5) / STEPS;
      const style = states ? stateColour(Math.floor(share * states)) : COLOUR_MAPS[colours](share);
      const bytes = [...colour.setStyle(style, LinearSRGBColorSpace), 1].map((part) =>
        Math.round(255 * part),
      );
      this.ramp.image.data?.set(bytes, 4 * i);
    }
    this.ramp.needsUpdate = true;
  });

  /** Surfaces have a `setback` in depth: of those that coincide, the least shows, and lines show on all. */
  private material(tint: Vector4, setback?: number): ShaderMaterial {
    const material = new ShaderMaterial({
      vertexShader: VERTEX,
      fragmentShader: FRAGMENT,
      uniforms: { ...this.uniforms, tint: { value: tint }, surface: { value: setback !== undefined } },
      side: DoubleSide,
      transparent: tint.w < 1,
      depthWrite: tint.w === 1,
      polygonOffset: setback !== undefined,
      polygonOffsetFactor: Math.min(setback ?? 0, 2),
      polygonOffsetUnits: 4 * (setback ?? 0),
    });
    Object.assign(material.defaultAttributeValues, { reading: [0, 0], height: [0] });
    return material;
  }
}
