// The answer in a sentence, and beside the alternatives.
import type { AlgorithmName } from "../studies/approx/algorithms.js";
import { Rational } from "../core/rational.js";
import { amount, counted, lengthOf, percent } from "./figures.js";
import type { Findings } from "./findings.js";
import { type Content, type Markup, markup, name } from "./markup.js";

const STRATEGIES: Readonly<Record<AlgorithmName, readonly [title: string, meaning: string]>> = {
  silent: ["Silence", "bidders are told nothing"],
  full: ["Full disclosure", "bidders are told everything"],
  "local-experts": ["Local-experts rule", "quick"],
  pairing: ["Pairing rule", "quick"],
  "local-search": ["Local search", "quick; no guarantee"],
};

function gainOver(revenue: Rational, baseline: Rational, what: string): Content {
  if (revenue.equals(baseline)) return `the same as ${what}`;
  if (baseline.isZero()) return `while ${what} earns nothing`;
  return markup`<strong>${percent(revenue.minus(baseline), baseline)} more</strong> than ${what}`;
}

export function header(findings: Findings, title: string): Markup {
  const { instance, revenue, upperBound, certified, approximations } = findings;
  const [silence, full] = approximations.map((approximation) => Rational.parse(approximation.revenue));
  const thousandfold = revenue.times(Rational.of(1000));
  const isTiny = !revenue.isZero() && thousandfold.compare(Rational.of(100)) < 0;
  const perThousand = isTiny && markup` (${amount(thousandfold)} per thousand)`;
  const status = certified
    ? markup`<a class="badge proved" href="#proof">✓ Proved optimal</a>`
    : markup`<a class="badge open" href="#proof">Not proved optimal: the best possible is at most ${amount(upperBound)}</a>`;
  return markup`<header>
<div class="masthead"><h1>${name(title)}</h1> ${status}</div>
<p class="headline">The best signals${!certified && " found"} earn <strong>${amount(revenue)}</strong> per auction${perThousand}:
${gainOver(revenue, silence, "silence")}, ${full.isZero() && !revenue.isZero() ? "" : "and "}${gainOver(revenue, full, "full disclosure")}.</p>
<p class="note">Each auction offers one of ${counted(instance.items.length, "item")} to
${counted(instance.bidders.length, "bidder")}. The highest bid wins and pays the second highest. Bidders learn about the
item only from the signals of ${counted(instance.mediators.length, "mediator")}, such as data providers. Detail lets a
bidder spot the items it likes, but can leave it without a rival, so it may pay to hold some back.
Revenue is an average, in the same unit as the values.</p>
<nav><a href="#signals">What to say</a> <a href="#parts">Who wins what</a>
${instance.mediators.length > 0 && markup`<a href="#payments">Payments</a>`} <a href="#proof">Proof</a></nav>
</header>`;
}

export function comparison({ revenue, upperBound, certified, approximations }: Findings): Markup {
  const row = (kind: string, title: string, meaning: Content, earned: Rational): Markup => markup`
<tr class="${kind}"><th scope="row">${title} <small>${meaning}</small></th>
<td class="track"><span class="bar" style="width:${lengthOf(earned, upperBound)}"></span></td>
<td>${amount(earned)}</td><td>${revenue.isZero() ? "–" : percent(earned, revenue)}</td></tr>`;
  const others = approximations.map((approximation) => {
    const [title, meaning] = STRATEGIES[approximation.name];
    const { guarantee } = approximation;
    const promise =
      approximation.name !== "silent" &&
      guarantee !== null &&
      `; earns at least 1/${guarantee} of the optimum`;
    return row("other", title, [meaning, promise], Rational.parse(approximation.revenue));
  });
  return markup`<section id="comparison">
<h2>How it compares</h2>
<table class="bars">
<thead><tr><th scope="col">Signals</th><td></td><th scope="col">Revenue</th><th scope="col">Of the best</th></tr></thead>
<tbody>${[
    !certified && row("ceiling", "Proved ceiling", "no signals earn more", upperBound),
    row("best", certified ? "Optimum" : "Best found", "the signals on this page", revenue),
    others,
  ]}</tbody>
</table>
</section>`;
}

export function proof({ revenue, upperBound, certified, engine }: Findings): Markup {
  const verdict = certified
    ? markup`<strong>Certified.</strong> No other choice of signals earns more.`
    : markup`<strong>Bounded.</strong> The search stopped before its proof was complete. Other signals may earn
more, but at most ${amount(upperBound.minus(revenue))} more${!revenue.isZero() && markup` (${percent(upperBound.minus(revenue), revenue)})`}.
A longer <code>--time-limit</code> may close the gap.`;
  return markup`<section id="proof">
<h2>How sure this is</h2>
<p>${verdict} A checker that shares no solver with the search accepted the proof of this in exact arithmetic.
It holds for the values and chances given, with every bidder bidding what the item is worth to it on average.</p>
<dl>
<dt>Exact revenue</dt><dd>${fraction(revenue)}</dd>
<dt>Proved upper bound</dt><dd>${fraction(upperBound)}</dd>
<dt>Engine</dt><dd>${engine}</dd>
</dl>
<p class="note">To check it yourself, run <code>dsp solve FILE --certificate proof.json</code> and then
<code>dsp verify FILE proof.json</code>. On this page, ≈ marks a rounded figure.</p>
</section>`;
}

const LONGEST_OPEN_FRACTION = 120;

function fraction(number: Rational): Markup {
  const text = number.toString();
  return text.length <= LONGEST_OPEN_FRACTION
    ? markup`<code>${text}</code>`
    : markup`<details><summary>${amount(number)}, ${counted(text.length, "character")} in full</summary><code>${text}</code></details>`;
}
