import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { formatInstance, generate, reportPage, solve, verify } from "../../src/index.js";
import { name } from "../../src/report/markup.js";
import { anyInstance, signalLimits } from "../support/arbitraries.js";
import { dsp, scratch } from "../support/cli.js";
import { meets, partitionsOf, restrictedInstances, restrictedOptimum } from "../support/conditions.js";
import { naiveOptimum } from "../support/oracle.js";
import {
  EARLY,
  LATE,
  LEVEL,
  RIVALS,
  importLog,
  logs,
  revenueOfLog,
  signalsOfReports,
} from "../support/periods.js";

const textOf = (html) => html.replace(/<style>.*<\/style>|<[^>]*>/gs, "").replace(/\s+/g, " ");
const pageOf = async (rows, options, importOptions) =>
  textOf((await reportPage(await importLog(rows, importOptions), options)).html);
const BROKEN = /NaN|undefined|Infinity|null|false|\[object/;

test("an imported table's page has one unit, the gain in money, the shares and the source", async () => {
  const text = await pageOf(EARLY, {}, { file: "june.csv", where: ["impressions>0"] });
  for (const sentence of [
    "The best signals earn 3 per thousand impressions: 50% more than silence, and 200% more than full disclosure.",
    "Send 2 signals for site, and nothing for the other mediator.",
    "50% more than silence, or 4 in spend over 4,000 impressions, which really earned 20.",
    "Not tested on another period",
    "From june.csv where impressions&#62;0. Columns: bidders who; attributes site, device; totals spend; weights impressions.",
    "Signal 1 50% of traffic, 67% of revenue",
    "p wins and pays 4;",
    "Together the mediators get 1,",
  ])
    expect(text).toContain(sentence);
  expect(text).not.toMatch(/0\.00\d/);
});

test("prices per thousand come to the same money as totals", async () => {
  const data = (await importLog(EARLY, { total: undefined, value: "spend" })).toJSON();
  const columns = { ...data.source.columns, value: "Avg. CPM" };
  const text = textOf(
    (await reportPage({ ...data, source: { ...data.source, columns, currency: "EUR" } })).html,
  );
  expect(text).toContain("earn 3 EUR per thousand impressions");
  expect(text).toContain("4 EUR over 4,000 impressions, which really earned 20 EUR");
});

test("the headline says whether the gain holds, and what does best if not", async () => {
  const dearer = EARLY.map((row) => row.with(4, 2 * row[4]));
  expect(await pageOf(EARLY, { test: await importLog(dearer) })).toMatch(
    /The gain holds.*chosen without the test period/,
  );
  const twice = await pageOf(EARLY, { test: await importLog([...EARLY, ...EARLY]) });
  expect(twice).toContain("The test period holds the same data as the first, so it tests nothing.");
  expect(twice).not.toContain("The gain holds");
  expect(await pageOf(EARLY, { test: await importLog(LATE) })).toMatch(
    /The gain does not hold.*33.3% less than full disclosure. There, full disclosure does best: a choice that has itself seen the test data.*Tell bidders everything/,
  );
  expect(await pageOf(EARLY, { test: await importLog([...LATE, ["p", "new", "x", 4000, 1]]) })).toMatch(
    /periods differ: at least 50%/,
  );
});

test("a negligible lead on the test period is neither advised nor stressed", async () => {
  const { html } = await reportPage(await importLog(EARLY), { test: await importLog(LEVEL) });
  expect(html).toContain("<strong>Tell bidders nothing.</strong>");
  expect(textOf(html)).toContain("on the test period ≈ 0.0666% more than silence");
  expect(html).not.toMatch(/<strong><span class="number">≈.0\.0666%/);
});

test("under a limit, no gain is measured against full disclosure", async () => {
  const dearer = { ...RIVALS, values: RIVALS.values.map((row) => row.map((value) => 2 * value)) };
  for (const test of [undefined, dearer]) {
    const text = textOf((await reportPage(RIVALS, { maxSignals: 2, test })).html);
    expect(text).toContain("100% more than silence");
    expect(text).not.toMatch(/than full disclosure|No gain|negligible/);
  }
});

test("any two periods get a whole page, and the test revenue that the rows give", async () => {
  await fc.assert(
    fc.asyncProperty(logs(), logs(["b", "c", "e"], ["x", "w"]), async (first, second) => {
      const instance = await importLog(first);
      const { html, test } = await reportPage(instance, { test: await importLog(second) });
      const signals = [
        signalsOfReports(first, (await solve(instance)).reports),
        () => 1,
        (_, value) => value,
      ];
      const [revenue, silent, full] = signals.map((signalOf) => revenueOfLog(second, signalOf));
      expect(test).toEqual({ revenue, silent, full });
      expect(html).not.toMatch(BROKEN);
    }),
    { numRuns: 25 },
  );
});

test("the page keeps within the limits", async () => {
  await fc.assert(
    fc.asyncProperty(anyInstance, signalLimits, async (data, limits) => {
      const { revenue, advice, html } = await reportPage(data, limits);
      expect(revenue).toBe(naiveOptimum(data, limits));
      const sizes = advice.map(({ partition }) => partition.length);
      expect(Math.max(...sizes)).toBeLessThanOrEqual(limits.maxSignals ?? Infinity);
      expect(sizes.filter((size) => size > 1).length).toBeLessThanOrEqual(limits.maxSpeakers ?? Infinity);
      expect(html).not.toMatch(BROKEN);
    }),
    { numRuns: 25 },
  );
});

test("the page meets the conditions, or says that nothing does", async () => {
  await fc.assert(
    fc.asyncProperty(restrictedInstances(), fc.boolean(), async ([data, options], isTested) => {
      const later = isTested ? { ...data, values: data.values.map((row) => row.toReversed()) } : undefined;
      const { html, revenue, advice, certificate } = await reportPage(data, { ...options, test: later });
      expect(revenue).toBe(restrictedOptimum(data, options));
      expect(html).not.toMatch(BROKEN);
      if (revenue === undefined) return void expect(html).toContain("No signals can meet");
      expect(meets(data, options, partitionsOf(advice))).toBe(true);
      expect(verify(data, certificate)).toMatchObject({ valid: true, revenue });
      if (restrictedOptimum(data, { ...options, maxSignals: 1 }) === undefined)
        expect(textOf(html)).not.toMatch(/(than|as|over) silence/);
    }),
    { numRuns: 40 },
  );
});

test("with no plain choice allowed, the page claims no gain", async () => {
  const text = textOf((await reportPage(RIVALS, { apart: [["a", "b"]], maxSignals: 2 })).html);
  expect(text).toMatch(/Proved optimal under the conditions.*Send 2 signals.*there is no gain to measure/);
  expect(text).toContain("Bidders must be able to tell “a” from “b”.");
});

test("a negligible gain is called so, and the heaviest signal comes first", async () => {
  const rows = [...EARLY, ["p", "z", "x", 5e6, 1e4], ["q", "z", "x", 5e6, 1e4]];
  const text = await pageOf(rows);
  expect(text).toMatch(/The gain is negligible.*Tell bidders nothing/);
  expect(text).toMatch(/Signal 1 &#62;99% of traffic, &#62;99% of revenuez/);
});

test("a payment far below the others is about 0, and not a run of zeros", async () => {
  const values = [
    [3, 0, 0],
    [0, 0.000003, 0],
    [0, 0, 6],
  ].flatMap((row) => [row, row]);
  const mediators = ["a", "b"].map((item) => ({ name: item, expert: [item] }));
  const { html } = await reportPage({ items: ["a", "b", "c"], values, mediators });
  expect(textOf(html)).toMatch(/Payment a 1 b ≈ 0 Together the mediators get ≈ 1,/);
});

test("no rows, too few rows and a value of 0 look different", async () => {
  const rows = [...EARLY, ["q", "a", "x", 500, 0], ["r", "a", "x", 5, 1]];
  const { html } = await reportPage(await importLog(rows, { minWeight: 10 }));
  const row = /<bdi>a \/ x<.*/.exec(html)[0];
  expect(Array.from(row.matchAll(/<td class="s\d[^>]*>([^<]*)/g), ([, cell]) => cell)).toEqual([
    "8",
    "0",
    "×",
    "·",
  ]);
});

test("thin data is warned of only where it sets the price", async () => {
  const market = (spend) => [
    ["p", "a", "x", 5000, 40],
    ["q", "a", "x", 5000, 20],
    ["rare", "a", "x", 10, spend],
  ];
  expect(await pageOf(market(0.06))).toMatch(
    /Thin data sets the price of 100% of the traffic, through bidders such as “rare”/,
  );
  expect(await pageOf(market(0.01))).not.toContain("Thin data");
});

test("a page for a reader with no command line names no command or flag", async () => {
  const thin = await importLog([
    ["p", "a", "x", 5000, 40],
    ["q", "a", "x", 5000, 20],
    ["rare", "a", "x", 10, 0.06],
  ]);
  const cases = [
    [thin, {}, /--min-weight.*--test|--test.*--min-weight/s],
    [generate("stability"), {}, /--share.*dsp equilibria.*dsp verify/s],
    [generate("grid", { shape: [30, 30] }), { timeLimit: 0.001 }, /dsp tradeoff.*--time-limit/s],
  ];
  for (const [instance, options, hints] of cases) {
    expect((await reportPage(instance, options)).html).toMatch(hints);
    const { html } = await reportPage(instance, { ...options, commands: false });
    expect(html).not.toMatch(/<code>(--|dsp)|false/);
  }
});

test("long names that differ anywhere stay distinct when cut", () => {
  const shown = [0, 130, 200, 399].map(
    (place) => name(`${"😀".repeat(place)}x${"😀".repeat(400 - place)}`).source,
  );
  expect(new Set(shown).size).toBe(4);
  for (const text of shown) expect(text).toMatch(/^<bdi>[^\\]{150,160}<\/bdi>$/);
});

test("the command takes a test period, saves the advice, and is content with its gap", async () => {
  const { write, path } = scratch();
  const [early, late] = [
    write("early.json", formatInstance(await importLog(EARLY))),
    write("late.json", formatInstance(await importLog(LATE))),
  ];
  const out = ["--out", path("page.html"), "--json"];
  expect(dsp(["report", early, "--test", late, "--signals", path("advice.csv"), ...out]).json().test).toEqual(
    {
      revenue: "3/1000",
      silent: "11/4000",
      full: "9/2000",
    },
  );
  expect(readFileSync(path("advice.csv"), "utf8")).toBe(
    "mediator,value,signal\nsite,c,1\nsite,a,2\nsite,b,3\ndevice,x,1\n",
  );
  const run = dsp([
    "report",
    write("hard.json", generate("grid", { shape: [30, 30] })),
    "--gap",
    "90%",
    ...out,
  ]);
  expect([run.status, run.json().status]).toEqual([0, "bounded"]);
});
