import type { ModelInfo } from "../../study/model.ts";
import { type Content, html, Markup } from "../html.ts";
import type { LabStart } from "../messages.ts";
import { mathMl } from "../platform.node.ts";
import { prose } from "../prose.ts";
import { embedded } from "./document.ts";

export function titleOf({ name, title }: Pick<ModelInfo, "name" | "title">): string {
  return title ?? name;
}

export function questionOf({ question, paper }: ModelInfo): Content {
  return [
    paper && html`<p class="source">Source: ${prose(paper)}</p>`,
    question && html`<p class="question">${prose(question)}</p>`,
  ];
}

/** TeX that cannot be set is shown as it was written, with the reason. */
function typeset(tex: string): Markup {
  try {
    return new Markup(mathMl(tex));
  } catch (error) {
    return html`<code class="unset" title="${(error as Error).message}">${tex}</code>`;
  }
}

export function equationsOf({ equations = [] }: ModelInfo): Content {
  return equations.map((tex) => html`<div class="equation scroll">${typeset(tex)}</div>`);
}

/** A model's laboratory, which the viewer fills when the address names it. `back` is where it was entered. */
export function labSection(start: LabStart, back?: { href: string; text: string }): Markup {
  const { info } = start;
  return html`<section class="lab" data-model="${info.name}" hidden>
    <header>${back && html`<a class="back" href="${back.href}">← ${back.text}</a>`}
      <h1>${titleOf(info)}</h1>${info.question && html`<p class="question">${prose(info.question)}</p>`}</header>
    <form aria-label="Parameters" novalidate></form>
    <div class="outcome"><p class="status" role="status"></p><div class="scenes"></div><div class="numbers"></div>
      <div class="others"></div>${equationsOf(info)}</div>${embedded(start)}</section>`;
}
