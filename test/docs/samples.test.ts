// Every JavaScript or TypeScript block of the README and the docs, as a user of the package would run it.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, readdirSync, symlinkSync } from "node:fs";
import semver from "semver";
import ts from "typescript";
import { expect, test } from "vitest";
import { projectPath, scratch } from "../support/cli.js";

const read = (path) => readFileSync(projectPath(path), "utf8");
const PAGES = [
  "README.md",
  ...readdirSync(projectPath("docs"), { recursive: true }).map((name) => `docs/${name}`),
];
const SAMPLES = PAGES.filter((page) => page.endsWith(".md")).flatMap((page) =>
  Array.from(
    read(page).matchAll(/^ *```(?:m?js|ts|javascript|typescript)\r?\n(.*?)^ *```/gms),
    ([, code], index) => ({
      name: `${page.replace(/\W/g, "-")}-${index + 1}`,
      code,
    }),
  ),
);

function userProject() {
  const project = scratch();
  mkdirSync(project.path("node_modules"));
  symlinkSync(projectPath(""), project.path("node_modules/dsp-exact"), "junction");
  symlinkSync(projectPath("instances"), project.path("instances"), "junction");
  return project;
}

test("the samples pass strict tsc", () => {
  expect(SAMPLES.length).toBeGreaterThan(5);
  const { write } = userProject();
  const program = ts.createProgram(
    SAMPLES.map(({ name, code }) => write(`${name}.mts`, code)),
    {
      strict: true,
      skipLibCheck: true,
      module: ts.ModuleKind.NodeNext,
      target: ts.ScriptTarget.ES2022,
      types: ["node"],
      typeRoots: [projectPath("node_modules/@types")],
    },
  );
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), ts.createCompilerHost({}))).toBe("");
});

test.each(SAMPLES)("$name runs without a warning, and prints what its comments say", ({ code }) => {
  const { folder, write } = userProject();
  const { outputText } = ts.transpileModule(code, {
    compilerOptions: { module: "esnext", target: "es2022" },
  });
  const run = spawnSync(process.execPath, [write("sample.mjs", outputText)], {
    cwd: folder,
    encoding: "utf8",
  });
  expect(run).toMatchObject({ status: 0, stderr: expect.not.stringContaining("Warning") });
  for (const [, printed] of code.matchAll(/^console\.log\(.*\); \/\/ (.*)$/gm))
    expect(run.stdout).toContain(printed);
});

test("the citation names the package's version, in the README and in CITATION.cff", () => {
  const { version } = JSON.parse(read("package.json"));
  expect(read("CITATION.cff")).toContain(`\nversion: ${version}\n`);
  expect(read("README.md")).toContain(`version ${version}.`);
});

test("every Node that the package declares suits all that it installs, and the README names the same", () => {
  const range = JSON.parse(read("package.json")).engines.node;
  const unsuited = Object.entries(JSON.parse(read("package-lock.json")).packages).filter(
    ([, { engines, optional }]) => !optional && !semver.subset(range, engines?.node ?? "*"),
  );
  expect(unsuited.map(([name]) => name)).toEqual([]);
  for (const [version] of range.matchAll(/\d\d(\.[1-9]\d*)?/g)) expect(read("README.md")).toContain(version);
});
