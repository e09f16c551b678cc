import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError, Rational, batch, formatSignalTable, generate, solve, verify } from "../../src/index.js";
import { showPercent } from "../../src/cli/output.js";
import { linesOf, workspace } from "../batch/support.js";
import { anyInstance } from "../support/arbitraries.js";
import { VISITORS, dsp, scratch } from "../support/cli.js";
import { naiveOptimum } from "../support/oracle.js";

const exact = Rational.parse;
const WIDE = generate("grid", { shape: [9, 9], bidders: 6 });

test.each(["auto", "search", "price", "ilp"])("%s ends within the gap, around the optimum", (engine) =>
  fc.assert(
    fc.asyncProperty(anyInstance, fc.constantFrom("1/1000", "1/10", "9/10"), async (data, gap) => {
      const solution = await solve(data, { engine, gap });
      const [revenue, bound, optimum] = [solution.revenue, solution.upperBound, naiveOptimum(data)].map(
        (figure) => exact(figure),
      );
      expect([revenue.compare(optimum), optimum.compare(bound)]).not.toContain(1);
      expect(exact(solution.gap).times(bound)).toEqual(bound.minus(revenue));
      expect(exact(solution.gap).compare(exact(gap))).toBeLessThanOrEqual(0);
      expect(solution.stoppedBy).toBe(revenue.equals(bound) ? "proof" : "gap");
      expect(verify(data, solution.certificate).valid).toBe(true);
    }),
    { numRuns: engine === "ilp" ? 30 : 150 },
  ),
);

test("a run says what stopped it", async () => {
  expect(await solve(WIDE, { timeLimit: 0 })).toMatchObject({ status: "bounded", stoppedBy: "time" });
  expect(await solve(WIDE, { signal: AbortSignal.abort() })).toMatchObject({ stoppedBy: "signal" });
});

test.each([1, -0.1, "100%", "a", "", NaN, [0.1]])("the gap %j is refused", (gap) =>
  expect(solve(WIDE, { gap })).rejects.toThrow(/gap must be a share below 1/),
);

test("a run that is given no time returns its start, which must be within the limits", async () => {
  const grid = generate("grid", { shape: [8, 8], bidders: 6 });
  const best = await solve(grid);
  expect((await solve(grid, { timeLimit: 0 })).revenue).not.toBe(best.revenue);
  expect((await solve(grid, { start: best.reports, timeLimit: 0 })).revenue).toBe(best.revenue);
  await expect(solve(WIDE, { start: "full", maxSignals: 2 })).rejects.toThrow(InputError);
});

test("the command exits with 0 at its gap, and starts from a saved answer", () => {
  const { write } = scratch();
  const file = write("wide.json", WIDE.toJSON());
  const first = dsp(["solve", file, "--gap", "50%", "--json"]);
  expect([first.status, first.json().status, first.json().stoppedBy]).toEqual([0, "bounded", "gap"]);
  const again = dsp(["solve", file, "--start", write("a.json", first.stdout), "--time-limit", "0", "--json"]);
  expect([again.status, again.json().revenue]).toEqual([3, first.json().revenue]);
  expect(dsp(["solve", VISITORS, "--gap", "5"])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/share below 1/),
  });
});

test("a tiny gap is not shown as none", () => {
  const shown = ["0", "1/30000000", "1/1000", "1/3", "1e-400"].map((share) => showPercent(exact(share)));
  expect(shown).toEqual(["0 %", "≈ 0.0000033 %", "≈ 0.10 %", "≈ 33.33 %", "≈ 0 %, but not quite"]);
});

test("a batch keeps lines that are within the gap, and solves the others again", async () => {
  const { inputs, out } = workspace(1, () => WIDE.toJSON());
  expect(await batch([inputs], { out, gap: 0.5 })).toMatchObject({ bounded: 1, withinGap: 1 });
  const [line] = linesOf(out);
  expect(line).toMatchObject({ stoppedBy: "gap", request: { gap: "1/2" } });
  const again = dsp(["batch", inputs, "--out", out, "--gap", line.gap, "--json"]);
  expect([again.status, again.json().kept]).toEqual([0, 1]);
  expect(await batch([inputs], { out, timeLimit: 0 })).toMatchObject({ kept: 0 });
});

test("a batch starts every instance from a signal table or from reports", async () => {
  const instance = generate("report", { shape: [20, 6], bidders: 4 });
  const best = await solve(instance, { gap: "5%" });
  expect((await solve(instance, { timeLimit: 0 })).revenue).not.toBe(best.revenue);
  const { inputs, out, write } = workspace(1, () => instance.toJSON());
  const misfit = write("misfit.json", { reports: [] });
  expect(dsp(["batch", inputs, "--out", out, "--start", misfit]).status).toBe(2);
  for (const start of [write("a.csv", formatSignalTable(instance, best.reports)), write("a.json", best)]) {
    const run = dsp(["batch", inputs, "--out", out, "--start", start, "--time-limit", "0", "--json"]);
    expect(run.json()).toMatchObject({ kept: 0, bounded: 1 });
    expect(linesOf(out)).toMatchObject([
      { revenue: best.revenue, request: { start: expect.stringMatching(/^\w{64}$/) } },
    ]);
  }
});
