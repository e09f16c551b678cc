import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "rolldown";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { workbook, zip } from "../../formats/tables/workbook.mjs";
import { CHROMIUM, launchChromium, watch } from "../../support/browser.js";
import { VISITORS, projectPath, scratch } from "../../support/cli.js";

const PROGRAM = projectPath("test/core/platform/program.mjs");
const ROWS = [
  ["who", "a", "bid"],
  ["Zoë", "€ x", 3],
  ["Bob", "€ x", 2],
  ["Bob", "y", 1],
];
const TABLE = ROWS.map((row) => row.join(",")).join("\r\n");
const FILES = [
  Buffer.from(`\ufeff${TABLE}`),
  Buffer.from(`\ufeff${TABLE}`, "utf16le"),
  Buffer.from(TABLE.replaceAll("€", "\x80"), "latin1"),
  gzipSync(TABLE),
  zip({ "report.csv": TABLE }),
  workbook({ Report: ROWS }),
  // Letters of three bytes lie across the pieces in which a file is read.
  Buffer.from(TABLE + `\nZoë,${"€".repeat(50)},1`.repeat(1500)),
  Buffer.from(`${TABLE}\n"Cy,y,1`),
  zip({ "report.csv": TABLE }, (_, facts) => ({ ...facts, checksum: 1 })),
].map((bytes) => [...bytes]);

function runInNode(file) {
  const script = `const { run } = await import(${JSON.stringify(pathToFileURL(file))});
    console.log(await run(JSON.parse(fs.readFileSync(0, "utf8"))));`;
  const args = ["--input-type=module", "-e", `import fs from "node:fs"; ${script}`];
  return JSON.parse(execFileSync(process.execPath, args, { input: JSON.stringify(FILES), encoding: "utf8" }));
}

let expected;
beforeAll(() => void (expected = runInNode(PROGRAM)));

test("the program, unbundled, gets proved answers", () => {
  for (const { status, revenue, earned, valid } of ["grid", "glpk", "highs", "jslp", "priced", "split"].map(
    (key) => expected[key],
  ))
    expect({ status, earned, valid }).toEqual({ status: "certified", earned: revenue, valid: true });
  expect(expected.stopped).toEqual({ status: "bounded", kept: true, valid: true });
  for (const { instance } of expected.tables.slice(0, 6))
    expect(instance).toMatchObject({
      items: ["y", "€ x"],
      bidders: ["Bob", "Zoë"],
      values: [
        [1, 2],
        [0, 3],
      ],
    });
  expect(expected.tables.slice(7)).toEqual([
    expect.stringMatching(/never closed/),
    expect.stringMatching(/checksum/),
  ]);
});

test.each([
  ["esm", "bundle.mjs"],
  ["cjs", "bundle.cjs"],
])("bundled for Node as %s, it gets the same, far from the package", async (format, name) => {
  const file = scratch().path(name);
  await build({ input: PROGRAM, platform: "node", output: { file, format, codeSplitting: false } });
  expect(runInNode(file)).toEqual(expected);
});

test("bundled, a function that needs the package's files says so", async () => {
  const file = scratch().path("bundle.mjs");
  const external = ["bullmq", "ioredis"];
  await build({
    input: projectPath("dist/index.js"),
    platform: "node",
    external,
    output: { file, codeSplitting: false },
  });
  const script = `import { batch } from ${JSON.stringify(pathToFileURL(file))};
    await batch([${JSON.stringify(VISITORS)}]).catch(({ message }) => console.log(message));`;
  expect(String(execFileSync(process.execPath, ["--input-type=module", "-e", script]))).toMatch(
    /mark the package as external/,
  );
});

test.skipIf(!CHROMIUM)("bundled for a browser, it gets the same, and asks for nothing", async () => {
  const { path, write } = scratch();
  const unresolved = [];
  await build({
    input: PROGRAM,
    platform: "browser",
    onLog: (_, { code, message }) => code === "UNRESOLVED_IMPORT" && unresolved.push(message),
    output: { file: path("bundle.js"), format: "iife", name: "program" },
  });
  expect(unresolved).toEqual([]);
  const address = pathToFileURL(
    write("page.html", '<meta charset="utf-8"><script src="bundle.js"></script>'),
  );
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(address.href);
  const seen = watch(page);
  expect(JSON.parse(await page.evaluate((files) => globalThis.program.run(files), FILES))).toEqual(expected);
  expect(seen).toEqual({ requests: [], complaints: [] });
});
