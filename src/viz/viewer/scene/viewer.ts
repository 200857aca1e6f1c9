import type { Scene } from "../../../study/scene.ts";
import { boxOf } from "../../geometry/body.ts";
import { html } from "../../html.ts";
import { ChartView } from "../chart.ts";
import { download, elementOf, find } from "../dom.ts";
import { memo } from "../memo.ts";
import { Eye } from "./camera.ts";
import { changeOf, controlsOf, showSettings } from "./controls.ts";
import { discard } from "./layer.ts";
import { Panel } from "./panel.ts";
import { Picture } from "./picture.ts";
import { hasWebGl } from "./renderer.ts";
import { fitted, frameCount, openingSettings, type Settings, scalesOf } from "./settings.ts";

/** Playing takes about this long, but no step stays longer than the second figure. In milliseconds. */
const PLAY_TIME = 4000;
const LONGEST_STEP = 700;
const NO_WEBGL =
  "This scene cannot be drawn, because WebGL is turned off or missing in this browser. The tables and charts do not need it.";

/**
 * A figure of one scene, or of several under one camera. What the reader has chosen outlasts a new
 * result. The figure's `data-state` is "drawn" or "failed" once it has settled.
 */
export class SceneViewer {
  private readonly figure: HTMLElement;
  private readonly controls: HTMLElement;
  private readonly eye = new Eye();
  private readonly panels: Panel[];
  private readonly openingFor = memo(openingSettings);
  private scenes: readonly Scene[] = [];
  private pictures: Picture[] = [];
  private origin: readonly number[] = [0, 0, 0];
  private chart: ChartView | undefined;
  private chosen: Partial<Settings> = {};
  private markup = "";
  private player: number | undefined;
  private due = false;

  constructor(figure: HTMLElement) {
    this.figure = figure;
    this.controls = find(figure, ".controls");
    this.panels = [...figure.querySelectorAll<HTMLElement>(".panel")].map(
      (element) => new Panel(element, this.eye),
    );
    for (const panel of this.panels) panel.overlay.onkeydown = (event) => this.press(event, panel);
    this.controls.oninput = ({ target }) => this.adjust(target as HTMLInputElement);
    this.controls.addEventListener(
      "click",
      ({ target }) => target instanceof HTMLButtonElement && this.act(target.name),
    );
    new ResizeObserver(() => this.panels.some(({ resized }) => resized) && this.drawSoon()).observe(
      find(figure, ".panels"),
    );
  }

  show(scenes: readonly Scene[]): void {
    this.scenes = scenes;
    this.showChart();
    try {
      if (hasWebGl()) this.build();
      else this.fail(NO_WEBGL);
    } catch (error) {
      this.fail(`This scene cannot be drawn: ${(error as Error).message}`);
    }
  }

  /** Frees what it holds on the graphics card. */
  release(): void {
    this.play(false);
    this.eye.release();
    for (const picture of this.pictures.splice(0)) discard(picture);
  }

  private get settings(): Settings {
    return fitted({ ...this.openingFor(this.scenes), ...this.chosen }, this.scenes);
  }

  private build(): void {
    const { scenes } = this;
    for (const picture of this.pictures) discard(picture);
    if (!this.eye.moved) this.origin = boxOf(scenes[0].mesh.coordinates, scenes[0].mesh.dimension).centre;
    this.pictures = scalesOf(scenes).map(
      (scale, i) => new Picture(scenes[i], scale, this.origin, this.panels[i].paints),
    );
    this.apply();
    const { text } = controlsOf(this.pictures);
    if (text !== this.markup) this.controls.innerHTML = this.markup = text;
    if (!this.eye.moved) this.fit();
    this.draw();
  }

  private fail(message: string): void {
    this.release();
    for (const part of [find(this.figure, ".panels"), this.controls]) part.hidden = true;
    this.figure.querySelector(".notice")?.remove();
    this.controls.before(elementOf(html`<p class="notice">${message}</p>`));
    this.figure.dataset.state = "failed";
  }

  private showChart(): void {
    this.figure.querySelector(".plot")?.remove();
    const chart = this.scenes.find((scene) => scene.chart)?.chart;
    this.chart =
      chart &&
      new ChartView(
        find(this.figure, ".viewer").appendChild(elementOf(html`<div class="plot"></div>`)),
        chart,
      );
  }

  private apply(): void {
    const { settings } = this;
    for (const picture of this.pictures) picture.apply(settings);
  }

  private fit(): void {
    this.eye.fit(
      this.pictures,
      this.origin,
      this.panels.map(({ overlay }) => overlay),
      () => this.drawSoon(),
    );
  }

  private draw(): void {
    if (this.pictures.length === 0) return;
    this.apply();
    const { settings, pictures } = this;
    pictures.forEach((picture, i) => {
      const heading = pictures.length > 1 ? `(${String.fromCharCode(97 + i)}) ${picture.scene.title}` : "";
      this.panels[i].draw(picture, heading);
    });
    showSettings(this.controls, settings, pictures);
    this.chart?.mark(pictures.find(({ scene }) => scene.chart)?.frame.at);
    this.figure.dataset.state = "drawn";
  }

  /** Many changes between two frames of the screen cost one drawing. */
  private drawSoon(): void {
    if (this.due) return;
    this.due = true;
    requestAnimationFrame(() => {
      this.due = false;
      this.draw();
    });
  }

  private change(change: Partial<Settings>): void {
    Object.assign(this.chosen, change);
    if ("mirror" in change || "revolve" in change) {
      this.apply();
      this.fit();
    }
    this.drawSoon();
  }

  private adjust(control: HTMLInputElement): void {
    const change = changeOf(control, this.settings, this.pictures[0]);
    control.ariaInvalid = change ? null : "true";
    if (control.name === "frame") this.play(false);
    if (change) this.change(change);
  }

  private act(action: string): void {
    if (action === "play") this.play(this.player === undefined);
    else if (action === "png") this.save();
    else if (action === "reset") {
      this.play(false);
      this.chosen = {};
      this.apply();
      this.fit();
      this.drawSoon();
    } else if (action === "enlarge") {
      if (document.fullscreenElement) document.exitFullscreen();
      else find(this.figure, ".viewer").requestFullscreen();
    } else {
      const options = find(this.controls, ".options");
      options.hidden = !options.hidden;
      find(this.controls, "[name=options]").ariaExpanded = String(!options.hidden);
    }
  }

  private press(event: KeyboardEvent, panel: Panel): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "Enter") panel.probe();
    else if (event.key === " ") this.act("play");
    else if (event.key === "0") this.act("reset");
    else if (!this.eye.press(event)) return;
    event.preventDefault();
  }

  /** Plays once to the last step; from the first, if it is at the last already. */
  private play(on: boolean): void {
    clearInterval(this.player);
    this.player = undefined;
    const button = this.controls.querySelector("[name=play]");
    if (button) button.textContent = on ? "Pause" : "Play";
    if (!on || !button) return;
    const last = (): number => frameCount(this.scenes) - 1;
    if (this.settings.frame === last()) this.change({ frame: 0 });
    const advance = (): void => {
      this.change({ frame: this.settings.frame + 1 });
      if (this.settings.frame === last()) this.play(false);
    };
    this.player = window.setInterval(advance, Math.min(LONGEST_STEP, PLAY_TIME / last()));
  }

  /** Saves the scenes side by side, with their legends. */
  private save(): void {
    const { width, height } = this.panels[0].overlay;
    const sheet = Object.assign(document.createElement("canvas"), {
      width: width * this.panels.length,
      height,
    });
    for (const [i, panel] of this.panels.entries())
      panel.copyTo(sheet.getContext("2d") as CanvasRenderingContext2D, i * width);
    sheet.toBlob((image) => image && download(this.scenes[0].title, "png", image));
  }
}
