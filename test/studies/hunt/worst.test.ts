// The kept instances have the ratios and sizes that the docs give them.
import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { Rational } from "../../../src/core/rational.js";
import { approximate, equilibria, generate } from "../../../src/index.js";
import { projectPath } from "../../support/cli.js";
import { jointOf, naiveOptimum } from "../../support/oracle.js";
import { truePrice } from "./prices.js";

const read = (path) => readFileSync(projectPath(path), "utf8");
const kept = (file) => JSON.parse(read(`instances/worst/${file}.json`));

const ALGORITHMS = [
  ["silent", "silent", "3"],
  ["full", "full", null],
  ["local-experts", "local-experts", "4"],
  ["local-experts-no-ties", "local-experts", "1991/500"],
  ["pairing", "pairing", "2"],
  ["local-search", "local-search", "11/9"],
];
const PRICES = [
  ["anarchy", "anarchy", "3"],
  ["stability", "stability", "24/13"],
  ["stability-grid", "stability", "500/167"],
  ["distribution", "distribution", "4"],
  ["distribution-grid", "distribution", "2"],
];
const CYCLE = ["cycle", "stability", "1250/251"];

test("the docs list every kept instance, with its ratio and sizes", () => {
  const rows = read("docs/approximations.md").matchAll(
    /^\| \[?`([\w-]+)`[^|]*\| (\S+) +\|[^|]*\| (\d+, \d+, \d+) /gm,
  );
  const all = [...ALGORITHMS, ...PRICES, CYCLE];
  const expected = all.map(([file, , ratio]) => {
    const { items, values, mediators } = kept(file);
    return [file, ratio ?? "unbounded", `${items.length}, ${values.length}, ${mediators.length}`];
  });
  expect(Array.from(rows, (row) => row.slice(1)).sort()).toEqual(expected.sort());
  expect(readdirSync(projectPath("instances/worst")).sort()).toEqual(
    all.map(([file]) => `${file}.json`).sort(),
  );
});

test.each(ALGORITHMS)("%s gives %s the ratio %s", async (file, name, ratio) => {
  const { optimum, algorithms } = await approximate(kept(file));
  expect(optimum).toBe(naiveOptimum(kept(file)));
  expect(algorithms).toContainEqual(expect.objectContaining({ name, ratio }));
});

test.each(PRICES)("%s has a price of %s of %s", (file, target, ratio) => {
  expect(truePrice(target, kept(file))).toBe(ratio);
});

test("the kept cycle is the generated one, and has its price", async () => {
  expect(kept("cycle")).toEqual(generate("cycle", { n: 5 }).toJSON());
  expect(await equilibria(kept("cycle"))).toMatchObject({ count: 1, priceOfStability: CYCLE[2] });
});

test.each([
  [1, 2],
  [2, 1000],
  [3, 2],
  [4, 1000],
])(
  "by the definitions, both prices of either cycle of %i with ε = 1/%i are r / (1 + (r − 1)ε)",
  (n, inverse) => {
    const price = Rational.of(n * inverse, inverse + n - 1).toString();
    for (const family of ["cycle", "grid-cycle"]) {
      const data = generate(family, { n, epsilon: `1/${inverse}` }).toJSON();
      expect([truePrice("stability", data), truePrice("anarchy", data)]).toEqual([price, price]);
    }
  },
);

test("the grid cycle is a full grid with one equilibrium", async () => {
  const data = generate("grid-cycle", { n: 5 }).toJSON();
  const partitions = data.mediators.map(({ partition }) => partition);
  expect([...partitions, jointOf(data, partitions)].map(({ length }) => length)).toEqual([5, 5, 25]);
  expect(await equilibria(data)).toMatchObject({ count: 1, priceOfStability: CYCLE[2] });
});

test("the stability family with n = 1 has the price of stability 4/3", () => {
  expect(truePrice("stability", generate("stability", { n: 1 }).toJSON())).toBe("4/3");
});
