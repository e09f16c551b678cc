import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  evaluate,
  formatInstance,
  formatSignalTable,
  parseInstance,
  parseSignalTable,
  solve,
} from "../../../src/index.js";
import { anyInstance } from "../../support/arbitraries.js";
import { VISITORS, dsp, scratch } from "../../support/cli.js";
import { importLog, logs, revenueOfLog, signalsOfReports } from "../../support/periods.js";

const ROWS = [
  ["p", "a", "x", 1, 9],
  ["q", "b", "x", 5, 4],
  ["p", "c", "y", 3, 2],
  ["q", "c", "y", 4, 7],
];
const table = (...rows) => ["mediator,value,signal", ...rows, ""].join("\n");
const FULL = table("site,c,1", "site,b,2", "site,a,3", "device,y,1", "device,x,2");

test("a row for each value, with signals numbered by falling probability", async () => {
  expect(formatSignalTable(await importLog(ROWS), "full")).toBe(FULL);
});

test("the table of any profile of any instance reads back as that profile", async () => {
  await fc.assert(
    fc.asyncProperty(anyInstance, async (data) => {
      const { reports } = await solve(data);
      expect(await parseSignalTable(data, formatSignalTable(data, reports))).toEqual({
        reports,
        notices: [],
      });
    }),
    { numRuns: 40 },
  );
});

test("on another period it earns what that period's rows say", async () => {
  await fc.assert(
    fc.asyncProperty(logs(), logs(["b", "c", "d", "e"], ["x", "y", "w"]), async (first, second) => {
      const [before, after] = [await importLog(first), await importLog(second)];
      const { reports } = await solve(before);
      const carried = await parseSignalTable(after, formatSignalTable(before, reports));
      expect(evaluate(after, carried.reports).revenue).toBe(
        revenueOfLog(second, signalsOfReports(first, reports)),
      );
    }),
    { numRuns: 40 },
  );
});

test("formulas stay text, and every awkward value survives, also through an instance file", async () => {
  const values = [
    "=1+1",
    "'=1+1",
    "''=1+1",
    "'a",
    "+1",
    "-1",
    "@x",
    "＝x",
    "a,b",
    'say "x"',
    "a\nb",
    "007",
    "7",
  ];
  values.push("", "g / organic", "g", "g /", "é", "a;b");
  const devices = ["x", "organic / x", "/ x"];
  const rows = values.flatMap((site, index) => devices.map((device) => ["p", site, device, index + 1, 1]));
  const instance = parseInstance(formatInstance(await importLog(rows)));
  const text = formatSignalTable(instance, "full");
  const cells = parse(text)
    .slice(1)
    .map(([, value]) => value);
  expect(cells.filter((cell) => /^[=+\-@＝]/.test(cell))).toEqual([]);
  expect(cells.map((cell) => cell.replace(/^'(?!a)/, "")).sort()).toEqual([...values, ...devices].sort());
  const { reports, notices } = await parseSignalTable(instance, text);
  expect([reports.map(({ partition }) => partition.length), notices]).toEqual([[values.length, 3], []]);
});

test("attributes that sort the items alike, or stand alone, keep their own values", async () => {
  const rows = [
    ["p", "a / 1", "x", 2, 1],
    ["p", "b / 2", "y", 1, 1],
  ];
  expect(formatSignalTable(await importLog(rows), "full")).toBe(
    table("site,a / 1,1", "site,b / 2,2", "device,x,1", "device,y,2"),
  );
  expect(formatSignalTable(await importLog(rows, { attributes: ["site"] }), "full")).toBe(
    table("site,a / 1,1", "site,b / 2,2"),
  );
});

test.each([
  ["semicolons and CRLF", FULL.replaceAll(",", ";").replaceAll("\n", "\r\n")],
  ["UTF-16 with tabs", Buffer.from(`\ufeff${FULL.replaceAll(",", "\t")}`, "utf16le")],
  [
    "other order, case and columns",
    "Signal,note,Value,Mediator\n9,,x,Device\n4,new,y,Device\n1,,a,SITE\n2.0,,b,SITE\n3,,c,SITE",
  ],
])("reads %s", async (_, content) => {
  const instance = await importLog(ROWS);
  expect(await parseSignalTable(instance, content)).toEqual(await parseSignalTable(instance, FULL));
});

test("a value that is not listed goes to signal 1, with a notice", async () => {
  const { reports, notices } = await parseSignalTable(
    await importLog(ROWS),
    table("site,a,1", "site,b,2", "site,z,2"),
  );
  expect(reports.map(({ partition }) => partition)).toEqual([
    [["a / x", "c / y"], ["b / x"]],
    [["a / x", "b / x", "c / y"]],
  ]);
  expect(notices).toEqual([
    expect.stringMatching(
      /^1 value of "site" .* signal 1, with ≈ 54 % of the traffic: "c"; only .* has "z"$/,
    ),
    expect.stringMatching(/^2 values of "device" .* 100 %/),
  ]);
});

test.each([
  ["a,b\n1,2", /needs the header mediator,value,signal/],
  [table(), /no row below the header/],
  [table("site,a,0"), /line 2: a signal must be a whole number from 1 up, not "0"/],
  [table("site,a,1", "site,b,"), /line 3: a signal must be/],
  [table("site,a,1.5"), /line 2: a signal must be/],
  [table("site,a,1,2"), /line 2: there are more cells/],
  [table("site,a,1", "site,a,2"), /line 3: "a" of "site" has signal 2 here, and 1 above/],
  [table("sites,a,1"), /no mediator "sites".*"site"/],
  [table("site,a,1", "Site,b,1"), /"site" is spelt in two ways/],
])("refuses %j", async (content, message) => {
  await expect(parseSignalTable(await importLog(ROWS), content)).rejects.toThrow(message);
});

test("the command writes accents with no byte order mark, and reads a table with or without one", async () => {
  const { path, write } = scratch();
  const instance = write("log.json", (await importLog([["p", "Télé", "x", 1, 1]])).toJSON());
  dsp(["solve", instance, "--signals", path("signals.csv")]);
  const text = "mediator,value,signal\nsite,Télé,1\ndevice,x,1\n";
  expect(readFileSync(path("signals.csv"), "utf8")).toBe(text);
  for (const saved of [path("signals.csv"), write("page.csv", `\ufeff${text}`)])
    expect(dsp(["evaluate", instance, "--profile", saved])).toMatchObject({ status: 0, stderr: "" });
});

test("solve writes the table and evaluate reads it, but a block cannot be split", () => {
  const { path, write } = scratch();
  expect(dsp(["solve", VISITORS, "--signals", path("signals.csv")]).status).toBe(0);
  expect(dsp(["evaluate", VISITORS, "--profile", path("signals.csv"), "--json"]).json().revenue).toBe("50");
  expect(dsp(["solve", VISITORS, "--signals", "-"]).stdout).toBe(readFileSync(path("signals.csv"), "utf8"));
  expect(
    dsp(["evaluate", VISITORS, "--profile", write("split.csv", table("gender,m-us,1", "gender,m-other,2"))]),
  ).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/split.csv: "gender" cannot tell "m-us" from "m-other"/),
  });
  const own = write("own.json", readFileSync(VISITORS));
  expect(dsp(["solve", own, "--signals", own]).stderr).toMatch(/names the input itself/);
});

test.each([
  ["// saved\n[]", /JSON has no comments/],
  ["/* saved\nby hand */ {}", /JSON has no comments/],
  [Buffer.from("\ufeff# saved\r\n\r\n{}", "utf16le"), /JSON has no comments/],
  ['```json\n{"reports": []}\n```', /remove the code fence/],
  ["# saved [today]\na,b\n1,2", /a signal table needs the header/],
])("a profile with a comment or a fence on top is refused as what it is: %#", (content, message) => {
  const run = dsp(["evaluate", VISITORS, "--profile", scratch().write("profile", content)]);
  expect(run).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test.each(["```", "~~~"])("a table inside the code fence %s is refused by that name", async (fence) => {
  const fenced = `${fence}csv\n${FULL}${fence}\n`;
  await expect(parseSignalTable(await importLog(ROWS), fenced)).rejects.toThrow(/line 8: .*code fence/);
});
