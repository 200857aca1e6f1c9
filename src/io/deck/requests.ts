import { cellCount, nodeCount } from "../../mesh/mesh.ts";
import { cellsOf } from "../build-mesh.ts";
import { quote } from "../source.ts";
import { type Card, squeeze } from "./cards.ts";
import { strangeParameter } from "./keywords.ts";
import { DataLines } from "./lines.ts";
import type { DeckModel } from "./model.ts";
import { choice, flag, optional } from "./parameters.ts";

const VARIABLES = { NODEPRINT: ["U", "RF"], ELPRINT: ["S", "E", "ELSE"] } as const;

/** One block of the .dat file. */
export interface Request {
  readonly variable: (typeof VARIABLES)[keyof typeof VARIABLES][number];
  readonly setName: string;
  /** Nodes or cells. */
  readonly members: Int32Array;
  /** See `Members.gaps`. */
  readonly gaps?: ReadonlySet<number>;
  /** In x, y and z, even where there is a transform or an orientation. */
  readonly global: boolean;
  readonly totals: "NO" | "YES" | "ONLY";
}

function everyIndex(count: number): Int32Array {
  return new Int32Array(count).map((_, index) => index);
}

function membersOf(
  card: Card,
  { catalogue, mesh, cellOfElement }: DeckModel,
): Pick<Request, "setName" | "members" | "gaps"> {
  const nodal = card.keyword === "NODEPRINT";
  const name = optional(card, nodal ? "NSET" : "ELSET");
  if (!name)
    return { setName: nodal ? "NALL" : "EALL", members: everyIndex((nodal ? nodeCount : cellCount)(mesh)) };
  const set = catalogue.root.set(card, nodal ? "node" : "element", name);
  const listed = set.view();
  const members = nodal ? listed : cellsOf(cellOfElement, listed);
  return { setName: squeeze(name), members, gaps: set.gaps };
}

/** *NODE PRINT or *EL PRINT. What cannot be printed only earns a warning. */
export function readRequests(card: Card, model: DeckModel): Request[] {
  const { warnings } = model.catalogue;
  const known: readonly Request["variable"][] = VARIABLES[card.keyword as keyof typeof VARIABLES];
  const strange = strangeParameter(card);
  if (strange) warnings.add(card, `the parameter ${strange} of ${card.title} is passed over.`);
  const common = {
    ...membersOf(card, model),
    global: flag(card, "GLOBAL"),
    totals: choice(card, "TOTALS", ["NO", "YES", "ONLY"]),
  };
  const requests: Request[] = [];
  for (const lines = new DataLines(card); lines.next(); ) {
    for (let field = 0; field < lines.count; field++) {
      const name = squeeze(lines.text(field));
      const variable = known.find((candidate) => candidate === name);
      if (variable) requests.push({ ...common, variable });
      else if (name)
        warnings.add(lines, `${quote(name)} is not printed. ${card.title} gives ${known.join(", ")}.`);
    }
  }
  return card.data.length > 0 ? requests : [{ ...common, variable: known[0] }];
}

/** For a deck that asks for no printing at all. */
export function defaultRequests({ mesh }: DeckModel): Request[] {
  const nodes = {
    setName: "NALL",
    members: everyIndex(nodeCount(mesh)),
    global: false,
    totals: "NO",
  } as const;
  const cells = { ...nodes, setName: "EALL", members: everyIndex(cellCount(mesh)) };
  return [
    { ...nodes, variable: "U" },
    { ...nodes, variable: "RF" },
    { ...cells, variable: "S" },
  ];
}

export function isNodal({ variable }: Request): boolean {
  return variable === "U" || variable === "RF";
}
