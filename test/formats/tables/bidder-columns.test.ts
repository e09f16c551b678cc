import fc from "fast-check";
import { expect, test } from "vitest";
import { dsp } from "../../support/cli.js";
import { figures, imported } from "./support.js";
import { workbook } from "./workbook.mjs";

const WIDE = { bidderColumns: ["B", "A"], attributes: ["site"] };

test("a column for each bidder gives the values of a row for each, and counts a row's weight once", async () => {
  const bid = fc.constantFrom("", "0", "1.5", "2", "7.25");
  const row = fc.tuple(fc.constantFrom(..."xyz"), fc.integer({ min: 1, max: 50 }), bid, bid);
  await fc.assert(
    fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 8 }), async (rows) => {
      const common = { attributes: ["site"], weight: "n", keepRows: "all" };
      const wide = await imported(["site,n,A,B", ...rows].join("\n"), { ...WIDE, ...common });
      const stacked = rows.flatMap(([site, n, a, b]) => [`${site},${n},A,${a}`, `${site},${n},B,${b}`]);
      const long = await imported(["site,n,who,bid", ...stacked].join("\n"), {
        ...common,
        bidder: "who",
        value: "bid",
      });
      expect(figures(wide)).toEqual({ ...figures(long), prior: long.prior.map((weight) => weight / 2) });
    }),
  );
});

test.each([
  ["a totals row", "site,A,B\nx,1,2\ny,3,5\nTotal,9,9", {}],
  ["a row of means", "site,A,B\nx,1,2\ny,3,5\nAverage,2,3.5", {}],
  ["a title and a footer", "Bids\n\nsite,A,B\nx,1,2\ny,3,5\n\nExported today,,", {}],
  ["a decimal mark that one bidder shows", "site;A;B\nx;1,000;2,0\ny;3,000;5", {}],
  ["--where", "site,A,B,day\nx,1,2,1\ny,3,5,1\ny,8,8,2", { where: ["day<2"] }],
  ["--fill-down", "site,size,A,B\nx,s,1,2\ny,s,2,4\n,m,4,6", { fillDown: true }],
])("it takes %s", async (_, text, more) => {
  const { items, values } = await imported(text, { ...WIDE, ...more });
  expect({ items, values }).toEqual({
    items: ["x", "y"],
    values: [
      [1, 3],
      [2, 5],
    ],
  });
});

test("an item on which nobody bids is kept, and a merged bid is that of each bidder", async () => {
  const rows = [
    ["site", "A", "B"],
    ["x", null, null],
    ["y", 3, null],
  ];
  const { items, values } = await imported(workbook({ Bids: rows }, { merges: ["B3:C3"] }), WIDE);
  expect({ items, values }).toEqual({
    items: ["x", "y"],
    values: [
      [0, 3],
      [0, 3],
    ],
  });
});

test.each([
  ["site,A,B\nx,$1,€2", WIDE, /different currencies/],
  ["site,A (USD),B (EUR)\nx,1,2", { ...WIDE, bidderColumns: ["#2", "#3"] }, /USD and in EUR/],
  ["site,A,B\nx,1,lots", WIDE, /line 2, column "B".*not a number/],
  ["site,A,C\nx,1,2", WIDE, /no column "B"/],
  ["site,A,B\nx,1,2", { ...WIDE, value: "A" }, /in place of/],
])("%j is refused", async (text, options, message) => {
  await expect(imported(text, options)).rejects.toThrow(message);
});

test("the command takes --bidder-columns, --date-order and --no-quotes", () => {
  const input = 'site,day,A,B\n"x,01/02/2025,1,2\ny",02/01/2025,3,5';
  const options =
    "--bidder-columns A,B --attributes site --no-quotes --date-order dmy --where day>2025-01-15";
  const { items, values } = dsp(["import", "-", ...options.split(" ")], { input }).json();
  expect({ items, values }).toEqual({ items: ['"x'], values: [[1], [2]] });
});
