import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { dsp, projectPath, scratch } from "../../support/cli.js";
import { naiveOptimum, naiveRevenue } from "../../support/oracle.js";

const CAMPAIGNS = projectPath("instances/examples/campaigns.csv");
const COLUMNS = [
  "--bidder",
  "Advertiser",
  "--attributes",
  "Interest,Age,Device",
  "--value",
  "CPM",
  "--weight",
  "Impressions",
];

test("the example table becomes an instance in which merging pays", () => {
  const out = scratch().path("campaigns.json");
  const { status, stdout, stderr } = dsp(["import", CAMPAIGNS, ...COLUMNS, "--out", out]);
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
  expect(stderr).toMatch(/Skipped as totals: row 74\.\n72 rows gave 18 items, 4 bidders and 3 mediators\./);
  const data = JSON.parse(readFileSync(out, "utf8"));
  expect(naiveOptimum(data)).toBe("3827/730");
  expect(naiveRevenue(data, [])).toBe("234393/53290");
  expect(naiveRevenue(data, data.mediators)).toBe("18624/5329");
});

test("reads standard input, and takes names with commas and marks by name", () => {
  const options = [
    "--attributes",
    '"City, state",b',
    "--delimiter",
    "semicolon",
    "--decimal",
    "comma",
    "--json",
  ];
  const input = "who;City, state;b;bid\nA;x;y;1.000";
  const { items, values } = dsp(["import", "-", "--bidder", "who", "--value", "bid", ...options], {
    input,
  }).json();
  expect({ items, values }).toEqual({ items: ["x / y"], values: [[1000]] });
});

test("a refusal has status 2, spells out control characters, and touches no file", () => {
  const { folder, write } = scratch();
  const [table, out] = [write("table.csv", "who,\x1b[31m\u009ba\nA,1"), write("out.json", "earlier")];
  const { status, stderr } = dsp(["import", table, ...COLUMNS, "--out", out]);
  expect(status).toBe(2);
  expect(stderr).toContain('#2 "\\u001b[31m\\u009ba"');
  expect(readFileSync(out, "utf8")).toBe("earlier");
  expect(readdirSync(folder)).toHaveLength(2);
});

test("does not write the instance over its own table", () => {
  const table = scratch().write("table.csv", readFileSync(CAMPAIGNS));
  expect(dsp(["import", table, ...COLUMNS, "--out", table]).status).toBe(2);
  expect(readFileSync(table)).toEqual(readFileSync(CAMPAIGNS));
});

test("the built command reads a workbook as it reads the same table in CSV", () => {
  const columns = ["--bidder", "Advertiser", "--attributes", "Region,Device", "--total", "Spend"];
  const [workbook, text] = ["workbook.xlsx", "clean.csv"].map((name) =>
    dsp(["import", projectPath(`test/data/import/${name}`), ...columns]).json(),
  );
  expect(workbook).toEqual({ ...text, source: { ...text.source, file: "workbook.xlsx" } });
});
