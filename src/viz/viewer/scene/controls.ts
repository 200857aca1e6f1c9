import { splitQuantity } from "../../../study/units.ts";
import { COLOUR_MAPS, type ColourMap } from "../../colours.ts";
import { capitalised } from "../../format.ts";
import { AXES } from "../../geometry/body.ts";
import { choicesOf } from "../../geometry/fields.ts";
import { type Content, html, type Markup } from "../../html.ts";
import { prose } from "../../prose.ts";
import type { Picture } from "./picture.ts";
import { fieldsOf, frameCount, type RegionStyle, type Settings } from "./settings.ts";

type Control = HTMLInputElement | HTMLSelectElement;

const STYLES: readonly RegionStyle[] = ["shown", "see-through", "hidden"];
const SWITCHES = {
  edges: "mesh edges",
  outline: "undeformed outline",
  extremes: "extremes",
  markers: "markers",
  shapes: "rigid shapes",
  mirror: "mirror images",
  revolve: "revolved",
};
const HINT =
  "Drag to turn or move, and right-drag to move. Click, then scroll or pinch to zoom. Keys: arrows, Shift with arrows, + and −; Enter probes the middle, Space plays, 0 resets.";

function options(values: readonly string[], label: (value: string) => string = String): Markup {
  return html`${values.map((value) => html`<option value="${value}">${label(value)}</option>`)}`;
}

function row(heading: string, content: Content): Markup {
  return html`<div class="row" role="group" aria-label="${heading}"><span class="heading">${heading}</span>${content}</div>`;
}

function moreOptions(pictures: readonly Picture[]): Markup {
  const scenes = pictures.map(({ scene }) => scene);
  const frames = scenes.flatMap((scene) => scene.frames);
  const regions = [...new Set(pictures.flatMap(({ body }) => body.regions))];
  const offered: Partial<Record<string, boolean>> = {
    outline: frames.some(({ displacement }) => displacement),
    markers: frames.some(({ markers }) => markers?.length),
    shapes: frames.some(({ shapes }) => shapes?.length),
    mirror: scenes.some(({ mirrors }) => mirrors?.length),
    revolve: scenes.some(({ axisymmetric }) => axisymmetric),
  };
  const switches = Object.entries(SWITCHES).map(
    ([name, label]) =>
      offered[name] !== false && html`<label><input type="checkbox" name="${name}">${label}</label>`,
  );
  return html`<div class="options" hidden>${row("Show", switches)}
    ${row(
      "Colours",
      html`<select name="colours" aria-label="Colour map">${options(Object.keys(COLOUR_MAPS))}</select>
      <label>from <input type="text" name="low"></label><label>to <input type="text" name="high"></label>`,
    )}
    ${
      scenes[0].mesh.dimension === 3 &&
      row(
        "Section",
        html`<select name="axis" aria-label="Section plane"><option value="">none</option>${options(AXES, (axis) => `across ${axis}`)}</select>
      <input type="range" name="cut" min="0.002" max="0.998" step="0.002" aria-label="Position of the section">
      <input type="text" name="at" aria-label="Coordinate of the section"><label><input type="checkbox" name="flipped">other side</label>`,
      )
    }
    ${row(
      "Materials",
      regions.map(
        (name) =>
          html`<label>${name} <select name="region" data-region="${name}">${options(STYLES)}</select></label>`,
      ),
    )}
    <div class="row hint">${HINT}</div></div>`;
}

export function controlsOf(pictures: readonly Picture[]): Markup {
  const scenes = pictures.map(({ scene }) => scene);
  const fields = fieldsOf(scenes).map(({ name }) => name);
  const moves = scenes.some(({ frames }) => frames.some(({ displacement }) => displacement));
  const steps =
    frameCount(scenes) > 1 &&
    html`<div class="row steps"><button type="button" name="play">Play</button>
    <input type="range" name="frame" min="0" max="${frameCount(scenes) - 1}" aria-label="Step"><output></output></div>`;
  return html`<div class="row">
    ${fields.length > 0 && html`<span class="group"><select name="field" aria-label="Field">${options(fields, capitalised)}</select><select name="component" aria-label="Component"></select></span>`}
    ${
      moves &&
      html`<span class="group"><label>Deformation <input type="range" name="magnify" min="0" max="3" step="0.05"></label>
      <label>× <input type="text" name="scale" aria-label="Magnification of the deformation"></label></span>`
    }
    <span class="group push"><button type="button" name="options" aria-expanded="false">Options</button>
      <button type="button" name="reset" title="Back to the first view">Reset</button>
      <button type="button" name="png" title="Save this view">PNG</button>
      ${document.fullscreenEnabled && html`<button type="button" name="enlarge" title="Fill the screen">Enlarge</button>`}</span>
    </div>${steps}${moreOptions(pictures)}`;
}

/** Makes the controls show the settings. A box that is being typed in is left alone. */
export function showSettings(root: HTMLElement, settings: Settings, pictures: readonly Picture[]): void {
  const [{ firstScale, colourScale, box, frame }] = pictures;
  const { section, low, high } = settings;
  const short = (value: number): number => Number(value.toPrecision(4));
  const field = fieldsOf(pictures.map(({ scene }) => scene)).find(({ name }) => name === settings.field);
  const choices = options(field ? [...choicesOf(field).keys()] : []).text;
  const values: Record<string, unknown> = {
    ...settings,
    low: low ?? "",
    high: high ?? "",
    scale: short(firstScale * settings.magnify),
    axis: section ? AXES[section.axis] : "",
    at: section ? short(section.at) : "",
    cut: section
      ? (section.at - box.low[section.axis]) / (box.high[section.axis] - box.low[section.axis])
      : 0.5,
    flipped: section?.flipped ?? false,
  };
  for (const control of root.querySelectorAll<Control>("input, select")) {
    const { name, type, dataset } = control;
    if (name === "component" && dataset.choices !== choices) {
      control.innerHTML = dataset.choices = choices;
      control.hidden = settings.component === "";
    }
    if (name === "low" || name === "high")
      control.setAttribute("placeholder", String(short(colourScale[name])));
    if (["cut", "at", "flipped"].includes(name)) control.disabled = !section;
    if (type === "checkbox") (control as HTMLInputElement).checked = values[name] === true;
    else if (type !== "text" || control !== document.activeElement) {
      control.value = String(
        name === "region" ? (settings.regions.get(dataset.region ?? "") ?? "shown") : values[name],
      );
      control.ariaInvalid = null;
    }
  }
  const step = root.querySelector(".steps output");
  if (step) step.innerHTML = prose(frame.label).text;
}

/** The change that a control asks for; nothing if what is typed in it will not do. */
export function changeOf(
  control: Control,
  settings: Settings,
  { firstScale, box, colourScale }: Picture,
): Partial<Settings> | undefined {
  const { name, value } = control;
  const { checked } = control as HTMLInputElement;
  const number = splitQuantity(value)?.value ?? Number.NaN;
  const section = settings.section ?? { axis: 0, at: 0, flipped: false };
  const unranged = { low: undefined, high: undefined };
  switch (name) {
    case "field":
      return { field: value, component: "", ...unranged };
    case "component":
      return { field: settings.field, component: value, ...unranged };
    case "colours":
      return { colours: value as ColourMap };
    case "low":
    case "high":
      if (value.trim() === "") return { [name]: undefined };
      return (name === "low" ? number < colourScale.high : number > colourScale.low)
        ? { [name]: number }
        : undefined;
    case "frame":
    case "magnify":
      return { [name]: number };
    case "scale":
      return Number.isFinite(number) ? { magnify: number / firstScale } : undefined;
    case "region":
      return { regions: new Map(settings.regions).set(control.dataset.region ?? "", value as RegionStyle) };
    case "axis": {
      const axis = AXES.indexOf(value as "x");
      return { section: axis < 0 ? undefined : { ...section, axis, at: box.centre[axis] } };
    }
    case "cut":
      return {
        section: { ...section, at: (1 - number) * box.low[section.axis] + number * box.high[section.axis] },
      };
    case "at":
      return Number.isFinite(number) ? { section: { ...section, at: number } } : undefined;
    case "flipped":
      return { section: { ...section, flipped: checked } };
    default:
      return { [name]: checked };
  }
}
