import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Rational, formatInstance, generate, tradeoff } from "../../../src/index.js";
import { anyInstance, signalLimits } from "../../support/arbitraries.js";
import { VISITORS, dsp, scratch } from "../../support/cli.js";
import { meets, partitionsOf, restrictedInstances, restrictedOptimum } from "../../support/conditions.js";
import { naiveOptimum, naiveRevenue } from "../../support/oracle.js";
import {
  EARLY,
  LATE,
  LEVEL,
  RIVALS,
  importLog,
  logs,
  revenueOfLog,
  signalsOfReports,
} from "../../support/periods.js";

const compare = (first, second) => Rational.parse(first).compare(Rational.parse(second));
const isNear = (revenue, best) =>
  compare(revenue, `${Rational.parse(best).times(Rational.of(99, 100))}`) >= 0;
const signalsOf = (reports) => Math.max(1, ...reports.map(({ partition }) => partition.length));

test("every step is the optimum of brute force, and the simplest is the first within 1 %", async () => {
  await fc.assert(
    fc.asyncProperty(anyInstance, fc.oneof(fc.constant({}), signalLimits), async (data, limits) => {
      const { steps, best, simplest, advice, complete } = await tradeoff(data, limits);
      expect([best.revenue, complete]).toEqual([naiveOptimum(data, limits), true]);
      steps.forEach(({ reports, ...step }, index) => {
        const optimum = naiveOptimum(data, { ...limits, maxSignals: index + 1 });
        expect(step).toEqual({
          maxSignals: index + 1,
          status: "certified",
          revenue: optimum,
          upperBound: optimum,
        });
        expect(naiveRevenue(data, reports)).toBe(optimum);
        expect(signalsOf(reports)).toBeLessThanOrEqual(index + 1);
      });
      expect(simplest).toBe(steps.find(({ revenue }) => isNear(revenue, best.revenue)).maxSignals);
      expect(isNear(naiveRevenue(data, advice.reports), best.revenue)).toBe(true);
      expect(signalsOf(advice.reports)).toBeLessThanOrEqual(limits.maxSignals ?? Infinity);
    }),
    { numRuns: 60 },
  );
});

test("under conditions, the steps are those of brute force, and the advice meets them", async () => {
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(restrictedInstances(), async ([data, options]) => {
      const result = await tradeoff(data, options);
      const optimum = restrictedOptimum(data, options);
      seen.add(result.status ?? result.allowed.join());
      if (optimum === undefined) return void expect(result.status).toBe("infeasible");
      const { steps, best, advice, allowed } = result;
      expect(best.revenue).toBe(optimum);
      for (let maxSignals = 1; maxSignals <= steps.at(-1).maxSignals; maxSignals++) {
        const step = steps.find((each) => each.maxSignals === maxSignals);
        expect(step?.revenue).toBe(restrictedOptimum(data, { ...options, maxSignals }));
      }
      for (const { reports } of [advice, ...steps])
        expect(meets(data, options, partitionsOf(reports))).toBe(true);
      expect(isNear(naiveRevenue(data, advice.reports), optimum)).toBe(true);
      const silent = restrictedOptimum(data, { ...options, maxSignals: 1 });
      expect(allowed.includes("silent") ? result.silent : undefined).toBe(silent);
      expect(result.negligible).toBe(allowed.some((kind) => isNear(result[kind], optimum)));
    }),
    { numRuns: 80 },
  );
  expect([...seen]).toEqual(expect.arrayContaining(["infeasible", "silent", "full", "silent,full"]));
});

test("on the test period, bidders know the new values of a public attribute too", async () => {
  const later = [...EARLY, ["p", "a", "w", 500, 9], ["q", "a", "w", 500, 2]];
  const { test } = await tradeoff(await importLog(EARLY), {
    test: await importLog(later),
    public: ["device"],
  });
  const hearing = (site) => (attribute, value) => (attribute === "device" ? value : site(value));
  expect(test).toMatchObject({
    silent: revenueOfLog(
      later,
      hearing(() => 1),
    ),
    revenue: revenueOfLog(
      later,
      hearing((value) => value === "c"),
    ),
    notices: [],
  });
});

test("the commands take the conditions, and say why they cannot be met", () => {
  const { write, path } = scratch();
  const rivals = write("rivals.json", RIVALS);
  expect(
    dsp(["tradeoff", rivals, "--apart", "a,b", "--min-share", "30%", "--ranges", "site"]).stdout,
  ).toMatch(/optimum\n2 .*Conditions: "a" and "b" apart.*earn the same as full disclosure/s);
  const conflicting = [rivals, "--public", "site", "--min-share", "40%"];
  for (const run of [
    dsp(["tradeoff", ...conflicting]),
    dsp(["report", ...conflicting, "--out", path("page.html")]),
  ])
    expect(run).toMatchObject({ status: 1, stdout: expect.stringMatching(/^Infeasible.*"site" is public/s) });
  expect(readFileSync(path("page.html"), "utf8")).toMatch(
    /No signals can meet these conditions.*about 33.3%/s,
  );
  expect(dsp(["report", rivals, "--ranges", "sites"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"site"'),
  });
});

test("test revenues are what the second log's rows give, with values that only one period has", async () => {
  const verdicts = new Set();
  await fc.assert(
    fc.asyncProperty(logs(), logs(["b", "c", "d", "e"], ["x", "y", "w"]), async (first, second) => {
      const result = await tradeoff(await importLog(first), { test: await importLog(second) });
      const earns = ({ reports }) => revenueOfLog(second, signalsOfReports(first, reports));
      const [silent, full] = [() => 1, (_, value) => value].map((signalOf) => revenueOfLog(second, signalOf));
      expect(result.steps.map(({ testRevenue }) => testRevenue)).toEqual(result.steps.map(earns));
      expect(result.test).toMatchObject({ revenue: earns(result.best), silent, full });

      const gains = [result.silent, result.full].every((base) => compare(result.best.revenue, base) > 0);
      const holds = [silent, full].every((base) => compare(result.test.revenue, base) > 0);
      expect(result.test.verdict === "fails").toBe(gains && !holds);
      if (gains && !holds) expect(result.advice.sawTest).toBe(true);
      const rivals = [silent, full, ...(result.advice.sawTest ? result.steps.map(earns) : [])];
      for (const rival of rivals) expect(isNear(result.advice.testRevenue, rival)).toBe(true);
      if (result.advice.sawTest && result.advice.kind === "merged")
        for (const base of [silent, full]) expect(isNear(base, result.advice.testRevenue)).toBe(false);
      verdicts.add(result.test.verdict);
    }),
    { numRuns: 60 },
  );
  expect([...verdicts]).toEqual(expect.arrayContaining(["holds", "fails"]));
});

test("a gain of which little is left is said to shrink", async () => {
  const later = [...EARLY, ["r", "c", "x", 50_000, 100], ["s", "c", "x", 50_000, 100]];
  expect((await tradeoff(await importLog(EARLY), { test: await importLog(later) })).test.verdict).toBe(
    "shrinks",
  );
});

test("a gain is measured against the plain choices that the limits allow", async () => {
  const path = scratch().write("rivals.json", RIVALS);
  const result = dsp(["tradeoff", path, "--max-signals", "2", "--json"]).json();
  expect(result).toMatchObject({ silent: "2", full: "6", allowed: ["silent"], negligible: false });
  expect(dsp(["tradeoff", path, "--max-signals", "2"]).stdout).toMatch(
    /full disclosure.*not allowed.*earn 100 % more than silence\.\n/s,
  );
  expect((await tradeoff(RIVALS, { maxSignals: 2, test: RIVALS })).test).toMatchObject({
    verdict: "holds",
    repeatsFirst: true,
  });
});

test("signals that lead a plain choice by next to nothing are not advised", async () => {
  const { advice, test } = await tradeoff(await importLog(EARLY), { test: await importLog(LEVEL) });
  expect([test.verdict, advice.kind, advice.sawTest]).toEqual(["shrinks", "silent", true]);
});

test("a run that is cut short keeps revenues and bounds in order", async () => {
  const instance = generate("grid", { shape: [30, 30] });
  const { steps, best, complete } = await tradeoff(instance, { timeLimit: 2 });
  expect([complete, steps[0].status, best.status]).toEqual([false, "certified", "bounded"]);
  [...steps, best].forEach((step, index, all) => {
    const before = all[index - 1] ?? step;
    expect(
      Math.min(compare(step.revenue, before.revenue), compare(step.upperBound, before.upperBound)),
    ).toBeGreaterThanOrEqual(0);
    expect(compare(step.upperBound, step.revenue)).toBeGreaterThanOrEqual(0);
  });
  expect((await tradeoff(instance, { signal: AbortSignal.abort() })).steps).toMatchObject([
    { status: "certified" },
  ]);
});

test("a test period with other attributes is refused", async () => {
  const first = await importLog(EARLY);
  await expect(tradeoff(first, { test: await importLog(LATE, { attributes: ["site"] }) })).rejects.toThrow(
    /same --attributes/,
  );
  await expect(
    tradeoff(first, { test: await importLog(LATE, { attributes: ["site", "who"], bidder: "device" }) }),
  ).rejects.toThrow(/the test period: there is no mediator "device"/);
});

test("the command says that a gain does not hold, and saves the advice", async () => {
  const { write, path } = scratch();
  const [early, late] = [
    write("early.json", formatInstance(await importLog(EARLY))),
    write("late.json", formatInstance(await importLog(LATE))),
  ];
  const { status, stdout } = dsp(["tradeoff", early, "--test", late, "--signals", path("advice.csv")]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/per thousand impressions.*\n2 +3 +100 % +3 +certified\n/s);
  expect(stdout).toMatch(
    /does not hold.*33.3 % less than full disclosure.\nAdvice: full disclosure.*seen the test data/,
  );
  expect(dsp(["evaluate", late, "--profile", path("advice.csv"), "--json"]).json().revenue).toBe("9/2000");
  expect(dsp(["tradeoff", early, "--test", late, "--signals", late]).stderr).toMatch(
    /names the input itself/,
  );
  expect(
    dsp(["tradeoff", VISITORS, "--json"])
      .json()
      .steps.map(({ revenue }) => revenue),
  ).toEqual(["25", "50"]);
  const hard = write("hard.json", generate("grid", { shape: [30, 30] }));
  expect(dsp(["tradeoff", hard, "--time-limit", "0"]).status).toBe(3);
});
