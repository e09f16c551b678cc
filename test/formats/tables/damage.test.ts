// What other programs do to a table on its way here.
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { gunzip } from "../../../src/formats/tables/gzip.js";
import { imported } from "./support.js";

const BIDS = { bidder: "who", attributes: ["a"], value: "bid" };
const table = (...rows) => ["who,a,bid", ...rows].join("\n");

test.each([
  ['A,"wide,1', "B,x,2", 'C,27",3'],
  ['A,"wide,1', 'C,27",3'],
  ['"A,wide,1', "B,x,2", 'C,27",3'],
  ['A,"wide,$1.50', "", 'C,27",$3'],
])("stray quotes, as in %s, do not swallow rows", async (...rows) => {
  await expect(imported(table(...rows), BIDS)).rejects.toThrow(/line 2: a quote opens.*--no-quotes/);
  const { summary } = await imported(table(...rows), { ...BIDS, quotes: false });
  expect(summary.rowsUsed).toBe(rows.filter(Boolean).length);
});

test("a cell of several lines is read, and needs --quotes only if they look like rows", async () => {
  expect((await imported(table('A,"red, blue\ngreen, tan",1'), BIDS)).items).toEqual([
    "red, blue\ngreen, tan",
  ]);
  expect((await imported(table('A,"x,1\nB,y",2'), { ...BIDS, quotes: true })).items).toEqual(["x,1\nB,y"]);
});

test("text after a closing quote names --no-quotes, which reads it", async () => {
  const text = table('A,"red shoes" sale,1');
  await expect(imported(text, BIDS)).rejects.toThrow(/--no-quotes/);
  expect((await imported(text, { ...BIDS, quotes: false })).items).toEqual(['"red shoes" sale']);
});

test.each(["1.20211E+17,x,1", 'A,"1,2E+11",1', "6E+12,x,1"])(
  "the rounded id in %s is refused",
  async (row) => {
    await expect(imported(table(row), BIDS)).rejects.toThrow(/line 2: .*E\+1.*has rounded/);
    expect((await imported(table(row), { ...BIDS, keepRows: "all" })).summary.rowsUsed).toBe(1);
  },
);

test.each([
  ["120211234567891000", true],
  ["1.20211234567891E+17", true],
  ["120211234567891234", false],
  ["1E+3", false],
])("the id %s gets a warning: %s", async (id, warns) => {
  expect(/last digits/.test((await imported(table(`${id},x,1`), BIDS)).summary.warnings.join())).toBe(warns);
});

test.each([
  ["euc-kr", "8c63b9e6", "똠방"],
  ["cp949", "8c63b9e6", "똠방"],
  ["cp932", "8740", "①"],
  ["iso-8859-16", "ba", "ș"],
])("--encoding %s reads what Windows and browsers do", async (encoding, hex, name) => {
  const bytes = Buffer.concat([Buffer.from(table("A,")), Buffer.from(hex, "hex"), Buffer.from(",1")]);
  expect((await imported(bytes, { ...BIDS, encoding })).items).toEqual([name]);
});

test("won are a currency", async () => {
  expect(await imported(table('A,x,"4,100원"', 'B,x,"1,200원"'), BIDS)).toMatchObject({
    values: [[4100], [1200]],
  });
});

test("every member of a gzip file is read, padded or not, wherever it ends", () => {
  const noise = (length) =>
    Buffer.from(Array.from({ length }, (_, at) => ((at * at * 2654435761) % 251) ^ (at >> 8)));
  const member = fc.record({
    length: fc.oneof(fc.nat(3), fc.integer({ min: 16_360, max: 16_390 }), fc.nat(70_000)),
    level: fc.constantFrom(0, 0, 6),
    padding: fc.constantFrom(0, 0, 1, 9),
  });
  fc.assert(
    fc.property(fc.array(member, { minLength: 1, maxLength: 3 }), (members) => {
      const parts = members.flatMap(({ length, level, padding }) => [
        gzipSync(noise(length), { level }),
        Buffer.alloc(padding),
      ]);
      const expected = Buffer.concat(members.map(({ length }) => noise(length)));
      return Buffer.concat([...gunzip(Buffer.concat(parts))]).equals(expected);
    }),
  );
});

const PACKED = gzipSync(table("A,x,1\n"));

test.each([
  ["is cut short", Buffer.concat([PACKED, PACKED.subarray(0, -3)])],
  ["has a wrong checksum", Buffer.concat([PACKED.with(-6, PACKED.at(-6) ^ 1), gzipSync("B,x,2")])],
  ["goes on with text", Buffer.concat([PACKED, Buffer.from("B,x,2\n")])],
])("a gzip file that %s is refused", async (_, bytes) => {
  await expect(imported(bytes, BIDS)).rejects.toThrow(/damaged.*gzip/);
});

test.each([
  ['{"who": "A", "a": "x", "bid": 1}\n{"who": "B", "a": "x", "bid": 2}\n', /is JSON Lines.*read_json/],
  ['[\n  {\n    "who": "A"\n  }\n]', /is JSON, .*read_json/],
  ['{"rows":[]}', /is JSON, /],
  ['[["who","a","bid"],["A","x",1]]', /is JSON, /],
  [gzipSync('{"who": "A"}\n{"who": "B"}'), /JSON Lines/],
  [Buffer.from("PAR1\x15\x04\x15\0PAR1"), /Parquet.*read_parquet/],
  ["<html><table><tr><td>who", /HTML or XML/],
])("%j is named for what it is", async (content, message) => {
  await expect(imported(content, BIDS)).rejects.toThrow(message);
});

test.each(["[Day],who,a,bid\n1,A,x,1", '{"id": 1}\twho\ta\tbid\n1\tA\tx\t1'])(
  "%j is a table",
  async (text) => {
    expect((await imported(text, BIDS)).items).toEqual(["x"]);
  },
);
