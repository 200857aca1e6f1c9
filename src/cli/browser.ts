import { spawn } from "node:child_process";
import { note, print } from "./terminal.ts";

/** None of these passes its argument through a shell. */
const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ["open"],
  win32: ["rundll32", "url.dll,FileProtocolHandler"],
};

/** Prints a page's address and, if `open`, hands it to the user's browser. A script gets the address alone. */
export function showPage(address: string, open: boolean): void {
  print(address);
  if (!open || !process.stdout.isTTY) return;
  const [command, ...flags] = OPENERS[process.platform] ?? ["xdg-open"];
  const explain = (): void => note("No browser could be started. Open that address in one.");
  spawn(command, [...flags, address], { stdio: "ignore", detached: true })
    .on("error", explain)
    .on("exit", (code) => code && explain())
    .unref();
}
