import fc from "fast-check";
import { expect, test } from "vitest";
import { SPEND, imported, report } from "./support.js";

const DATA = ["A,x,p,10,1.50", "A,y,p,20,2.25", "B,x,p,30,4.00", "B,y,p,45,7.00"];
const BIDS = { ...SPEND, total: undefined, value: "spend" };
const UNWEIGHTED = { ...BIDS, weight: undefined };

test.each([
  ["a total that is rounded", [",,,105,14.76"]],
  ["a labelled total of more rows than are listed", ["Total,,,999,99.00"]],
  ["a total that says All", ["Total,All,All,105,14.75"]],
  ["a total in German", ["Gesamtergebnis,,,105,14.75"]],
  ["a total in a language that is not known", ["Jumla,,,105,14.75"]],
  ["a total that repeats an unknown word", ["Alle Kampagnen,Alle,Alle,105,14.75"]],
  ["a total in whole units", [",,,105,15"]],
  ["totals of an account", ["Jumla: Akaunti, --, --,999,99.00", "Jumla: Utafutaji, --, --,60,9.00"]],
  [
    "totals of an account by one attribute",
    ["कुल：खाता,,,999,99", "कुल：खाता,x,,600,50", "कुल：खाता,y,,399,49"],
  ],
  [
    "subtotals that are slightly off",
    [
      "A,Kaikki,Kaikki,30,3.77",
      "B,Kaikki,Kaikki,76,11.10",
      "A,x,Kaikki,10,1.50",
      "A,y,Kaikki,20,2.25",
      "B,x,Kaikki,30,4.00",
      "B,y,Kaikki,45,7.00",
    ],
  ],
  ["a total with words for its attributes", ["Total,Multiple,Mixed,105,14.75"]],
  ["a total that counts its rows", ["Total of 4 rows,,,105,14.75"]],
  ["a total with text for a number", ["Total,,,105,n/a"]],
  ["a total that is short of cells", ["Total,105,14.75"]],
  ["a total for each item, under the bidder Total", ["Total,x,p,40,5.50", "Total,y,p,65,9.25"]],
  ["a total for each item, with no bidder", [",x,p,40,5.50", ",y,p,65,9.25"]],
  ["a total for each bidder, under All", ["A,All,All,30,3.75", "B,All,All,75,11.00"]],
  ["subtotals and their total", ["Total for A,,,30,3.75", "B,Subtotal,,75,11.00", ",,,105,14.75"]],
  ["a weighted mean", [",,,105,4.71"], BIDS],
  ["a sum of values", [",,,105,14.75"], BIDS],
  ["a mean by unknown weights", [",,,105,4.68"], UNWEIGHTED],
])("skips %s", async (_, totals, options = SPEND) => {
  const { skipped, prior, values } = await imported(report(...DATA, ...totals), options);
  expect(skipped).toEqual({ totals: totals.map((_, index) => 6 + index) });
  expect(await imported(report(...DATA), options)).toMatchObject({ prior, values });
});

test.each([
  [
    "Total Wine, even where it equals the sum of the others",
    ["Total Wine,x,p,40,5.50", "Total Wine,y,p,65,9.25"],
  ],
  ["Total Wine beside a bidder called Wine", ["Wine,x,p,3,1.00", "Total Wine,x,p,4,2.00"]],
  ["Total Wine with a blank attribute", ["Total Wine,x,p,4,2.00", "Total Wine,x,,5,2.00"]],
  ["TotalEnergies", ["TotalEnergies,x,p,40,5.50"]],
  ["a bidder called Total", ["Total,x,p,7,3.00", "Total,y,p,900,80.00"]],
  ["a bidder called Total: Fitness", ["Total: Fitness,x,p,7,3.00"]],
  ["an attribute value All", ["A,All,p,7,3.00", "B,All,p,8,3.00"]],
  ["a blank attribute", ["A,,p,7,3.00", "B,,,8,3.00"]],
])("keeps %s", async (_, rows) => {
  const { skipped, summary } = await imported(report(...DATA, ...rows), SPEND);
  expect(skipped).toEqual({});
  expect(summary.rowsUsed).toBe(DATA.length + rows.length);
});

test("skips a total in cents below rows with more decimals", async () => {
  const table = report("A,x,p,1,1.429999948", "B,x,p,2,0.123", ",,,3,1.55");
  expect((await imported(table, SPEND)).skipped).toEqual({ totals: [4] });
});

test("counts rows with a blank attribute towards the grand total", async () => {
  expect((await imported(report(",,,112,17.75", ...DATA, "A,,p,7,3.00"), SPEND)).skipped).toEqual({
    totals: [2],
  });
});

test("tells by the numbers whether Total in another column marks a total", async () => {
  const table = (last) => `day,who,a,b,n,spend\n1,A,x,p,10,1\n2,A,x,p,20,2\nTotal,A,x,p,${last}`;
  expect((await imported(table("30,3"), SPEND)).prior).toEqual([30]);
  const { prior, summary } = await imported(table("5,1"), SPEND);
  expect(prior).toEqual([35]);
  expect(summary.warnings.join()).toMatch(/^line 4: read as data despite the word/);
});

test.each([
  ["a nameless row that does not add up", ",,,104,10.00"],
  ["a row of unknown words that sums up all others", "Kampagnen,Orte,Geräte,105,14.75"],
  ["an unknown bidder with no attributes", "Jumla,,,999,99.00"],
  ["a row with no bidder", ",x,p,5,1.00"],
  ["a subtotal that does not add up", "A,Total,p,31,9.00"],
  ["a row that equals one other row", "A,x,,10,1.50"],
])("refuses %s, until an option settles it", async (_, row) => {
  const table = report(...DATA, row);
  await expect(imported(table, SPEND)).rejects.toThrow(/^line 6 .*--skip-rows 6 .*--keep-rows 6 /);
  expect((await imported(table, { ...SPEND, skipRows: "6" })).summary.rowsUsed).toBe(4);
  expect((await imported(table, { ...SPEND, keepRows: "5-6" })).summary.rowsUsed).toBe(5);
});

test("a true total, anywhere and under any label, never changes the instance", async () => {
  const row = fc.tuple(
    fc.constantFrom("A", "B", "Total Wine"),
    fc.constantFrom("x", "y"),
    fc.constantFrom("p", "q"),
    fc.nat(50),
    fc.nat(50),
  );
  const rows = fc.array(row, { minLength: 1 }).filter((rows) => rows.some((cells) => cells[3] > 0));
  const label = fc.constantFrom("", " --", "Total", "TOTALS:", "Grand total");
  await fc.assert(
    fc.asyncProperty(rows, fc.tuple(label, label, label), fc.nat(), async (rows, labels, position) => {
      const total = [
        ...labels,
        ...[3, 4].map((column) => rows.reduce((sum, cells) => sum + cells[column], 0)),
      ];
      const { items, bidders, prior, values } = await imported(report(...rows), SPEND);
      const withTotal = report(...rows.toSpliced(position % (rows.length + 1), 0, total));
      expect(await imported(withTotal, SPEND)).toMatchObject({ items, bidders, prior, values });
    }),
    { numRuns: 200 },
  );
});
