import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { InputError } from "../../../src/core/errors.js";
import { SIZE_LIMITS } from "../../../src/core/size-limits.js";
import { SPEND, imported, report } from "./support.js";

const TABLE = report("A,x,p,1,2");
const latin1 = (text) => Buffer.from(text, "latin1");

test.each([
  ["an empty file", "", {}, /table is empty/],
  ["a header alone", report(), {}, /no row below the header/],
  ["weights of 0", report("A,x,p,0,2"), {}, /positive weight/],
  [
    "a misspelt column",
    `Title\n${TABLE}`,
    { total: "spent" },
    /no column "spent" \(did you mean "spend"\?\).*line 2.*#1 "who".*#5 "spend"/s,
  ],
  ["a missing option", TABLE, { bidder: undefined }, /--bidder.*#1 "who"/s],
  ["one column for two roles", TABLE, { weight: "SPEND" }, /named twice/],
  ["both kinds of amount", TABLE, { value: "n" }, /not both/],
  ["an unknown option", TABLE, { wieght: "n" }, /did you mean "weight"/],
  ["a bad list of rows", TABLE, { skipRows: "5-2" }, /not a list of rows/],
  ["an unknown encoding", latin1(TABLE), { encoding: "klingon" }, /unknown encoding/],
  [
    "an unquoted thousands separator",
    report("A,x,p,1,2", "A,y,p,1,200,3"),
    {},
    /line 3 has 6 cells, but line 1 has 5/,
  ],
  ["the same before an empty last cell", report("A,x,p,1,2", "A,y,p,1,200,"), {}, /line 3 has 6 cells/],
  ["the same in the first row", report("A,y,p,1,200,", "A,x,p,1,2"), {}, /line 2 has 6 cells/],
  ["a row cut short", report("A,x,p,1,2", "A,y,p,1"), {}, /line 3 has 4 cells/],
  ["a row with another delimiter", report("A,x,p,1,2", "A;y;p;1;2"), {}, /line 3 has 1 cell,/],
  ["a bad quote after empty lines", report("A,x,p,1,2", "", " ", '"A"B,y'), {}, /^line 5: text follows/],
  ["Shift JIS", latin1(report("\x83C\x83I,x,p,1,2")), {}, /line 2.*--encoding/],
  ["an unclosed quote", report("A,x,p,1,2", '"A,y,p,1,2', "B,y,p,1,2"), {}, /line 3: a quote opens/],
  [
    "a quote closed by the next row's",
    report('"A,y,p,1,2', '"B",y,p,1,2'),
    {},
    /line 2: text follows a closing quote/,
  ],
  [
    "a fault after quoted line breaks",
    report('"A\r\nB",x,p,1,2', "", "A,y,p,1,?"),
    {},
    /^line 5, column "spend"/,
  ],
  [
    "a fault far into the file",
    report(...Array(20_000).fill("A,x,p,1,2"), '"A"B').replaceAll("\n", "\r\n"),
    {},
    /^line 20002:/,
  ],
  [
    "UTF-8 with a stray byte",
    Buffer.concat([Buffer.from(report("Café,x,p,1,2")), latin1("\nCaf\xe9,x,p,1,2")]),
    {},
    /line 2.*not UTF-8.*--encoding/,
  ],
  ["UTF-16 cut in half", Buffer.from(TABLE, "utf16le").subarray(0, -1), {}, /not valid utf-16le/],
  ["gzip cut short", gzipSync(TABLE).subarray(0, -12), {}, /damaged/],
  ["bzip2", latin1("BZh91AY&SY"), {}, /unpack this file/],
  [
    "Cyrillic that begins like UTF-8",
    latin1(report("\xc2\xb3\xf2\xe5\xf0,x,p,1,2")),
    {},
    /neither Unicode.*--encoding/,
  ],
  ["xls", Buffer.from("d0cf11e0a1b11ae1", "hex"), {}, /xls workbook/],
  ["too many lines", "\n".repeat(SIZE_LIMITS.tableRows + 1), {}, /lines or more, but the limit is 5,000,000/],
  ["too long a line", ",".repeat(SIZE_LIMITS.rowBytes + 1), {}, /in line 1, but the limit/],
  [
    "too many bidders",
    report(...Array.from({ length: 10_001 }, (_, who) => `${who},x,p,1,1`)),
    {},
    /10,001 bidders/,
  ],
])("refuses %s", async (_, content, options, message) => {
  const error = await imported(content, { ...SPEND, ...options }).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test("--encoding settles a code page", async () => {
  const table = latin1(report("\xcb\xf3\xed\xe0,x,p,1,2"));
  await expect(imported(table, SPEND)).rejects.toThrow(/line 2.*--encoding/);
  expect((await imported(table, { ...SPEND, encoding: "windows-1251" })).bidders).toEqual(["Луна"]);
});

test("French typography is not mistaken for UTF-8", async () => {
  expect((await imported(latin1(report("\xab\xa0Caf\xe9\xa0\xbb,x,p,1,2")), SPEND)).bidders).toEqual([
    "« Café »",
  ]);
});

test("a position settles which of two columns is meant", async () => {
  const table = "who,a,a,n,spend,spend\nA,x,p,1,2,2\nA,y,p,1,3,4";
  const options = { ...SPEND, attributes: ["#2", "#3"] };
  await expect(imported(table, options)).rejects.toThrow(/differ in line 3.*"#5" or "#6"/);
  const { values, mediators } = await imported(table, { ...options, total: "#6" });
  expect(values).toEqual([[2, 4]]);
  expect(mediators.map(({ name }) => name)).toEqual(["a", "a #3"]);
});

test("positions alone find a header with a blank name", async () => {
  const options = { bidder: "#1", attributes: ["#2"], value: "#3" };
  expect((await imported("Report\n ,word,bid\nA,x,1\nB,x,2", options)).bidders).toEqual(["A", "B"]);
  await expect(imported("A,x,1\nB,x,2", options)).rejects.toThrow(/line 1 .*--header-row/);
});

test("--header-row and --delimiter settle an odd layout", async () => {
  const table = `${"a long preamble\n".repeat(150)}${TABLE.replaceAll(",", ":")}`;
  await expect(imported(table, SPEND)).rejects.toThrow("--header-row or --delimiter");
  expect((await imported(table, { ...SPEND, headerRow: 151, delimiter: ":" })).values).toEqual([[2]]);
});
