import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Rational, ratio, sumOf } from "../../../src/core/rational.js";
import { approximate, approximateAll, hunt } from "../../../src/index.js";
import { VISITORS, dsp, scratch } from "../../support/cli.js";
import { naiveOptimum, naiveRevenue } from "../../support/oracle.js";

const visitors = JSON.parse(readFileSync(VISITORS, "utf8"));
const tellAll = ({ mediators }) => mediators.map(({ name, partition }) => ({ mediator: name, partition }));
const silence = ({ mediators, items }) =>
  mediators.map(({ name }) => ({ mediator: name, partition: [items] }));
const coin = (data, odds = ["1/2", "1/2"]) => ({
  lottery: [tellAll(data), silence(data)].map((reports, side) => ({ probability: odds[side], reports })),
});

test("a lottery is rated by its exact expected revenue", async () => {
  const comparison = await approximate(visitors, { algorithm: (data) => coin(data, [0.1, "9/10"]) });
  expect(comparison).not.toHaveProperty("inconsistent");
  expect(comparison.algorithms.at(-1)).toMatchObject({
    revenue: "45/2",
    ratio: "20/9",
    reports: silence(visitors),
    lottery: [
      { probability: "1/10", revenue: "0" },
      { probability: "9/10", revenue: "25" },
    ],
  });
});

test("a fair coin is hunted to a finite ratio, which is the true one", async () => {
  const { instance, ...result } = await hunt((data) => coin(data), { steps: 200, items: 4 });
  const draws = [tellAll, silence].map((side) => Rational.parse(naiveRevenue(instance, side(instance))));
  const expected = sumOf(draws).dividedBy(Rational.of(2));
  expect(result).toMatchObject({
    revenue: `${expected}`,
    ratio: `${ratio(Rational.parse(naiveOptimum(instance)), expected)}`,
    lottery: draws.map((revenue) => ({ revenue: `${revenue}` })),
  });
  expect(result.ratio).not.toBe("1");
});

test.each([
  [(data) => coin(data, [1 / 3, 2 / 3]), {}, /add up to 9999999999999999\/1.*"1\/3"/],
  [(data) => coin(data, [-1, 2]), {}, /probability of outcome 1 of the lottery: "-1" is negative/],
  [(data) => coin(data, [1]), {}, /probability of outcome 2 .*not nothing/],
  [() => ({ lottery: [] }), {}, /add up to 0/],
  [() => ({ lottery: [{ probability: 1, reports: null }] }), {}, /outcome 1 .*must be a list/],
  [(data) => ({ ...coin(data), reports: silence(data) }), {}, /not both/],
  [(data) => coin(data), { maxSpeakers: 1 }, /outcome 1 of the lottery: the reports break the limits/],
])("an illegal lottery is refused: %#", async (algorithm, limits, message) => {
  await expect(approximate(visitors, { algorithm, ...limits })).rejects.toThrow(message);
});

test("two ways to write one answer are not two answers, but two draws are", async () => {
  let calls = 0;
  const reordering = (data) => {
    const { lottery } = coin(data);
    return {
      lottery:
        ++calls % 2 ? lottery : lottery.map((o) => ({ ...o, reports: o.reports.toReversed() })).reverse(),
    };
  };
  let tosses = 0;
  const tossing = (data) => (++tosses % 7 ? silence : tellAll)(data);
  const algorithms = [reordering, tossing];
  expect((await approximate(visitors, { algorithms })).inconsistent).toEqual(["custom-2"]);
  expect((await approximateAll([VISITORS], { algorithms })).inconsistent).toEqual(["custom-2"]);
});

test.each([
  ["approx", VISITORS],
  ["hunt", "--steps", "50"],
])("%s points a program that tosses a coin to the lottery", (...args) => {
  const program = scratch().write(
    "toss.cjs",
    `let tosses = 0;
    require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
      console.log(JSON.stringify((++tosses % 2 ? ${tellAll} : ${silence})(JSON.parse(line))));
    });`,
  );
  const run = dsp([...args, "--command", `"${process.execPath}" "${program}"`, "--json"]);
  expect([run.status, run.json().inconsistent]).toEqual([0, ["custom"]]);
  expect(run.stderr).toMatch(/"custom" answered the same instance in two ways.*"lottery"/);
});

test("a program that answers once and ends is still rated", async () => {
  const command = `read line; echo '${JSON.stringify(silence(visitors))}'`;
  const { algorithms, inconsistent } = await approximate(visitors, { algorithm: { command } });
  expect([algorithms.at(-1).revenue, inconsistent]).toEqual(["25", undefined]);
});
