import { existsSync, readFileSync, readdirSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { projectPath } from "../support/cli.js";

const read = (path) => readFileSync(projectPath(path), "utf8");
const filesIn = (folder, pattern) =>
  readdirSync(projectPath(folder), { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => `${folder}/${name}`);
const PAGES = ["README.md", ...filesIn("docs", /\.md$/)];

const anchorsOf = (page) =>
  Array.from(read(page).matchAll(/^#+ (.*)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

function exists(target) {
  const [path, anchor] = target.split("#");
  return existsSync(projectPath(path)) && (!anchor || anchorsOf(path).includes(anchor));
}

const linksOf = (page) =>
  Array.from(read(page).matchAll(/\]\((?!https?:)([^)]+)\)/g), ([, link]) =>
    link.startsWith("#") ? page + link : posix.join(posix.dirname(page), link),
  );

test.each(PAGES)("every link in %s leads to a file or a heading", (page) => {
  expect(linksOf(page).filter((link) => !exists(link))).toEqual([]);
});

test("the README links to every page", () => {
  expect(linksOf("README.md")).toEqual(expect.arrayContaining(PAGES.slice(1)));
});

test("every page that the source names exists", () => {
  const named = filesIn("src", /\.ts$/).flatMap((file) => read(file).match(/docs\/\w+\.md(#[\w-]+)?/g) ?? []);
  expect(named).toContain("docs/proofs.md");
  expect(named.filter((link) => !exists(link))).toEqual([]);
});
