// What each number of signals earns, on both periods.
import type { Rational } from "../core/rational.js";
import { spellControls } from "../formats/controls.js";
import type { Found } from "../studies/tradeoff/candidate.js";
import { chart } from "./chart.js";
import { amount, percent } from "./figures.js";
import type { Findings } from "./findings.js";
import { type Content, type Markup, markup } from "./markup.js";

interface Row extends Pick<Found, "revenue"> {
  readonly label: string;
  readonly title: Content;
  readonly upperBound?: Rational;
  readonly testRevenue: Rational | undefined;
  readonly isAdvised: boolean;
}

function rowsOf({ curve: { steps, best }, advice: { choice }, test }: Findings): Row[] {
  const isBeyond =
    best.revenue.compare(steps[steps.length - 1].revenue) > 0 ||
    !best.upperBound.equals(steps[steps.length - 1].upperBound);
  const shown = isBeyond ? [...steps, best] : steps;
  const advised = {
    silent: 0,
    full: -1,
    merged: shown.findIndex(({ profile }) => profile === choice.profile),
  }[choice.kind];
  const titles = steps.map(({ maxSignals }) => (maxSignals === 1 ? "1: silence" : `${maxSignals}`));
  return shown.map(({ revenue, upperBound, profile }, index) => ({
    label: `${steps.at(index)?.maxSignals ?? "any"}`,
    title: titles.at(index) ?? `Any: ${best.signals} used`,
    revenue,
    upperBound,
    testRevenue: test?.revenueOf(profile),
    isAdvised: index === advised,
  }));
}

export function tradeoffSection(findings: Findings): Content {
  const { revenue: best, curve, advice, test, unit } = findings;
  const rows = rowsOf(findings);
  if (rows.length < 2 && !test) return false;
  const isOpen = rows.some(({ revenue, upperBound = revenue }) => !upperBound.equals(revenue));
  const allowsFull = advice.baselines.allowed.includes("full");
  const full: Row = {
    label: "",
    title: allowsFull ? "Full disclosure" : markup`Full disclosure <small>not allowed</small>`,
    revenue: advice.baselines.full,
    testRevenue: test?.full,
    isAdvised: advice.choice.kind === "full",
  };
  const first = rows.map((row) => ({
    ...row,
    revenue: unit.of(row.revenue),
    upperBound: row.upperBound && unit.of(row.upperBound),
  }));
  const second = rows.flatMap(({ label, isAdvised, testRevenue }) =>
    testRevenue ? { label, isAdvised, revenue: unit.of(testRevenue) } : [],
  );
  const level = (revenue: Rational): Rational | undefined => (allowsFull ? unit.of(revenue) : undefined);
  const charts = rows.length > 1 && [
    chart(`${test ? "First period" : "Revenue"}, ${unit.per}`, first, level(full.revenue)),
    test && chart(`Test period, ${unit.per}`, second, level(test.full)),
  ];
  const cell = (figure: Rational | undefined): Markup =>
    markup`<td>${figure && amount(unit.of(figure))}</td>`;
  const line = ({ title, revenue, upperBound, testRevenue, isAdvised }: Row): Markup => markup`
<tr${isAdvised && markup` class="advised"`}><th scope="row">${title}${isAdvised && markup` <small>advised</small>`}</th>${cell(revenue)}
<td>${best.isZero() ? "–" : percent(revenue, best)}</td>${isOpen && cell(upperBound)}${test && cell(testRevenue)}</tr>`;
  return markup`<section id="tradeoff">
<h2>What fewer signals earn</h2>
<div class="charts">${charts}
<table class="bars steps">
<thead><tr><th scope="col">Signals</th><th scope="col">Revenue</th><th scope="col">Of the best</th>${
    isOpen && markup`<th scope="col">Ceiling</th>`
  }${test && markup`<th scope="col">Test period</th>`}</tr></thead>
<tbody>${[...rows, full].map(line)}</tbody>
</table></div>
<p class="note">${charts && [allowsFull && "The dashed level is full disclosure. ", isOpen && "The dotted line is the proved ceiling. ", "The axis does not start at 0. "]}${
    !isOpen && "Each step is proved optimal for its number of signals. "
  }${!curve.levelled && markup`The curve was cut short${findings.commands && markup`; <code>dsp tradeoff</code> can go further`}.`}</p>
${test?.notices.map((notice) => markup`<p class="note">On the test period, ${spellControls(notice)}.</p>`)}
</section>`;
}
