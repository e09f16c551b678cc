import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { libraryReference } from "../../scripts/library-reference.js";
import * as library from "../../src/index.js";
import { projectPath } from "../support/cli.js";

const page = readFileSync(projectPath("docs/library.md"), "utf8");

test("the library reference is current (npm run docs writes it)", async () => {
  expect(page).toBe(await libraryReference());
});

test("it has a heading for everything that the library exports", () => {
  const headings = Array.from(page.matchAll(/^### (?:\w+ )?(\w+)$/gm), ([, name]) => name);
  expect(Object.keys(library).filter((name) => !headings.includes(name))).toEqual([]);
});
