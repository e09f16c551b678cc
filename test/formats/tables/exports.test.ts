// What ad platforms and accounts add to a plain table.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { showRows } from "../../../src/formats/tables/summary.js";
import { projectPath } from "../../support/cli.js";
import { SPEND, figures, imported, report } from "./support.js";
import { workbook, zip } from "./workbook.mjs";

const ROWS = ["A,x,p,10,1", "A,y,p,20,5", "B,x,p,30,4"];
const TABLE = report(...ROWS);
const BOOK = workbook({ Report: TABLE.split("\n").map((line) => line.split(",")) });
const expectClean = async (content, options) =>
  expect(figures(await imported(content, { ...SPEND, ...options }))).toEqual(
    figures(await imported(TABLE, SPEND)),
  );

test.each([
  ["gzip", gzipSync(TABLE)],
  ["gzip in two members", Buffer.concat([gzipSync(TABLE.slice(0, 30)), gzipSync(TABLE.slice(30))])],
  ["zip", zip({ "data/": "", "data/report": TABLE, "__MACOSX/data/._report": "x", ".DS_Store": "x" })],
  ["zip with a note", zip({ "README.md": "hello", "report.csv": TABLE })],
  ["zip around a workbook", zip({ "report.xlsx": BOOK })],
  ["a footer after a gap", `${TABLE}\n\nAccount,Shoes Ltd\nMade by,someone,,,`],
  ["a footer of keys and values", `${TABLE}\nMade on:,3 March\nTime zone,UTC`],
  ["a footer after a total", `${TABLE}\n,,,60,10\nPeriod,March`],
  ["refunds", report("A,x,p,9,1.5", "A,x,p,1,(0.50)", ...ROWS.slice(1), ",,,60,10.00")],
])("reads %s", (_, content) => expectClean(content));

test("an archive of several tables needs --sheet", async () => {
  const archive = zip({ "may.csv": "x", "june.csv": TABLE });
  await expect(imported(archive, SPEND)).rejects.toThrow('--sheet takes: "may.csv", "june.csv"');
  await expectClean(archive, { sheet: "june.csv" });
});

test.each([
  ["data follows it", `${TABLE}\n\nNote:,see below\nC,x,p,1,1`, /line 6 has 2 cells/],
  ["it names a bidder", `${TABLE}\n\nB,y`, /line 6 has 2 cells/],
  ["it has a number", `${TABLE}\n\nC,y,p,5`, /line 6 has 4 cells/],
])("a short row is no footer if %s", (_, content, message) =>
  expect(imported(content, SPEND)).rejects.toThrow(message),
);

test("a table with no header loses no row", async () => {
  const positions = { header: false, bidder: "#1", attributes: ["#2", "#3"], weight: "#4", total: "#5" };
  for (const delimiter of ",;\t") await expectClean(ROWS.join("\n").replaceAll(",", delimiter), positions);
  await expect(imported(ROWS.join("\n"), { ...SPEND, header: false })).rejects.toThrow(/by its position/);
  expect(await imported("A,1,2\nB,3,5", { matrix: true, header: false })).toMatchObject({
    bidders: ["A", "B"],
    values: [
      [1, 2],
      [3, 5],
    ],
  });
});

test.each([
  ["two rows", ["who,a,b,Delivery,", ",,,n,spend"]],
  ["three rows, as pandas writes them", [",,,n,spend", ",,,sum,sum", "who,a,b,,"]],
])("finds a header over %s", (_, header) => expectClean(["Title", ...header, ...ROWS].join("\n")));

test("a net below 0 counts as 0, with a warning", async () => {
  const { values, summary } = await imported(report("A,x,p,1,2", "A,x,p,1,-3", "B,x,p,4,2"), SPEND);
  expect(values).toEqual([[0], ["1/2"]]);
  expect(summary.warnings.join()).toMatch(/^line 3: .*negative, and counts as 0/);
});

const withCurrencies = (title, first, second, amount = "spend") =>
  `who,a,b,n,${amount},${title}\nA,x,p,1,2,${first}\nB,x,p,3,700,${second}`;

test.each([
  ["Unit", "USD", "JPY"],
  ["Währung", "Euro", "Franken"],
  ["", "$", "€"],
])("refuses a column %j of %s and %s, until --where keeps one", async (title, first, second) => {
  const table = withCurrencies(title, first, second);
  await expect(imported(table, SPEND)).rejects.toThrow(/several currencies.*--where/);
  expect((await imported(table, { ...SPEND, where: [`#6=${first}`] })).source.currency).toBe(
    first.toUpperCase(),
  );
});

test("takes the currency from the header, and does not take words for currencies", async () => {
  const converted = await imported(withCurrencies("Currency", "USD", "JPY", "Cost (EUR)"), {
    ...SPEND,
    total: "Cost (EUR)",
  });
  expect(converted.source.currency).toBe("EUR");
  expect(converted.summary.warnings.join()).toMatch(/several currencies/);
  expect((await imported(withCurrencies("Slot", "TOP", "ALL"), SPEND)).source.currency).toBeUndefined();
});

test("lists rows as ranges", async () => {
  const rows = Array.from({ length: 70 }, (_, index) => `A,x,p,${index % 10 === 9 ? 1 : 0},0`);
  const [skipped] = (await imported(report(...rows), SPEND)).summary.skipped;
  expect(showRows(skipped)).toBe("rows 2-10, 12-20, 22-30, 32-40, 42-50 and 18 more");
});

// Written by Python's zipfile and by Info-ZIP.
test.each([
  ["zip64.zip", "report.csv"],
  ["stored-with-comment.zip", "report.csv"],
  ["streamed.zip", "-"],
  ["dos-name.zip", "März.csv"],
])("%s, from another program, gives its table under its name", async (file, name) => {
  const bytes = readFileSync(projectPath(`test/data/archives/${file}`));
  const { values, summary } = await imported(bytes, { bidder: "who", attributes: ["a"], value: "bid" });
  expect(values).toEqual([[3], [2]]);
  expect(summary.reading).toContain(`"${name}"`);
});

test("a zip archive with any one byte changed gives the same table, or is refused", async () => {
  const sound = zip({ "report.csv": TABLE });
  const expected = figures(await imported(sound, SPEND));
  for (const at of sound.keys()) {
    const changed = Uint8Array.from(sound, (byte, index) => (index === at ? byte ^ 0xff : byte));
    await imported(changed, SPEND).then(
      (result) => expect(figures(result)).toEqual(expected),
      (error) => expect(error.name).toBe("InputError"),
    );
  }
});
