#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { VERSION } from "../study/version.ts";
import { describeFailure } from "./failure.ts";
import { note } from "./terminal.ts";

interface CommandFile {
  register(program: Command): void;
}

/** Only the command that is asked for is loaded, so that none pays for another's start-up. */
const COMMANDS: Readonly<Record<string, () => Promise<CommandFile>>> = {
  reproduce: () => import("./commands/reproduce.ts"),
  list: () => import("./commands/list.ts"),
  run: () => import("./commands/run.ts"),
  sweep: () => import("./commands/sweep.ts"),
  converge: () => import("./commands/converge.ts"),
  fit: () => import("./commands/fit.ts"),
  find: () => import("./commands/find.ts"),
  new: () => import("./commands/new.ts"),
  solve: () => import("./commands/solve.ts"),
  mesh: () => import("./commands/mesh.ts"),
  view: () => import("./commands/view.ts"),
  lab: () => import("./commands/lab.ts"),
};

function commandsFor(word: string): (() => Promise<CommandFile>)[] {
  if (word === "--version" || word === "-V") return [];
  return Object.hasOwn(COMMANDS, word) ? [COMMANDS[word]] : Object.values(COMMANDS);
}

async function main(args: readonly string[]): Promise<void> {
  const program = new Command("capstan")
    .description("Finite elements for ropes, belts and drums.")
    .version(VERSION)
    .exitOverride();
  for (const load of commandsFor(args[0])) (await load()).register(program);
  await program.parseAsync(args, { from: "user" });
}

// A reader that has seen enough, such as `head`, closes the pipe.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await main(process.argv.slice(2));
} catch (error) {
  // Commander has printed its own message.
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else {
    const { message, exitCode } = describeFailure(error);
    note(`error: ${message}`);
    process.exitCode = exitCode;
  }
}
