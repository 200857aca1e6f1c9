import {
  classify,
  formatValue,
  type NumberParameter,
  type Parameter,
  type ParameterSet,
  type ParameterValues,
  unitOf,
} from "../../../study/parameters.ts";
import { capitalised, printedUnit } from "../../format.ts";
import { html, type Markup } from "../../html.ts";
import type { Typed } from "../../messages.ts";
import { prose } from "../../prose.ts";
import { elementOf, find } from "../dom.ts";
import { stopsOf } from "./slider.ts";

let controlsMade = 0;

function entryOf(name: string, parameter: Parameter, id: string): Markup {
  const declared = classify(parameter);
  const common = html`id="${id}" name="${name}" aria-describedby="${id}-about"`;
  if (declared.kind === "boolean") return html`<input type="checkbox" ${common}>`;
  if (declared.kind === "choice") {
    const choices = parameter.default === undefined ? ["", ...declared.choices] : declared.choices;
    return html`<select ${common}>${choices.map((choice) => html`<option value="${choice}">${choice || "none"}</option>`)}</select>`;
  }
  const optional = parameter.default === undefined && html`placeholder="auto"`;
  return html`<input type="text" class="${declared.kind}" ${common} ${optional} autocomplete="off" spellcheck="false"><span class="unit">${printedUnit(unitOf(parameter))}</span>`;
}

/** One parameter's entry, its slider if it is a number, and the place for what is wrong with it. */
class Control {
  readonly element: HTMLElement;
  private readonly entry: HTMLInputElement;
  private readonly slider: HTMLInputElement;
  private readonly parameter: Parameter;
  private stops: number[] = [];

  constructor(name: string, parameter: Parameter, onChange: (text: string) => void) {
    const id = `control-${controlsMade++}`;
    const otherwise = "otherwise" in parameter && html` If empty: ${prose(parameter.otherwise)}.`;
    this.element = elementOf(html`<div class="control"><label for="${id}"><code>${name}</code></label>
      <span class="entry">${entryOf(name, parameter, id)}</span><input type="range" aria-label="${name}" hidden>
      <p class="aside" id="${id}-about">${prose(capitalised(parameter.description).replace(/\.?$/, otherwise ? "." : ""))}${otherwise}</p><p class="problem" role="alert"></p></div>`);
    this.parameter = parameter;
    const entry = find<HTMLInputElement>(this.element, ".entry > *");
    const slider = find<HTMLInputElement>(this.element, "[type=range]");
    [this.entry, this.slider] = [entry, slider];
    entry.onchange = () => onChange(entry.type === "checkbox" ? String(entry.checked) : entry.value.trim());
    slider.oninput = () => {
      entry.value = slider.ariaValueText = String(this.stops[slider.valueAsNumber]);
      onChange(entry.value);
    };
  }

  /** `typed` is what the reader gave, if anything, and `value` what the model takes. */
  show(typed: string | undefined, value: ParameterValues[string]): void {
    this.element.classList.toggle("given", typed !== undefined);
    const { entry } = this;
    if (entry.type === "checkbox") entry.checked = value === true;
    else if (entry.type !== "text") entry.value = formatValue(value);
    else if (entry !== document.activeElement || entry.value === "")
      entry.value = typed ?? formatValue(value);
    if (typeof value === "number") this.slideTo(value);
    else this.slider.hidden = true;
  }

  /** Shows text that the model has not accepted, as an address may bring it. */
  showTyped(typed: string): void {
    this.element.classList.add("given");
    if (this.entry.type !== "checkbox") this.entry.value = typed;
    if (this.stops.includes(Number(typed))) this.slideTo(Number(typed));
  }

  blame(message: string): void {
    find(this.element, ".problem").textContent = message;
    this.entry.ariaInvalid = message ? "true" : null;
    if (message) this.element.scrollIntoView({ block: "nearest" });
  }

  /** A value that is typed, or comes from a preset, becomes a stop; beyond the ends, it moves them. */
  private slideTo(value: number): void {
    if (!this.stops.includes(value)) {
      const within = value > this.stops[0] && value < this.stops[this.stops.length - 1];
      this.stops = within
        ? [...this.stops, value].sort((a, b) => a - b)
        : stopsOf(this.parameter as NumberParameter, value);
    }
    Object.assign(this.slider, {
      hidden: this.stops.length < 2,
      max: this.stops.length - 1,
      value: this.stops.indexOf(value),
      ariaValueText: value,
    });
  }
}

/** The controls of a model, made from the declaration of its parameters. */
export class ParameterForm {
  private readonly controls = new Map<string, Control>();
  private given: Typed = {};

  constructor(form: HTMLElement, parameters: ParameterSet, onChange: (given: Typed) => void) {
    for (const [name, parameter] of Object.entries(parameters)) {
      const control = new Control(name, parameter, (text) => {
        // Choosing a preset hands its parameters back to it.
        const preset = "presets" in parameter ? (parameter.presets[text] ?? {}) : {};
        const kept = Object.entries(this.given).filter(
          ([other]) => other !== name && !Object.hasOwn(preset, other),
        );
        onChange(Object.fromEntries(text === "" ? kept : [...kept, [name, text]]));
      });
      control.show(undefined, parameter.default);
      this.controls.set(name, control);
      form.append(control.element);
    }
    form.appendChild(elementOf(html`<button type="button">Back to the defaults</button>`)).onclick = () =>
      onChange({});
    form.onsubmit = (event) => event.preventDefault();
  }

  /** Notes what has been asked for, before the model has answered. */
  ask(given: Typed): void {
    this.given = given;
  }

  /** Shows the values that the model has accepted. */
  accept(params: ParameterValues): void {
    for (const [name, control] of this.controls) {
      control.show(this.typed(name), params[name]);
      control.blame("");
    }
  }

  /** Shows what was refused, with the reason beside its control. Says whether there is such a control. */
  refuse(parameter: string | undefined, message: string): boolean {
    for (const [name, control] of this.controls) {
      const typed = this.typed(name);
      if (typed !== undefined) control.showTyped(typed);
      control.blame(name === parameter ? message : "");
    }
    return this.controls.has(parameter ?? "");
  }

  private typed(name: string): string | undefined {
    return Object.hasOwn(this.given, name) ? this.given[name] : undefined;
  }
}
