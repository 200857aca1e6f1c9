import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  type YAMLMap,
} from "yaml";
import type { ParameterSet, ParameterValue } from "../study/parameters.ts";
import { checkValue, parameterName, readValue } from "../study/resolve.ts";
import { InputError } from "../support/errors.ts";
import { blaming } from "./blame.ts";

const MAX_DEPTH = 32;

/** JSON is read as YAML, which knows the line of each value; but YAML would make two entries of `0,5`. */
function checkJson(text: string, file: string): void {
  try {
    JSON.parse(text);
  } catch (error) {
    const [cause, position] = (error as Error).message.split(/(?: in JSON)? at position (\d+)/);
    const line = position ? `:${text.slice(0, Number(position)).split("\n").length}` : "";
    throw new InputError(`${file}${line}: This is not valid JSON: ${cause.replace(/\s+/g, " ")}.`);
  }
}

function checkDepth(text: string, file: string): void {
  let depth = 0;
  for (const [bracket] of text.matchAll(/[[\]{}]/g)) {
    depth += "[{".includes(bracket) ? 1 : -1;
    if (depth > MAX_DEPTH) throw new InputError(`${file}: Brackets are nested more than ${MAX_DEPTH} deep.`);
  }
}

/** A record keeps its values under `params`. */
function valuesIn(map: YAMLMap): YAMLMap {
  const inner = map.get("params") ?? map.get("parameters");
  return isMap(inner) ? inner : map;
}

/** A single value or, at the top, a list of them. Nothing deeper is expanded, so aliases cannot multiply. */
function plainValue(node: unknown, document: Document, inList = false): unknown {
  const target = isAlias(node) ? node.resolve(document) : node;
  if (isScalar(target)) return target.value;
  if (isSeq(target) && !inList) return target.items.map((item) => plainValue(item, document, true));
  throw new InputError('Expected a value, such as 15 or "0.9 m", or a list of numbers.');
}

/** Reads `{name: value}` in JSON or YAML, either flat or under `params`, in the parameters' own units. */
export function parseParameterFile(
  text: string,
  file: string,
  parameters: ParameterSet,
): Record<string, ParameterValue> {
  checkDepth(text, file);
  if (/\.json$/i.test(file)) checkJson(text, file);
  const lineCounter = new LineCounter();
  const document = parseDocument(text.replaceAll("\u00a0", " "), {
    lineCounter,
    prettyErrors: false,
    uniqueKeys: false,
  });
  const place = (offset = 0): string => `${file}:${lineCounter.linePos(offset).line}`;
  const [error] = document.errors;
  if (error) throw new InputError(`${place(error.pos[0])}: This is not valid YAML: ${error.message}.`);
  if (document.contents === null) return {};
  if (!isMap(document.contents))
    throw new InputError(`${file}: Expected a name and a value for each parameter, as in {"pitch": 15}.`);

  const values: Record<string, ParameterValue> = {};
  for (const { key, value: node } of valuesIn(document.contents).items) {
    blaming(place(isNode(key) ? key.range?.[0] : 0), () => {
      const name = parameterName(parameters, String(key));
      if (Object.hasOwn(values, name)) throw new InputError(`${name} is given twice.`);
      if (!isNode(node) || (isScalar(node) && node.value === null)) return;
      values[name] = readValue(name, parameters[name], plainValue(node, document));
      checkValue(name, parameters[name], values[name]);
    });
  }
  return values;
}
