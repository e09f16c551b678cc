// The top of the page, the answer beside the alternatives, and its proof.
import type { AlgorithmName } from "../studies/approx/algorithms.js";
import { Rational } from "../core/rational.js";
import { spellControls } from "../formats/controls.js";
import { answer } from "./answer.js";
import { describeScope, flagsOf, within } from "./conditions.js";
import { amount, counted, lengthOf, percent } from "./figures.js";
import type { Findings } from "./findings.js";
import { headline } from "./headline.js";
import { type Content, type Markup, markup, name } from "./markup.js";
import { provenance } from "./provenance.js";
import { type Unit, takingsOf } from "./unit.js";

const STRATEGIES: Readonly<Record<AlgorithmName, readonly [title: string, meaning: string]>> = {
  silent: ["Silence", "bidders are told nothing"],
  full: ["Full disclosure", "bidders are told everything"],
  "local-experts": ["Local-experts rule", "quick"],
  pairing: ["Pairing rule", "quick"],
  "local-search": ["Local search", "quick; no guarantee"],
};

export function header(findings: Findings, title: string): Markup {
  const { instance, certified, scope, unit } = findings;
  const rules = describeScope(scope);
  const status = certified
    ? markup`<a class="badge proved" href="#proof">✓ Proved optimal${within(scope)}</a>`
    : markup`<a class="badge open" href="#proof">Not proved optimal</a>`;
  return markup`<header>
<div class="masthead"><h1>${name(title)}</h1> ${status}</div>
${headline(findings)}
${answer(findings)}
${rules.length > 0 && markup`<p class="rules">${rules.join(" ")}</p>`}
${provenance(findings)}
<p class="note">Each auction offers one of ${counted(instance.items.length, "item")} to
${counted(instance.bidders.length, "bidder")}. The highest bid wins and pays the second highest. Bidders learn about the
item only from the signals of ${counted(instance.mediators.length, "mediator")}, such as data providers. Detail lets a
bidder spot the items it likes, but can leave it without a rival, so it may pay to hold some back.
Revenues, values and payments are averages ${unit.per}.</p>
<nav><a href="#signals">What to say</a> <a href="#parts">Who wins what</a>
${instance.mediators.length > 0 && markup`<a href="#payments">Payments</a>`} <a href="#proof">Proof</a></nav>
</header>`;
}

export function comparison({
  revenue,
  upperBound,
  certified,
  approximations,
  scope,
  unit,
}: Findings): Markup {
  const row = (kind: string, title: string, meaning: Content, earned: Rational): Markup => markup`
<tr class="${kind}"><th scope="row">${title} <small>${meaning}</small></th>
<td class="track"><span class="bar" style="width:${lengthOf(earned, upperBound)}"></span></td>
<td>${amount(unit.of(earned))}</td><td>${revenue.isZero() ? "–" : percent(earned, revenue)}</td></tr>`;
  const others = approximations.map((approximation) => {
    const [title, meaning] = STRATEGIES[approximation.name];
    const { guarantee } = approximation;
    const promise =
      approximation.name !== "silent" &&
      guarantee !== null &&
      `; earns at least 1/${guarantee} of the optimum`;
    const proviso = approximation.name === "silent" && scope.conditions.public && " but what is public";
    return row("other", title, [meaning, proviso, promise], Rational.parse(approximation.revenue));
  });
  return markup`<section id="comparison">
<h2>How it compares</h2>
<table class="bars">
<thead><tr><th scope="col">Signals</th><td></td><th scope="col">Revenue</th><th scope="col">Of the best</th></tr></thead>
<tbody>${[
    !certified && row("ceiling", "Proved ceiling", "no signals earn more", upperBound),
    row("best", certified ? "Optimum" : "Best found", "described below", revenue),
    others,
  ]}</tbody>
</table>
</section>`;
}

/** An imported value is a price that was paid, so the model's total need not be the table's. */
function modelNote({ instance, advice }: Findings): Content {
  const takings = takingsOf(instance);
  if (!takings?.actual) return false;
  const [silent, full] = [advice.baselines.silent, advice.baselines.full].map((revenue) =>
    amount(takings.over(revenue)),
  );
  return markup`<p>The model takes a bidder's mean price for an item as its bid on all of that item's traffic. It puts the
table's rows at ${silent} under silence and ${full} under full disclosure, and they really earned ${amount(takings.actual)}.
The further apart these are, the less a sum of money on this page is to be trusted.</p>`;
}

export function proof(findings: Findings): Markup {
  const { revenue, upperBound, certified, engine, scope, unit, commands } = findings;
  const flags = flagsOf(scope).map((flag) => ` ${spellControls(flag)}`);
  const verdict = certified
    ? markup`<strong>Certified.</strong> No other choice of signals${within(scope)} earns more.`
    : markup`<strong>Bounded.</strong> The search stopped before its proof was complete. Other signals may earn
more, but at most ${amount(unit.of(upperBound.minus(revenue)))} more${!revenue.isZero() && markup` (${percent(upperBound.minus(revenue), revenue)})`}.
A longer ${commands ? markup`<code>--time-limit</code>, or a smaller <code>--gap</code>,` : "time limit"} may close that.`;
  const check = commands
    ? markup`run <code>dsp solve FILE${flags} --certificate proof.json</code> and then
<code>dsp verify FILE proof.json</code>`
    : "open the saved instance and its certificate together on the page that made this report";
  return markup`<section id="proof">
<h2>How sure this is</h2>
<p>${verdict} A checker that shares no solver with the search accepted the proof of this in exact arithmetic.
It holds for the values and chances given, with every bidder bidding what the item is worth to it on average.</p>
${modelNote(findings)}
<dl>
<dt>Exact revenue</dt><dd>${fraction(revenue, unit)}</dd>
<dt>Proved upper bound</dt><dd>${fraction(upperBound, unit)}</dd>
<dt>Engine</dt><dd>${engine}</dd>
</dl>
<p class="note">To check it yourself, ${check}. The exact figures are in the unit of the file's values. On this page, ≈ marks a rounded figure.</p>
</section>`;
}

const LONGEST_OPEN_FRACTION = 120;

function fraction(number: Rational, unit: Unit): Markup {
  const text = number.toString();
  return text.length <= LONGEST_OPEN_FRACTION
    ? markup`<code>${text}</code>`
    : markup`<details><summary>${amount(unit.of(number))} ${unit.per}, ${counted(text.length, "character")} in full</summary><code>${text}</code></details>`;
}
