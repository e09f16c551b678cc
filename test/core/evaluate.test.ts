import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Rational, sumOf } from "../../src/core/rational.js";
import { bounds, equilibria, evaluate, generate, mis, shapley, solve, verify } from "../../src/index.js";
import { anyInstance } from "../support/arbitraries.js";
import { VISITORS, dsp, scratch } from "../support/cli.js";
import { blocksOf, jointOf } from "../support/oracle.js";

const visitors = JSON.parse(readFileSync(VISITORS, "utf8"));
const exact = (number) => Rational.parse(String(number));

test("the welfare is the sum of the top bids, and a bidder's surplus that of its leads over the others", () => {
  fc.assert(
    fc.property(anyInstance, (data) => {
      const mass = sumOf(data.prior.map(exact));
      const bid = (row, part) =>
        sumOf(part.map((item) => exact(row[item]).times(exact(data.prior[item])))).dividedBy(mass);
      const auctions = jointOf(
        data,
        data.mediators.map((mediator) => blocksOf(data, mediator)),
      ).map((part) => data.values.map((row) => bid(row, part)));
      const top = (bids) => bids.reduce((a, b) => (b.compare(a) > 0 ? b : a), Rational.ZERO);
      const lead = (bidder) => sumOf(auctions.map((bids) => top(bids).minus(top(bids.toSpliced(bidder, 1)))));
      expect(evaluate(data, "full")).toMatchObject({
        welfare: `${sumOf(auctions.map(top))}`,
        surplus: data.values.map((_, index) => ({
          bidder: `bidder ${index + 1}`,
          surplus: `${lead(index)}`,
        })),
      });
    }),
  );
});

test("a profile may list its mediators in any order, but a certificate may not", async () => {
  const { reports, certificate } = await solve(visitors);
  const reversed = reports.toReversed();
  expect(evaluate(visitors, reversed)).toEqual(evaluate(visitors, reports));
  expect(await shapley(visitors, reversed)).toEqual(await shapley(visitors, reports));
  const file = scratch().write("profile.json", { reports: reversed });
  expect(dsp(["evaluate", VISITORS, "--profile", file, "--json"]).json().revenue).toBe("50");
  expect(verify(visitors, { ...certificate, reports: reversed }).valid).toBe(false);
});

test.each([
  ["gender", /report 2 is that of "gender", who has reported already/],
  ["regoin", /report 2 is that of "regoin", who is not a mediator.*"region"/],
])("a second report by %s is refused", (name, message) => {
  const reports = ["gender", name].map((mediator) => ({ mediator, partition: [visitors.items] }));
  expect(() => evaluate(visitors, reports)).toThrow(message);
});

test("--profile optimal is certified, or else says why it stopped", () => {
  const run = dsp(["evaluate", VISITORS, "--profile", "optimal", "--json"]);
  expect([run.status, run.json()]).toMatchObject([0, { revenue: "50", welfare: "50", status: "certified" }]);
  const grid = scratch().write("grid.json", generate("grid", { shape: [20, 20] }));
  for (const command of ["evaluate", "shapley"]) {
    expect(dsp([command, grid, "--profile", "optimal", "--time-limit", "0"])).toMatchObject({
      status: 3,
      stdout: expect.stringMatching(/^Stopped early: the time limit is reached/),
    });
  }
});

test("a stopped study names its cause, and a complete one has none", async () => {
  const grid = generate("grid", { shape: [12, 12] });
  expect((await equilibria(grid, { timeLimit: 0 })).stoppedBy).toBe("time");
  expect((await equilibria(grid, { signal: AbortSignal.abort() })).stoppedBy).toBe("signal");
  expect((await bounds(grid, { timeLimit: 0 })).stoppedBy).toBe("time");
  const ring = { nodes: 30, edges: Array.from({ length: 30 }, (_, node) => [node, (node + 1) % 30]) };
  expect((await mis(ring, { signal: AbortSignal.abort() })).stoppedBy).toBe("signal");
  for (const complete of [equilibria(visitors), bounds(visitors), mis({ nodes: 2, edges: [] })])
    expect(await complete).not.toHaveProperty("stoppedBy");
});
