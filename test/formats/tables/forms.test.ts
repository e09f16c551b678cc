import { readFileSync, readdirSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../../src/core/errors.js";
import { Rational } from "../../../src/core/rational.js";
import { importTable } from "../../../src/formats/tables/index.js";
import { projectPath } from "../../support/cli.js";
import { SPEND, imported, report } from "./support.js";

const FOLDER = projectPath("test/data/import");
const FILES = readdirSync(FOLDER).map((name) => [name, readFileSync(`${FOLDER}/${name}`)]);
const COLUMNS = {
  bidder: "Advertiser",
  attributes: ["Region", "Device"],
  total: "Spend",
  weight: "Impressions",
};

test.each(FILES)("%s gives the instance worked out by the rule", async (_, bytes) => {
  const { source, ...instance } = (await importTable(bytes, COLUMNS)).instance.toJSON();
  expect(source).toMatchObject({ columns: COLUMNS, totalWeight: 5900 });
  expect(instance).toEqual({
    format: "dsp-instance/1",
    items: ["North / Mobile", "South / #N/A", "South / Mobile"],
    bidders: ["Café – Lune", "Total Wine"],
    prior: [3000, 2500, 400],
    values: [
      [1, 0, "49/1200"],
      ["1/10000", "2/5", 0],
    ],
    mediators: [
      { name: "Region", partition: [["North / Mobile"], ["South / #N/A", "South / Mobile"]] },
      { name: "Device", partition: [["North / Mobile", "South / Mobile"], ["South / #N/A"]] },
    ],
  });
});

test("a damaged file gives an instance or an InputError", async () => {
  const edits = fc.array(
    fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('",;.\r\n-e0')))),
  );
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...FILES), edits, fc.boolean(), async ([, bytes], changes, matrix) => {
      const copy = Buffer.from(bytes);
      for (const [position, byte] of changes) copy[position % copy.length] = byte;
      const outcome = await importTable(copy, matrix ? { matrix } : COLUMNS).catch((error) => error);
      if (outcome instanceof Error && !(outcome instanceof InputError)) throw outcome;
      outcomes.add(outcome instanceof InputError);
    }),
    { numRuns: 600 },
  );
  expect(outcomes.size).toBe(2);
});

describe("the rule", () => {
  const name = fc.constantFrom("__proto__", "1", "01", "a,b", 'say "x"', "two\nlines", "Total Wine", "#N/A");
  const decimal = fc.tuple(fc.bigInt(0n, 10n ** 22n), fc.nat(99)).map((parts) => parts.join("."));
  const row = fc.record({
    who: name,
    a: name,
    b: name,
    n: fc.constantFrom("0", "1", "7", "0.5"),
    x: decimal,
  });
  const sum = (numbers) => numbers.reduce((total, number) => total.plus(number), Rational.ZERO);

  test.each(["value", "total"])("holds exactly under --%s", async (mode) => {
    const tables = fc
      .array(row, { minLength: 1, maxLength: 40, size: "max" })
      .filter((rows) => rows.some(({ n }) => n !== "0"));
    await fc.assert(
      fc.asyncProperty(tables, async (rows) => {
        const lines = rows.map((cells) =>
          Object.values(cells)
            .map((cell) => `"${cell.replaceAll('"', '""')}"`)
            .join(),
        );
        const { instance } = await importTable(report(...lines), {
          ...SPEND,
          total: undefined,
          [mode]: "spend",
        });
        const used = rows
          .filter(({ n }) => n !== "0")
          .map(({ who, a, b, n, x }) => ({
            who,
            item: `${a} / ${b}`,
            n: Rational.parse(n),
            x: Rational.parse(x),
          }));
        expect(new Set(instance.items)).toEqual(new Set(used.map(({ item }) => item)));
        expect(new Set(instance.bidders)).toEqual(new Set(used.map(({ who }) => who)));
        instance.items.forEach((item, column) => {
          const ofItem = used.filter((row) => row.item === item);
          expect(instance.prior[column]).toEqual(sum(ofItem.map(({ n }) => n)));
          instance.bidders.forEach((bidder, index) => {
            const own = ofItem.filter(({ who }) => who === bidder);
            const total = sum(own.map(({ n, x }) => (mode === "value" ? n.times(x) : x)));
            expect(instance.values[index][column]).toEqual(
              own.length ? total.dividedBy(sum(own.map(({ n }) => n))) : Rational.ZERO,
            );
          });
        });
      }),
      { numRuns: 60 },
    );
  });

  test("weighs each row 1 without a weight, and leaves a missing value out of the mean", async () => {
    const { prior, values } = await imported("who,a,bid\nA,x,1\nA,x,2\nA,x, --\nB,y,n/a", {
      bidder: "who",
      attributes: ["a"],
      value: "bid",
      missing: ["n/a"],
    });
    expect({ prior, values }).toEqual({
      prior: [3, 1],
      values: [
        ["3/2", 0],
        [0, 0],
      ],
    });
  });

  test("keeps apart items whose joined names are the same", async () => {
    const { items } = await imported(report("A,p / q,r,1,1", "A,p,q / r,1,1", "A,s / t,u,1,1"), SPEND);
    expect(items).toEqual(['"p" / "q / r"', '"p / q" / "r"', "s / t / u"]);
  });

  test("points out names that differ only in case", async () => {
    const { summary } = await imported(report("A,North,x,1,1", "B,north,x,1,1"), SPEND);
    expect(summary.warnings).toEqual([
      '"a" has both "North" and "north", which are read as different values',
    ]);
  });

  test("rounds only when asked", async () => {
    const table = report("A,p,x,3,2", "A,q,x,1,12350", "A,r,x,1,0.0009996", "A,s,x,1,100");
    expect((await imported(table, { ...SPEND, round: 3 })).values).toEqual([
      ["667/1000", 12400, "1/1000", 100],
    ]);
  });

  test("warns of exact values that are too unwieldy to solve", async () => {
    const rows = Array.from({ length: 400 }, (_, index) => `A,${index},x,${10n ** 600n + BigInt(index)},1`);
    expect((await imported(report(...rows), SPEND)).summary.warnings.join()).toMatch(/--round 9/);
    expect((await imported(report(...rows), { ...SPEND, round: 9 })).summary.warnings.join()).not.toMatch(
      /unwieldy/,
    );
  });
});
