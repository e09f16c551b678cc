// What the Shapley mechanism pays for the signals, and whether the mediators would then send them.
import { type Apportioned, apportion } from "../core/apportion.js";
import { speaks } from "../core/profile.js";
import { type Exact, Rational } from "../core/rational.js";
import { amount, counted, lengthOf, percent } from "./figures.js";
import type { Division, Findings } from "./findings.js";
import { type Content, markup, name, separated } from "./markup.js";
import { mediatorsLeftOut, mediatorsShown } from "./signals.js";

/** Of the largest payment. A far smaller one is shown as about 0, and not as a run of zeros. */
const DIGITS = 4;
const MOST_DEVIATIONS = 3;
const MOST_SILENT_ROWS = 5;

function silentRow(count: number): Content {
  return markup`<tr><th scope="row">${counted(count, "silent mediator")}</th><td></td><td>0</td></tr>`;
}

function paidTo(entry: Division["payments"][number]): Exact {
  return "payment" in entry ? entry.payment : entry.estimate;
}

function inUnit({ unit }: Findings, exact: Exact): Rational {
  return unit.of(Rational.parse(exact));
}

function table(findings: Findings, division: Division, { parts }: Apportioned): Content {
  const { payments } = division;
  if (payments.length === 0) return markup`<p>Time ran out before the payments were known.</p>`;
  const speaking = findings.profile.map(speaks);
  const silent = speaking.filter((does) => !does).length;
  const pooled = silent > MOST_SILENT_ROWS ? silent : 0;
  const listed = mediatorsShown(findings.profile).filter((mediator) => speaking[mediator] || pooled === 0);
  const rows = listed.map((mediator) => {
    const entry = payments[mediator];
    return { entry, paid: inUnit(findings, paidTo(entry)), shown: parts[mediator] };
  });
  const ends = [Rational.ZERO, ...rows.map(({ paid }) => paid)].sort((first, second) =>
    first.compare(second),
  );
  const span = ends[ends.length - 1].minus(ends[0]);
  const lines = rows.map(({ entry, paid, shown }) => {
    const negative = paid.numerator < 0n;
    const [from, to] = negative ? [paid, Rational.ZERO] : [Rational.ZERO, paid];
    const place = `margin-left:${lengthOf(from.minus(ends[0]), span)};width:${lengthOf(to.minus(from), span)}`;
    return markup`
<tr class="${negative ? "negative" : "best"}"><th scope="row">${name(entry.mediator)}</th>
<td class="track"><span class="bar" style="${place}"></span></td>
<td>${amount(paid, shown)}${"low" in entry && markup` <small>${amount(inUnit(findings, entry.low))} to ${amount(inUnit(findings, entry.high))}</small>`}</td></tr>`;
  });
  const heading = "estimated" in division ? "Estimated payment" : "Payment";
  return markup`<table class="bars">
<thead><tr><th scope="col">Mediator</th><td></td><th scope="col">${heading}</th></tr></thead>
<tbody>${lines}${pooled > 0 && silentRow(pooled)}</tbody>
</table>${mediatorsLeftOut(payments.length - listed.length - pooled)}`;
}

function incentives(findings: Findings): Content {
  const { stability } = findings;
  if (stability?.isEquilibrium)
    return markup`<p><strong>The best signals are stable:</strong> paid this way, no mediator earns more by changing its signals alone.</p>`;
  if (!stability || stability.deviations.length === 0) return false;
  const gains = stability.deviations
    .slice(0, MOST_DEVIATIONS)
    .map(({ mediator, gain }) => markup`${name(mediator)} gains ${amount(inUnit(findings, gain))}`);
  const rest = stability.deviations.length - gains.length;
  return markup`<p><strong>The best signals are not stable:</strong> paid this way, a mediator can earn more by changing its
signals alone: ${separated(gains, ", ")}${rest > 0 && `, and ${counted(rest, "other")} too`}.
${findings.commands && markup`<code>dsp equilibria FILE --dynamics --profile optimal</code> shows where that leads.`}</p>`;
}

export function paymentsSection(findings: Findings): Content {
  const { instance, division } = findings;
  if (instance.mediators.length === 0) return false;
  if (!division)
    return markup`<section id="payments">
<h2>What each mediator's signals are worth</h2>
<p class="note">Shapley payments divide the gain over bidders who know nothing. The conditions rule that case out, so no payments are shown.</p>
</section>`;
  const share = division.share === "1" ? "all" : percent(Rational.parse(division.share));
  const rounding = apportion(
    division.payments.map((entry) => inUnit(findings, paidTo(entry))),
    DIGITS,
    DIGITS,
  );
  const total = amount(
    inUnit(findings, division.totalPaid),
    division.payments.length > 0 ? rounding.total : undefined,
  );
  const sampling =
    "estimated" in division &&
    division.samples > 0 &&
    markup`<p><strong>These are estimates</strong> from ${counted(division.samples, "random order")} of joining, each with a
${100 * division.confidence}% confidence interval.</p>`;
  return markup`<section id="payments">
<h2>What each mediator's signals are worth</h2>
<p class="note">Under the best signals, a mediator's Shapley payment is the revenue that it adds ${findings.unit.per}, averaged over every order in
which the mediators could join. It is 0 for silence, and negative for signals that do harm on average.</p>
${sampling}${table(findings, division, rounding)}
<p>Together the mediators get ${total}, which is ${share} of the gain over silence.
The auctioneer keeps ${amount(inUnit(findings, division.auctioneer))}.${findings.commands && division.share === "1" && markup` With <code>--share</code> it pays out only a part of the gain.`}</p>
${incentives(findings)}
</section>`;
}
