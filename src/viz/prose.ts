import { type Content, html, type Markup } from "./html.ts";

/** After a lone letter, as in σ_max or T_{1,2}. A name such as STEEL_PART is left alone. */
const SUBSCRIPT =
  /(?<=(?<![\p{L}\p{N}_]{2}|[A-Za-z_])\p{L})_(?:\{([^{}]{1,20})\}|([\p{L}\p{N}]{1,12})(?![\p{L}\p{N}_]))/u;
/** As in x^0.28, x^{n+1}, e^(−bj) or x^n. */
const EXPONENT = /(?<=\S)\^(?:\{([^{}]{1,20})\}|\(([^()]{1,20})\)|([-−]?\d+(?:\.\d+)?|\p{L}(?!\p{L})))/u;
const SCRIPT = new RegExp(`${SUBSCRIPT.source}|${EXPONENT.source}`, "gu");

type Setter = (script: string, raised: boolean) => Markup;

function withScripts(text: string, set: Setter): Content[] {
  const pieces: Content[] = [];
  let from = 0;
  for (const match of text.matchAll(SCRIPT)) {
    pieces.push(text.slice(from, match.index), set(match.slice(1).join(""), match[0].startsWith("^")));
    from = match.index + match[0].length;
  }
  return [...pieces, text.slice(from)];
}

/** A model's words with their subscripts, exponents and `code` set. All else stays text. */
export function prose(text = ""): Markup {
  const set: Setter = (script, raised) =>
    raised ? html`<sup>${script.replace("-", "−")}</sup>` : html`<sub>${script}</sub>`;
  // A line never breaks at an equals sign, or before a per cent sign.
  const unbroken = (piece: string): string =>
    piece.replaceAll(" = ", "\u00a0=\u00a0").replace(/(?<=\d) %/g, "\u00a0%");
  const pieces = text
    .split(/`([^`]+)`/)
    .map((piece, i) => (i % 2 === 1 ? html`<code>${piece}</code>` : withScripts(unbroken(piece), set)));
  return html`${pieces}`;
}

export function svgProse(text: string): Markup {
  return html`${withScripts(text, (script, raised) => html`<tspan baseline-shift="${raised ? 4 : -3}" font-size="9.5">${script}</tspan>`)}`;
}
