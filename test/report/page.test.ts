import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Rational } from "../../src/core/rational.js";
import { verify } from "../../src/proof/certificate.js";
import { generate } from "../../src/studies/generate/index.js";
import { reportPage } from "../../src/report/index.js";
import { anyInstance } from "../support/arbitraries.js";
import { VISITORS, dsp, scratch } from "../support/cli.js";
import { naiveOptimum, naiveRevenue } from "../support/oracle.js";

const textOf = (html) => html.replace(/<style>.*<\/style>|<[^>]*>/gs, "").replace(/\s+/g, " ");
const names = (length, prefix) => Array.from({ length }, (_, index) => `${prefix}${index}`);

test("any instance gets a page with its optimum and each item once, the same every time", async () => {
  await fc.assert(
    fc.asyncProperty(anyInstance, async (data) => {
      const { html, advice, certificate, ...outcome } = await reportPage(data);
      const optimum = naiveOptimum(data);
      expect(outcome).toEqual({ status: "certified", revenue: optimum, upperBound: optimum });
      expect(verify(data, certificate)).toMatchObject({ valid: true, ...outcome });
      const advised = Rational.parse(naiveRevenue(data, advice));
      expect(advised.compare(Rational.parse(optimum).times(Rational.of(99, 100)))).toBeGreaterThanOrEqual(0);
      expect(html).toContain(`<code>${optimum}</code>`);
      const rows = Array.from(html.matchAll(/<th scope="row"><bdi>(i\d+)</g), ([, item]) => item);
      expect(rows.sort()).toEqual(data.items);
      expect(html).not.toMatch(/NaN|undefined|Infinity|null|false|\[object/);
      expect((await reportPage(data)).html).toBe(html);
    }),
    { numRuns: 30 },
  );
});

test("numbers that no double holds are drawn too", async () => {
  const huge = `${"7".repeat(900)}e1000`;
  const values = [
    [huge, "1e-1000"],
    [1, huge],
    [huge, 0],
  ];
  const { html } = await reportPage({ items: ["a", "b"], values, mediators: [{ name: "m", expert: ["a"] }] });
  expect(textOf(html)).toMatch(/earn ≈ 3.889e1899 per auction/);
  expect(html).not.toMatch(/NaN|Infinity/);
});

test("the approximations that apply stand beside the optimum", async () => {
  const { html } = await reportPage(generate("centralised", { items: 6 }));
  expect(textOf(html)).toMatch(
    /Optimum.*Silence.*Full disclosure.*Local-experts rule.*1\/5.*Pairing rule.*1\/2/,
  );
});

test("an instance out of reach gets a page that claims only a bound", async () => {
  const { status, html } = await reportPage(generate("grid", { shape: [30, 30] }), { timeLimit: 0.5 });
  expect(status).toBe("bounded");
  expect(textOf(html)).toMatch(/Not proved optimal.*Proved ceiling.*Best found.*Bounded\./);
  expect(textOf(html)).not.toMatch(/Proved optimal|Optimum|Certified/);
});

test("with too many speakers for exact payments, they are marked as estimates", async () => {
  // Two bidders of its own want each item, and only its own expert can single it out.
  const items = names(30, "i");
  const { html } = await reportPage({
    items,
    values: [...items, ...items].map((wanted) => items.map((item) => Number(item === wanted))),
    mediators: items.map((item) => ({ name: item, expert: [item] })),
  });
  expect(textOf(html)).toMatch(/These are estimates .* 95% confidence interval.*Estimated payment/);
});

test("a page for a large instance stays small, and says what it leaves out", async () => {
  const items = names(600, "i");
  const { html } = await reportPage({
    items,
    values: names(130, "b").map((_, bidder) => items.map((_, item) => (bidder * item) % 7)),
    mediators: names(230, "m").map((name) => ({ name, expert: [] })),
  });
  expect(textOf(html)).toMatch(
    /Not shown: 30 more mediators.*and 100 more items.*Not shown: 10 more bidders/,
  );
  expect(textOf(html)).toContain("230 silent mediators0");
  expect(html.length).toBeLessThan(6e6);
});

test("the command writes the page to a file or to standard output", () => {
  const out = scratch().path("page.html");
  const written = dsp(["report", VISITORS, "--out", out, "--share", "0.2", "--json"]);
  expect(written.json()).toEqual({ status: "certified", revenue: "50", upperBound: "50", out });
  expect(dsp(["report", VISITORS, "--share", "0.2"]).stdout).toBe(readFileSync(out, "utf8"));
  expect(textOf(readFileSync(out, "utf8"))).toContain(
    "get 5, which is 20% of the gain over silence. The auctioneer keeps 45.",
  );
});

test("the command's status tells a bounded page from bad input", () => {
  const { write, path } = scratch();
  const hard = write("hard.json", generate("grid", { shape: [30, 30] }));
  expect(dsp(["report", hard, "--time-limit", "0", "--out", path("page.html")]).status).toBe(3);
  expect(readFileSync(path("page.html"), "utf8")).toContain("Not proved optimal");
  expect(dsp(["report", VISITORS, "--out", path("missing/page.html")])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/cannot write/),
  });
});
