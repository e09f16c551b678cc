import { expect, test } from "vitest";
import { imported } from "./support.js";
import { workbook, workbookParts, zip } from "./workbook.mjs";

const BID = { bidder: "who", attributes: ["a"], value: "bid" };
const HEADER = ["who", "a", "bid"];
const SHEET = "xl/worksheets/sheet1.xml";
const stored = (text, attributes = "") => [attributes, `<v>${text}</v>`];
const withBids = (...bids) => ({ Report: [HEADER, ...bids.map((bid, index) => ["A", index, bid])] });

test.each([
  ["9007199254740993", "9007199254740993"],
  ["0.1234567890123456789", "1234567890123456789/10000000000000000000"],
  ["0.30000000000000004", "7500000000000001/25000000000000000"],
  ["1.1000000000000001", "11/10"],
  ["7.0000000000000007E-2", "7/100"],
  ["1.1000000000000002", "5500000000000001/5000000000000000"],
  ["9.949999999999999", "199/20"],
  ["1.234", "617/500"],
])("the stored number %s is %s", async (text, exact) => {
  expect((await imported(workbook(withBids(stored(text, 's="3"'))), BID)).values).toEqual([[exact]]);
});

test("numbers typed as text follow the file's decimal mark, and stored ones do not", async () => {
  expect((await imported(workbook(withBids(1.5, "2,5", "1.000")), BID)).values).toEqual([
    ["3/2", "5/2", 1000],
  ]);
});

test("reads every kind of cell as a name", async () => {
  const names = [
    stored(45352, 's="1"'),
    stored(45353.5, 's="2"'),
    stored("#N/A", 't="e"'),
    stored(1, 't="b"'),
    ['t="str"', "<f>A1</f><v>R&amp;D &#x1F600;</v>"],
    ['t="inlineStr"', "<is><r><t>two_x000D_\n</t></r><r><t>runs</t></r><rPh><t>guide</t></rPh></is>"],
  ];
  const { items } = await imported(
    workbook({ Report: [HEADER, ...names.map((name) => ["A", name, 1])] }),
    BID,
  );
  expect(items).toEqual(["#N/A", "2024-03-01", "2024-03-02 12:00:00", "R&D 😀", "TRUE", "two\nruns"]);
});

test("reads tags with a prefix, and cells with no address", async () => {
  const parts = workbookParts(withBids(4, 5));
  parts[SHEET] = parts[SHEET].replace(/ r="\w+"/g, "").replace(/<(\/?)/g, "<$1x:");
  expect((await imported(zip(parts), BID)).values).toEqual([[4, 5]]);
});

test("a merged cell counts for each of its rows", async () => {
  const rows = [HEADER, ["A", "x", 1], [null, "y", 2], ["B", null, 3]];
  const { values } = await imported(workbook({ Report: rows }, { merges: ["A2:A3", "B3:B4"] }), BID);
  expect(values).toEqual([
    [1, 2],
    [0, 3],
  ]);
});

test("takes the one visible sheet that has the columns, or the one asked for", async () => {
  const sheets = { Notes: [["nothing"]], May: withBids(1).Report, June: withBids(2).Report };
  await expect(imported(workbook(sheets), BID)).rejects.toThrow(/"May" or sheet "June".*--sheet/);
  await expect(imported(workbook(sheets), { ...BID, sheet: "July" })).rejects.toThrow(
    '"Notes", "May", "June"',
  );
  expect((await imported(workbook(sheets), { ...BID, sheet: "june" })).values).toEqual([[2]]);
  expect((await imported(workbook(sheets), { ...BID, sheet: "#2" })).values).toEqual([[1]]);
  expect((await imported(workbook(sheets, { hidden: ["May"] }), BID)).values).toEqual([[2]]);
});

const parts = workbookParts(withBids(1));
const padded = {
  ...parts,
  [SHEET]: parts[SHEET].replace("<sheetData>", `<sheetData>${"<a/>".repeat(2 ** 21)}`),
};
const lying = (change) => (path, facts) => (path === SHEET ? { ...facts, ...change } : facts);

test.each([
  [
    "an error for a number",
    workbook(withBids(stored("#DIV/0!", 't="e"'))),
    /row 2, column "bid": "#DIV\/0!"/,
  ],
  ["a date for a number", workbook(withBids(stored(45352, 's="1"'))), /"2024-03-01" is not a number/],
  ["a formula with no result", workbook(withBids(["", "<f>1+1</f><v></v>"])), /row 2.*no saved result/],
  ["a zip bomb", zip(padded), /once it is unpacked, but the limit/],
  ["a zip bomb that hides its size", zip(padded, lying({ size: 1000 })), /damaged.*too many bytes/],
  ["a wrong checksum", zip(parts, lying({ checksum: 1 })), /checksum/],
  ["a file cut short", zip(parts).subarray(0, -30), /damaged/],
  ["a sheet cut short", zip({ ...parts, [SHEET]: parts[SHEET].slice(0, -25) }), /damaged/],
  [
    "a row far past the last",
    zip({ ...parts, [SHEET]: parts[SHEET].replace('r="2"', 'r="4000000000"') }),
    /rows or more/,
  ],
  ["another kind of archive", zip({ "content.xml": "<a/>" }), /not xlsx/],
])("refuses %s", async (_, bytes, message) => {
  await expect(imported(bytes, BID)).rejects.toThrow(message);
});

test("reads booleans spelt as words, and durations of more than a day", async () => {
  const names = [
    stored("true", 't="b"'),
    stored("false", 't="b"'),
    stored(1.5, 's="4"'),
    stored(2.25, 's="5"'),
    stored(1.125, 's="6"'),
  ];
  const { items } = await imported(
    workbook({ Report: [HEADER, ...names.map((name) => ["A", name, 1])] }),
    BID,
  );
  expect(items).toEqual(["27:00:00", "36:00:00", "54:00:00", "FALSE", "TRUE"]);
});

test("a formula's 0 is its result only if the workbook was calculated", async () => {
  const sheets = withBids(3, ["", "<f>2*C2</f><v>0</v>"]);
  expect((await imported(workbook(sheets), BID)).values).toEqual([[3, 0]]);
  const stale = workbook(sheets, { settings: '<calcPr fullCalcOnLoad="1"/>' });
  await expect(imported(stale, BID)).rejects.toThrow(/row 3.*formula has no saved result/);
});

test("finds a header that is merged over two rows", async () => {
  const rows = [
    ["who", "a", "Prices"],
    [null, null, "bid", "floor"],
    ["A", "x", 1, 9],
    [null, "y", 2, 9],
  ];
  const merges = ["A1:A2", "B1:B2", "C1:D1", "A3:A4"];
  expect((await imported(workbook({ Report: rows }, { merges }), BID)).values).toEqual([[1, 2]]);
});
