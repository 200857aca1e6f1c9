import { type LabStart, readLabAddress } from "../../messages.ts";
import { dataIn } from "../dom.ts";
import { Lab } from "./lab.ts";
import { Solver } from "./solver.ts";

const labs = new Map<HTMLElement, Promise<Lab>>();
let solver: Promise<Solver> | undefined;

async function createLab(section: HTMLElement): Promise<Lab> {
  solver ??= dataIn<string>(document.body).then((script) => new Solver(script));
  return new Lab(section, await dataIn<LabStart>(section), await solver);
}

/** Shows the laboratory that the address names. A page that is nothing else always shows its own. */
async function route(): Promise<void> {
  const sections = [...document.querySelectorAll<HTMLElement>(".lab")];
  const main = document.querySelector("main");
  const address = readLabAddress(location.hash);
  const wanted = main ? sections.find(({ dataset }) => dataset.model === address?.model) : sections[0];
  const returning = main?.hidden && !wanted;
  if (wanted?.hidden) scrollTo(0, 0);
  for (const section of sections) section.hidden = section !== wanted;
  if (main) main.hidden = wanted !== undefined;
  if (returning) document.querySelector(":target")?.scrollIntoView();
  if (wanted) wanted.ariaBusy = "true";
  (await solver)?.cancel();
  if (!wanted) return;
  if (!labs.has(wanted)) labs.set(wanted, createLab(wanted));
  (await labs.get(wanted))?.open(address?.given);
}

export function followAddress(): void {
  addEventListener("hashchange", route);
  route();
}
