// What release 0.1.0 offered. The list is never made anew: names may be added, and none may go.
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { expect, test } from "vitest";
import * as library from "../../src/index.js";
import { dsp, projectPath } from "../support/cli.js";

const read = (path) => JSON.parse(readFileSync(projectPath(path), "utf8"));
const released = read("test/data/interface-0.1.0.json");

test.each(Object.entries(released.exports))("every released %s is still exported", (kind, names) => {
  expect(names.filter((name) => typeof library[name] !== kind)).toEqual([]);
});

test("every released path of the package can still be imported", () => {
  expect(Object.keys(read("package.json").exports)).toEqual(expect.arrayContaining(released.paths));
});

test("the command still has every released subcommand, and --version", () => {
  const offered = Array.from(dsp(["--help"]).stdout.matchAll(/^ {2}(?:-\w, )?(\S+)/gm), ([, name]) => name);
  expect(offered).toEqual(expect.arrayContaining([...Object.keys(released.commands), "--version"]));
});

// From the definitions, since the help leaves out aliases.
test.each(Object.entries(released.commands))("%s still has its flags", async (name, flags) => {
  const command = new Command(name);
  (await import(`../../src/cli/commands/${name}.ts`)).define(command);
  expect(command.options.flatMap(({ short, long }) => [short, long])).toEqual(expect.arrayContaining(flags));
});
