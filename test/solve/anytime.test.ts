// Runs that cannot finish. Nothing here is held to a time, only to what the answer must satisfy.
import { expect, test } from "vitest";
import { Rational, evaluate, generate, solve, verify } from "../../src/index.js";

const exact = (figure) => Rational.parse(figure);
const isAtMost = (one, other) => exact(one).compare(exact(other)) <= 0;

test.each([{}, { maxSignals: 2 }, { maxSignals: 3 }, { maxSpeakers: 1 }])(
  "a long attribute beside a short one comes within 3 % under %j, with a bound that only falls",
  async (limits) => {
    const instance = generate("report", { shape: [30, 5], bidders: 5, seed: 2 });
    const seen = [];
    const solution = await solve(instance, {
      ...limits,
      gap: "3%",
      onProgress: (progress) => seen.push(progress),
    });
    expect(["gap", "proof"]).toContain(solution.stoppedBy);
    expect(verify(instance, JSON.parse(JSON.stringify(solution.certificate))).valid).toBe(true);
    expect(
      seen.filter((now, index) => index > 0 && !isAtMost(now.upperBound, seen[index - 1].upperBound)),
    ).toEqual([]);
    expect(isAtMost(seen[0].upperBound, solution.upperBound)).toBe(false);
  },
);

test("thousands of blocks of one mediator come within a thousandth", async () => {
  const instance = generate("report", { shape: [3000], bidders: 4, seed: 2 });
  const solution = await solve(instance, { gap: 0.001 });
  expect(["gap", "proof"]).toContain(solution.stoppedBy);
  expect(solution.reports[0].partition.length).toBeLessThanOrEqual(6);
  expect(verify(instance, solution.certificate).valid).toBe(true);
});

test("a run that ends at its gap gives the same answer at any number of threads", async () => {
  const instance = generate("report", { shape: [40, 4], bidders: 6, seed: 3 });
  const [one, two] = [
    await solve(instance, { gap: "2%", threads: 1 }),
    await solve(instance, { gap: "2%", threads: 2 }),
  ];
  expect(two.certificate).toEqual(one.certificate);
});

test("even a run with no time earns as much as silence and full disclosure", async () => {
  for (const bidders of [3, 30]) {
    const instance = generate("report", { shape: [40, 30], bidders });
    const { revenue } = await solve(instance, { timeLimit: 0 });
    for (const profile of ["silent", "full"])
      expect(isAtMost(evaluate(instance, profile).revenue, revenue)).toBe(true);
  }
});
