// What the package gives to those who build on it.
import { readFileSync, readdirSync } from "node:fs";
import { build } from "rolldown";
import ts from "typescript";
import { expect, test } from "vitest";
import { projectPath, scratch } from "../../support/cli.js";

const read = (path) => readFileSync(projectPath(path), "utf8");
const NOTICES = [
  /GLPK.*Free Software Foundation/,
  /MiniSat.*Niklas Een/,
  /cuPDLP-C.*COPT-Public/,
  /CaDiCaL.*Armin Biere/,
  /Joyent/,
  /Fair Oaks Labs[^]*Redistributions in binary form/,
  /Permission is hereby granted/,
  /GNU General Public License, version 3/,
  /Its source is in the package/,
];

test.each(["dist/app.html", "dist/embedded/LICENSES.txt"])("%s has every notice, and the GPL", (path) => {
  const text = read(path);
  for (const notice of [...NOTICES, /TERMS AND CONDITIONS/]) expect(notice.test(text), notice).toBe(true);
});

test("the notices outlast a user's bundler, and the source that they promise is in the package", async () => {
  for (const file of readdirSync(projectPath("dist/embedded")).filter((name) => name.endsWith(".js")))
    expect(read(`dist/embedded/${file}`).slice(0, 3), file).toBe("/*!");
  const input = projectPath("dist/embedded/glpk.js");
  const { output } = await build({ input, platform: "browser", write: false });
  for (const notice of NOTICES) expect(notice.test(output[0].code), notice).toBe(true);
  expect(read("dist/bundle/dsp.js")).toMatch(/General Public License[^]*TJ Holowaychuk/);
  expect(JSON.parse(read("package.json")).files).toEqual(expect.arrayContaining(["src", "scripts"]));
});

test("the type declarations compile under strict, without Node's types or any other package's", () => {
  const imports = ["index", "portable"].map(
    (name) => `export * as ${name} from ${JSON.stringify(projectPath(`dist/${name}.js`))};`,
  );
  const program = ts.createProgram([scratch().write("consumer.mts", imports.join("\n"))], {
    strict: true,
    noEmit: true,
    types: [],
    skipDefaultLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
  });
  const faults = ts
    .getPreEmitDiagnostics(program)
    .map(({ file, messageText }) => `${file?.fileName}: ${messageText}`);
  expect(faults).toEqual([]);
  const foreign = program.getSourceFiles().filter((file) => !program.isSourceFileDefaultLibrary(file));
  expect(foreign.map(({ fileName }) => fileName).filter((name) => name.includes("node_modules"))).toEqual([]);
});
