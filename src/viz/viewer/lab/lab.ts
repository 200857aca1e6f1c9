import type { Figures } from "../../../study/scene.ts";
import { formatNumber } from "../../format.ts";
import { html } from "../../html.ts";
import { type LabStart, labAddress, type Outcome, type Reply, type Typed } from "../../messages.ts";
import { captionOf } from "../../page/caption.ts";
import { figuresOf, groupsOf, sceneFigure } from "../../page/figures.ts";
import { provenanceText, resultList } from "../../page/run.ts";
import { ChartView } from "../chart.ts";
import { elementOf, find } from "../dom.ts";
import { SceneViewer } from "../scene/viewer.ts";
import { ParameterForm } from "./form.ts";
import type { Solver } from "./solver.ts";

/** Browsers limit how often an address may change, so it follows a slider with this delay. */
const ADDRESS_DELAY = 400;
const DIM_DELAY = 500;

type State = "busy" | "solved" | "failed";

/** A model with its controls. The section is `aria-busy` while its figures are not those of the controls. */
export class Lab {
  private readonly section: HTMLElement;
  private readonly start: LabStart;
  private readonly solver: Solver;
  private readonly form: ParameterForm;
  private viewers: SceneViewer[] = [];
  /** The number of scenes in each figure. While it holds, the viewers and their cameras are kept. */
  private layout = "";
  private dimTimer: number | undefined;
  private addressTimer: number | undefined;

  constructor(section: HTMLElement, start: LabStart, solver: Solver) {
    this.section = section;
    this.start = start;
    this.solver = solver;
    this.form = new ParameterForm(find(section, "form"), start.info.parameters, (given) => {
      clearTimeout(this.addressTimer);
      const keep = (): unknown =>
        section.hidden || history.replaceState(null, "", labAddress(start.info.name, given));
      this.addressTimer = window.setTimeout(keep, ADDRESS_DELAY);
      this.solve(given);
    });
  }

  /** Opens at the parameters of an address, or else as the page was saved. */
  open(given: Typed | undefined): void {
    const { outcome } = this.start;
    if (given || !outcome) {
      this.solve(given ?? this.start.given);
      return;
    }
    this.solver.warmUp({ model: this.start.info.name, given: this.start.given });
    this.form.ask(this.start.given);
    this.form.accept(outcome.params);
    this.show(outcome);
    this.report("Change a parameter to solve again in this browser.", "solved");
  }

  private solve(given: Typed): void {
    const since = performance.now();
    this.form.ask(given);
    this.report("Solving…", "busy");
    this.solver.solve({ model: this.start.info.name, given }, (reply) => this.receive(reply, since));
  }

  private receive(reply: Reply, since: number): void {
    if (reply.kind === "accepted") this.form.accept(reply.params);
    else if (reply.kind === "progress") this.report(`Solving: ${reply.message}`, "busy");
    else if (reply.kind === "failed") {
      const placed = this.form.refuse(reply.parameter, reply.message);
      this.report(placed ? `Not solved: see the note at ${reply.parameter}.` : reply.message, "failed");
    } else {
      const seconds = formatNumber((performance.now() - since) / 1000, 2);
      this.show(reply.outcome);
      this.dim("solved");
      if (!reply.superseded) this.report(`Solved in this browser in ${seconds} s.`, "solved");
    }
  }

  private report(text: string, state: State): void {
    const status = find(this.section, ".status");
    status.textContent = status.title = text;
    status.classList.toggle("notice", state === "failed");
    this.dim(state);
    this.section.ariaBusy = String(state === "busy");
  }

  /** Figures that are out of date are dimmed, but not for a solve so short that they would flicker. */
  private dim(state: State): void {
    const { classList } = this.section;
    if (state === "busy") {
      this.dimTimer ??= window.setTimeout(() => classList.add("stale"), DIM_DELAY);
      return;
    }
    clearTimeout(this.dimTimer);
    this.dimTimer = undefined;
    classList.toggle("stale", state === "failed");
  }

  private show({ results, provenance, figures }: Outcome): void {
    find(this.section, ".numbers").innerHTML = resultList(this.start.info, results).text;
    const others = find(this.section, ".others");
    const { charts, tables } = figuresOf({ ...figures, scenes: [] }, () => undefined);
    others.innerHTML = html`${charts}${tables}<p class="provenance">${provenanceText(provenance)}</p>`.text;
    others.querySelectorAll<HTMLElement>(".plot").forEach((plot, i) => {
      if (figures.charts) new ChartView(plot, figures.charts[i]);
    });
    this.showScenes(figures);
  }

  private showScenes({ scenes }: Figures): void {
    const groups = groupsOf(scenes);
    const place = find(this.section, ".scenes");
    const layout = groups.map(({ length }) => length).join();
    if (layout !== this.layout || place.querySelector("[data-state=failed]")) {
      for (const viewer of this.viewers) viewer.release();
      place.replaceChildren();
      this.viewers = groups.map((group) => new SceneViewer(place.appendChild(elementOf(sceneFigure(group)))));
      this.layout = layout;
    }
    groups.forEach((group, i) => {
      find(place.children[i], "figcaption").replaceWith(elementOf(captionOf(group)));
      this.viewers[i].show(group);
    });
  }
}
