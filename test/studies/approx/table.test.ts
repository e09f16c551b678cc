import { mkdirSync, readFileSync, readdirSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { approximateAll, generate, solve, verify } from "../../../src/index.js";
import { holdContest } from "../../../src/studies/approx/approximate.js";
import { VISITORS, dsp, scratch } from "../../support/cli.js";
import { naiveOptimum } from "../../support/oracle.js";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const visitors = readJson(VISITORS);
const answering = (...partitions) => {
  const reports = visitors.mediators.map(({ name }, index) => ({
    mediator: name,
    partition: partitions[index],
  }));
  return ["--command", `while read line; do echo '${JSON.stringify({ reports })}'; done`];
};
const [gender, region] = visitors.mediators.map(({ partition }) => partition);

test("each --command is rated under its own name, and named when it fails", () => {
  const declining = ["--command", "while read line; do echo null; done"];
  const commands = [...answering(gender, [visitors.items]), ...declining, ...answering(gender, region)];
  const run = dsp(["approx", VISITORS, ...commands, "--json"]);
  expect([run.status, run.stderr]).toEqual([0, ""]);
  expect(run.json().algorithms.slice(-2)).toMatchObject([
    { name: "custom", ratio: "1" },
    { name: "custom-3", ratio: null },
  ]);
  expect(run.json().customs[1]).toEqual({ name: "custom-2", outcome: "declined" });
  expect(dsp(["approx", VISITORS, ...declining, "--command", "exit 4"]).stderr).toMatch(/"custom-2" failed/);
});

test("a folder gives a row for each instance, as CSV too, and a certificate for each row", () => {
  const { folder, path, write } = scratch();
  mkdirSync(path("more"));
  const central = generate("centralised", { items: 5, bidders: 3 }).toJSON();
  const instances = { "a,1.json": visitors, "more/a,1.json": central };
  for (const [name, data] of Object.entries(instances)) write(name, data);
  const args = ["approx", ".", "--csv", "table.csv", "--certificates", "proofs"];
  expect(dsp(args, { cwd: folder }).stdout).toMatch(/^a,1\.json +4 +4 +2 +50 +[\d.]+ +2 +unbounded +- /m);
  // The second run does not take the first one's certificates for instances.
  const run = dsp([...args, "--json"], { cwd: folder });
  expect([run.status, run.json().count, readdirSync(path("proofs")).length]).toEqual([0, 2, 2]);

  const rows = parse(readFileSync(path("table.csv")), { columns: true });
  expect(rows).toMatchObject([
    {
      items: "4",
      mediators: "2",
      silent_revenue: "25",
      silent_ratio: "2",
      full_ratio: "inf",
      pairing_ratio: "",
    },
    { items: "5", bidders: "3", pairing_ratio: run.json().instances[1].ratios.pairing },
  ]);
  for (const { file, optimum, certificate, silent_seconds } of rows) {
    expect(optimum).toBe(naiveOptimum(instances[file]));
    expect(silent_seconds).toMatch(/^[\d.]+$/);
    expect(verify(instances[file], readJson(path(certificate)))).toMatchObject({
      status: "certified",
      revenue: optimum,
    });
  }
});

test("one instance gives its row and its certificate too, and the CSV never replaces it", () => {
  const { path, write } = scratch();
  const file = write("v.json", visitors);
  const run = dsp(["approx", file, "--max-speakers", "0", "--csv", "-", "--certificates", path("proofs")]);
  expect(parse(run.stdout, { columns: true })).toMatchObject([{ file, status: "certified", optimum: "25" }]);
  expect(verify(visitors, readJson(path("proofs/v.certificate.json"))).limits).toEqual({ maxSpeakers: 0 });
  for (const inputs of [[VISITORS, file], [path(".")], [VISITORS, "--profile", file]])
    expect(dsp(["approx", ...inputs, "--csv", file]).stderr).toMatch(/names the input itself/);
});

test("a stopped search names its cause, and its certificate holds the best reports of any algorithm", async () => {
  const grid = generate("grid", { shape: [20, 20] });
  const { comparison, certificate } = await holdContest(grid, { timeLimit: 0 });
  expect(comparison.lowerBound).not.toBe((await solve(grid, { timeLimit: 0 })).revenue);
  expect(verify(grid, certificate)).toMatchObject({
    revenue: comparison.lowerBound,
    upperBound: comparison.upperBound,
  });
  const board = await approximateAll([scratch().write("grid.json", grid)], { timeLimit: 0 });
  expect(board).toMatchObject({ stoppedBy: "time", instances: [{ optimum: null, stoppedBy: "time" }] });
  expect(await approximateAll([VISITORS], { signal: AbortSignal.abort() })).toMatchObject({
    stoppedBy: "signal",
    instances: [],
  });
});
