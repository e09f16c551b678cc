import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../../src/core/errors.js";
import { anyLayout, anyTable, cleanTable, pivotOf, writtenOnce } from "./pivots.js";
import { SPEND, figures, imported, report } from "./support.js";

const attempt = (text, options) =>
  imported(text, options).catch((error) => (error instanceof InputError ? error : Promise.reject(error)));
const RUNS = 250;

test("a pivot table gives the instance of its clean table, and is seldom refused", async () => {
  let refused = 0;
  await fc.assert(
    fc.asyncProperty(fc.noBias(anyTable), fc.noBias(anyLayout), async (shape, layout) => {
      const table = cleanTable(shape);
      const { text, isWrittenOnce } = pivotOf(table, layout);
      const clean = await imported(table.text, table.options);
      expect(clean.summary.rowsUsed).toBe(table.rows.length);
      if (isWrittenOnce) expect((await attempt(text, table.options)).message).toMatch(/Give --fill-down/);
      const result = await attempt(text, { ...table.options, fillDown: isWrittenOnce || undefined });
      if (result instanceof InputError) refused++;
      else expect(figures(result)).toEqual(figures(clean));
    }),
    { numRuns: RUNS },
  );
  expect(refused).toBeLessThan(RUNS / 50);
});

test("labels written once are filled down, and nothing that loses rows is advised", async () => {
  await fc.assert(
    fc.asyncProperty(anyTable, async (shape) => {
      const { rows, write, text, options } = cleanTable(shape);
      const once = write(writtenOnce(rows));
      const { message } = await attempt(once, options);
      expect(message).toMatch(/Give --fill-down/);
      expect(message).not.toMatch(/--skip-rows|--keep-rows/);
      expect(figures(await imported(once, { ...options, fillDown: true }))).toEqual(
        figures(await imported(text, options)),
      );
    }),
    { numRuns: 60 },
  );
});

test("a row that happens to be the sum of its neighbours is not dropped", async () => {
  await fc.assert(
    fc.asyncProperty(anyTable, fc.nat(), async (shape, pick) => {
      const { rows, write, options } = cleanTable({ ...shape, amount: "total" });
      const parent = (row) => row.path.slice(0, -1).join();
      const lucky = rows[pick % rows.length];
      const others = rows.filter((row) => row !== lucky && parent(row) === parent(lucky));
      fc.pre(others.length > 0);
      for (const key of ["weight", "amount"])
        lucky[key] = +others.reduce((sum, row) => sum + row[key], 0).toFixed(3);
      const result = await attempt(write(rows), options);
      if (result instanceof InputError) expect(result.message).toMatch(/add up by chance.*--keep-rows/);
      else expect(result.summary.rowsUsed).toBe(rows.length);
    }),
    { numRuns: 150 },
  );
});

test("small whole numbers, which often add up, are read whole", async () => {
  const row = fc.tuple(
    ...["ABC", "xyz", "pq"].map((names) => fc.constantFrom(...names)),
    fc.integer({ min: 1, max: 4 }),
    fc.nat(4),
  );
  let refused = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(row, { minLength: 2, maxLength: 14 }),
      fc.constantFrom("n", undefined),
      fc.constantFrom("total", "value"),
      async (rows, weight, amount) => {
        const result = await attempt(report(...rows), {
          ...SPEND,
          total: undefined,
          weight,
          [amount]: "spend",
        });
        if (result instanceof InputError) refused++;
        else expect(result.summary.rowsUsed).toBe(rows.length);
      },
    ),
    { numRuns: 1000 },
  );
  expect(refused).toBeLessThan(10);
});

const CLEAN = ["A,x,p,10,1.50", "A,x,q,20,2.25", "B,x,p,30,4.00", "B,x,q,45,7.00"];

test.each([
  [
    "an outline whose headings have no numbers",
    [
      "A,,,,",
      ",x,,,",
      ",,p,10,1.50",
      ",,q,20,2.25",
      "A Total,,,30,3.75",
      "B,,,,",
      ",x,,,",
      ",,p,30,4.00",
      ",,q,45,7.00",
      "B Total,,,75,11.00",
    ],
    true,
  ],
  [
    "subtotals that each have a label of their own",
    [...CLEAN.slice(0, 2), "A,x,ΣA,30,3.75", ...CLEAN.slice(2), "B,x,ΣB,75,11.00"],
  ],
  [
    "every margin of a cube",
    [
      ...CLEAN,
      "A,x,NULL,30,3.75",
      "B,x,NULL,75,11",
      "NULL,x,p,40,5.5",
      "NULL,x,q,65,9.25",
      "NULL,x,NULL,105,14.75",
    ],
  ],
  [
    "subtotals of a weight that does not add up, such as reach",
    [...CLEAN, "A,x,All,27,3.75", "B,x,All,60,11.00"],
  ],
  [
    "--fill-down where nothing is left out",
    [...CLEAN.slice(0, 2), "A,x,,30,3.75", ...CLEAN.slice(2), "B,x,,75,11", ",,,105,14.75"],
    true,
  ],
])("reads %s", async (_, rows, fillDown) => {
  expect(figures(await imported(report(...rows), { ...SPEND, fillDown }))).toEqual(
    figures(await imported(report(...CLEAN), SPEND)),
  );
});

test("a grand total that counts rows which add up leaves them in doubt", async () => {
  const text = report(...CLEAN, "A,x,r,30,3.75", "B,x,r,75,11.00", ",,,210,29.50");
  await expect(imported(text, SPEND)).rejects.toThrow(/by chance.*--keep-rows 6-7 /);
  expect((await imported(text, { ...SPEND, keepRows: "6-7" })).skipped).toEqual({ totals: [8] });
});

test("finds subtotals by two columns that are not imported", async () => {
  const rows = ["All,,35,9", "1,All,30,4", "1,u,10,1", "1,v,20,3", "2,All,5,5", "2,u,5,5"];
  const text = ["who,a,b,day,ad,n,spend", ...rows.map((row) => `A,x,p,${row}`)].join("\n");
  expect((await imported(text, SPEND)).prior).toEqual([35]);
});

test("a blank value is counted in its group's subtotal", async () => {
  const { skipped } = await imported(
    report(...CLEAN, "A,x,,7,3", "A,x,Todos,37,6.75", "B,x,Todos,75,11"),
    SPEND,
  );
  expect(skipped).toEqual({ totals: [7, 8] });
});

test.each([
  [
    "one subtotal of several is off",
    ["A,x,Todos,30,3.75", "B,x,Todos,75,11", "C,x,p,1,1", "C,x,q,1,2", "C,x,Todos,9,9"],
    /^line 10 .*--skip-rows 10 /,
  ],
  ["every subtotal is larger than its rows", ["A,x,All,40,5", "B,x,All,90,15"], /--skip-rows 6-7 /],
  ["a blank is both a value and the mark of a total", ["A,x,,7,3", "A,x,,37,6.75"], /just the totals/],
])("refuses a table in which %s", async (_, rows, message) => {
  await expect(imported(report(...CLEAN, ...rows), SPEND)).rejects.toThrow(message);
});

test("the last label may be the one that is written once, or blank in earnest", async () => {
  const text = report("A,x,p,10,1", "B,x,,20,3", "A,x,q,30,4", "B,x,,45,7");
  await expect(imported(text, SPEND)).rejects.toThrow(/"b" seems .* --fill-down .* --no-fill-down/);
  expect((await imported(text, { ...SPEND, fillDown: true })).prior).toEqual([30, 75]);
  expect((await imported(text, { ...SPEND, fillDown: false })).prior).toEqual([65, 10, 30]);
});

test.each(["All", "Kaikki"])("a matrix loses its margins %s", async (word) => {
  const { items, bidders } = await imported(`,x,y,${word}\nA,1,5,6\nB,3,4,7\n${word},4,9,13`, {
    matrix: true,
  });
  expect({ items, bidders }).toEqual({ items: ["x", "y"], bidders: ["A", "B"] });
});

test.each([
  ["a grand total", ["Todos,Todos,Todos,1,14.75"]],
  ["subtotals", ["A,x,Todos,1,3.75", "B,x,Todos,1,11.00"]],
])("without weights, the amounts show %s", async (_, totals) => {
  const { skipped } = await imported(report(...CLEAN, ...totals), { ...SPEND, weight: undefined });
  expect(skipped.totals).toHaveLength(totals.length);
});

test.each([
  ["a campaign with a colon", ["Brand: C,x,p,900,9", "Brand: C,,,500,2"]],
  ["a column that is mostly empty", ["C,x,p,1,2", "C,y,,3,5", "D,x,,5,1", "D,y,p,7,1"]],
  [
    "a few impressions that are worth next to nothing",
    ["C,y,p,2,0.0004", "D,y,p,2,0", "D,y,p,2,0.0002", "E,y,p,2,0.0002"],
  ],
])("keeps %s", async (_, rows) => {
  expect((await imported(report(...CLEAN, ...rows), SPEND)).skipped).toEqual({});
});

test("a number among the labels continues a group, unless its row is a total", async () => {
  const text = "who,a,b,day,n,spend\nA,x,p,1,10,1\n,,,2,20,2\nB,x,q,1,5,4\n,,,2,6,3\n,,,6,41,10";
  await expect(imported(text, SPEND)).rejects.toThrow(/--fill-down/);
  expect(await imported(text, { ...SPEND, fillDown: true })).toMatchObject({
    prior: [30, 11],
    skipped: { totals: [6] },
  });
});

test("the only child of a level that is not imported is no total", async () => {
  const layouts = anyLayout.map((layout) => ({ ...layout, isWrittenOnce: false }));
  let refused = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.noBias(anyTable),
      fc.noBias(layouts),
      fc.boolean(),
      async (shape, layout, isShared) => {
        const table = cleanTable({ ...shape, depth: 4, amount: "total" });
        // Each campaign has one region, and the bidders and the attribute lie below it.
        const move = (node, region) => ({
          ...node,
          path: node.path.with(1, region),
          children: node.children?.map((child) => move(child, region)),
        });
        for (const campaign of table.root.children)
          campaign.children = [move(campaign.children[0], isShared ? "R1" : `R${campaign.path[0]}`)];
        const options = { bidder: "Age", attributes: ["Device"], weight: "Impressions", total: "Cost" };
        const leaves = table.root.children
          .flatMap(({ children }) => children[0].children)
          .flatMap(({ children }) => children);
        const result = await attempt(pivotOf(table, layout).text, options);
        if (result instanceof InputError) refused++;
        else expect(figures(result)).toEqual(figures(await imported(table.write(leaves), options)));
      },
    ),
    { numRuns: RUNS },
  );
  expect(refused).toBeLessThan(RUNS / 50);
});
