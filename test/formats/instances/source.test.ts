import { expect, test } from "vitest";
import { Instance, formatInstance, importTable, parseInstance, solve, verify } from "../../../src/index.js";

const TABLE = "who,a,n,spend\nA,x,10,€1.50\nA,x,2.5,€1\nB,x,30,€4\nB,y,5,€0\nB,z,0,€9";
const COLUMNS = { bidder: "who", attributes: ["a"], total: "spend", weight: "n" };
const importFacts = async (options) => (await importTable(TABLE, options)).instance;

test("the facts about the source survive writing and reading", async () => {
  const instance = await importFacts({ ...COLUMNS, file: "june.csv" });
  expect(parseInstance(formatInstance(instance)).toJSON().source).toEqual({
    file: "june.csv",
    columns: COLUMNS,
    currency: "€",
    totalWeight: "95/2",
    revenue: "13/2",
    weights: [["25/2", 0], [30, 5]],
  });
});

test("under --value, the revenue is the sum of values times weights", async () => {
  const { source } = await importFacts({ ...COLUMNS, total: undefined, value: "spend" });
  expect(source.revenue.toString()).toBe("275/2");
});

test("a proof is the same with the facts and without them", async () => {
  const instance = await importFacts(COLUMNS);
  const bare = { ...instance.toJSON(), source: undefined };
  const { certificate } = await solve(instance);
  expect((await solve(bare)).certificate).toEqual(certificate);
  expect(await verify(bare, certificate)).toMatchObject({ valid: true });
});

test.each([
  [{ weights: [[1, 1]] }, /"weights" of "source" has 1 rows, but there are 2 bidders/],
  [{ weights: [[1, 1], [1]] }, /row 2 has 1 numbers/],
  [{ revenue: -1 }, /"revenue" of "source".*negative/],
  [{ curency: "€" }, /did you mean "currency"/],
])("refuses the facts %j", async (source, message) => {
  const data = { ...(await importFacts(COLUMNS)).toJSON(), source };
  expect(() => Instance.from(data)).toThrow(message);
});
