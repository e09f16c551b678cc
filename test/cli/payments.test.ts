import fc from "fast-check";
import { expect, test } from "vitest";
import { apportion } from "../../src/core/apportion.js";
import { Rational, generate, reportPage } from "../../src/index.js";
import { VISITORS, dsp, projectPath } from "../support/cli.js";

const sum = (numbers) => numbers.reduce((total, number) => total.plus(number), Rational.ZERO);

/** Three mediators who each know the one thing that is worth knowing, so each is paid a third of 1. */
const THIRDS = {
  items: ["x", "y"],
  values: [
    [2, 0],
    [2, 0],
    [0, 2],
    [0, 2],
  ],
  mediators: ["a", "b", "c"].map((name) => ({ name, expert: ["x"] })),
};

test("rounded parts add up to the rounded total, and each stays close", () => {
  const fraction = fc
    .tuple(fc.integer(), fc.integer({ min: 1, max: 9999 }))
    .map(([a, b]) => Rational.of(a, b));
  fc.assert(
    fc.property(fc.array(fraction), (exact) => {
      const { parts, total } = apportion(exact, 6);
      expect(sum(parts).toString()).toBe(total.toString());
      const largest = Math.max(...[sum(exact), ...exact].map((part) => Math.abs(part.toNumber())));
      parts.forEach((part, index) =>
        expect(Math.abs(part.minus(exact[index]).toNumber())).toBeLessThanOrEqual(largest / 1e5),
      );
    }),
  );
});

test.each([
  [THIRDS, []],
  [generate("general", { items: 9, mediators: 5, seed: 3 }), []],
  [generate("general", { items: 9, mediators: 5, seed: 4 }), ["--estimate", "--samples", "7"]],
])("the printed payments add up to the printed total (%#)", (instance, options) => {
  const { stdout } = dsp(["shapley", "-", ...options], { input: JSON.stringify(instance) });
  const figure = (text) => Rational.parse(/^(?:\S+ \(|)(?:≈ )?([-\d.e]+)/.exec(text)[1]);
  const payments = Array.from(stdout.matchAll(/(?:signals|silent) +(.*)/g), ([, text]) => figure(text));
  expect(payments).toHaveLength(instance.mediators.length);
  expect(sum(payments).toString()).toBe(figure(/mediators +(.*)/.exec(stdout)[1]).toString());
});

test("the page rounds payments to its total too", async () => {
  const instance = generate("grid", { shape: [3, 3, 3], bidders: 9 });
  const section = /<section id="payments">.*?The auctioneer/s.exec((await reportPage(instance)).html)[0];
  const figures = Array.from(section.matchAll(/class="number"[^>]*>(?:≈.)?([^<]*)/g), ([, text]) =>
    Rational.parse(text.replace("−", "-")),
  );
  expect(figures).toHaveLength(4);
  expect(sum(figures.slice(0, -1)).toString()).toBe(figures.at(-1).toString());
});

test("a loss is called a loss", () => {
  expect(dsp(["shapley", VISITORS]).stdout).toMatch(
    /Paid to mediators +-25, all of the loss against silence/,
  );
});

test("equilibria names signals by attribute value", () => {
  const columns = "--bidder Advertiser --attributes Age,Device --value CPM --weight Impressions".split(" ");
  const input = dsp(["import", projectPath("instances/examples/campaigns.csv"), ...columns]).stdout;
  const [age, device] = JSON.parse(input).items[0].split(" / ");
  for (const options of [["--list", "3"], ["--dynamics"], ["--profile", "silent"]]) {
    const { stdout } = dsp(["equilibria", "-", ...options], { input });
    expect(stdout).toMatch(new RegExp(`[{ ](${age}|${device})[,}]`));
    expect(stdout).not.toContain(" / ");
  }
});
