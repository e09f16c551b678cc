import fc from "fast-check";
import { expect, test } from "vitest";
import { dsp } from "../../support/cli.js";
import { SPEND, figures, imported, report } from "./support.js";

const OPERATORS = {
  "=": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};
const anyRows = fc.array(
  fc.tuple(
    fc.constantFrom("A", "B"),
    fc.constantFrom(2, 9, 10, 10.5),
    fc.constantFrom(..."pqrs"),
    fc.integer({ min: 1, max: 900 }),
    fc.nat(900),
  ),
  { minLength: 4, maxLength: 20 },
);
const DATA = { ...SPEND, keepRows: "all" };

test("--where is the same as deleting rows, by numbers as numbers and by text as text", async () => {
  const condition = fc.tuple(
    fc.constantFrom(["a", 1, 9], ["b", 2, "q"], ["n", 3, 100]),
    fc.constantFrom(...Object.keys(OPERATORS)),
  );
  await fc.assert(
    fc.asyncProperty(
      anyRows,
      fc.array(condition, { minLength: 1, maxLength: 2 }),
      async (rows, conditions) => {
        const where = conditions.map(([[name, , operand], operator]) => name + operator + operand);
        const kept = rows.filter((row) =>
          conditions.every(([[, at, operand], operator]) => OPERATORS[operator](row[at], operand)),
        );
        const result = imported(report(...rows), { ...DATA, where });
        if (kept.length === 0) await expect(result).rejects.toThrow(/no row meets --where/);
        else expect(figures(await result)).toEqual(figures(await imported(report(...kept), DATA)));
      },
    ),
  );
});

test("--top is the same as renaming the light values", async () => {
  await fc.assert(
    fc.asyncProperty(anyRows, fc.integer({ min: 1, max: 4 }), async (rows, top) => {
      const rename = (name, at) => {
        const weight = (name) => rows.reduce((sum, row) => sum + (row[at] === name ? row[3] : 0), 0);
        const isAhead = (other) =>
          weight(other) > weight(name) || (weight(other) === weight(name) && `${other}` < `${name}`);
        return [...new Set(rows.map((row) => row[at]))].filter(isAhead).length < top ? name : "Other";
      };
      const renamed = rows.map((row) =>
        row.map((cell, at) => (at === 1 || at === 2 ? rename(cell, at) : cell)),
      );
      expect(figures(await imported(report(...rows), { ...DATA, top }))).toEqual(
        figures(await imported(report(...renamed), DATA)),
      );
    }),
  );
});

test("--min-weight zeroes thin values, and leaves the prior and the facts", async () => {
  const table = report("A,x,p,6,6", "A,x,p,4,4", "B,x,p,9.5,95", "B,y,p,20,60");
  expect(await imported(table, { ...SPEND, minWeight: 10 })).toMatchObject({
    prior: ["39/2", 20],
    values: [
      [1, 0],
      [0, 3],
    ],
    source: {
      minWeight: 10,
      revenue: 165,
      weights: [
        [10, 0],
        ["19/2", 20],
      ],
    },
  });
});

test("totals are found before --where, and rows that it leaves out may be faulty", async () => {
  const table = "day,who,a,b,n,spend\n1,A,x,p,10,1\n2,A,x,p,20,5\n2,B,x,p,5,2\n3,B,x,p,?,?\n,,,,35,8";
  const { prior, skipped } = await imported(table, { ...SPEND, where: ["day<2"] });
  expect({ prior, totals: skipped.totals }).toEqual({ prior: [10], totals: [6] });
});

test.each([
  ["day<9", "7 days", /as text, since it is not a number/],
  ["day!=Monday", "monday", /leaves out nothing/],
])("--where %s warns of the cell %s", async (condition, cell, warning) => {
  const { summary } = await imported(`day,who,a,b,n,spend\n${cell},A,x,p,1,1\n-,B,x,p,2,1`, {
    ...SPEND,
    where: [condition],
  });
  expect(summary.warnings.join()).toMatch(warning);
});

test.each([
  [{ where: ["a"] }, /COLUMN=VALUE/],
  [{ where: ["whoo=A"] }, /no column "whoo"/],
  [{ top: 0 }, /at least 1/],
  [{ minWeight: "-1" }, /--min-weight.*negative/],
  [{ matrix: true, total: undefined, top: 2 }, /not for a matrix/],
])("refuses %j", async (options, message) => {
  await expect(imported(report("A,x,p,1,1"), { ...SPEND, ...options })).rejects.toThrow(message);
});

test("the command takes the options that shape a table", () => {
  const columns = "import - --no-header --fill-down --bidder #1 --attributes #2 --weight #3 --total #4";
  const shaping = "--where #2!=z --where #3>1 --top 1 --min-weight 5";
  const input = "A,x,10,20\n,y,4,4\n,z,99,1\nB,w,6,18\n,x,1,1";
  const { items, values, source } = dsp(`${columns} ${shaping}`.split(" "), { input }).json();
  expect({ items, values }).toEqual({
    items: ["Other", "x"],
    values: [
      [0, 2],
      [3, 0],
    ],
  });
  expect(source).toMatchObject({ where: ["#2!=z", "#3>1"], top: 1, minWeight: 5, totalWeight: 20 });
});
