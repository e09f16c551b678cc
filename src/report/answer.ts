// The rest of the first screen: what to do, what it gains, and how sure that is.
import type { Instance } from "../core/instance.js";
import { countParts } from "../core/partition.js";
import { speaks } from "../core/profile.js";
import { Rational } from "../core/rational.js";
import {
  BASELINE_NAMES,
  type Baselines,
  NO_BASELINE,
  PLAIN_CHOICES,
  betterBaseline,
} from "../studies/tradeoff/baselines.js";
import { NO_TEST } from "../studies/tradeoff/test-period.js";
import { within } from "./conditions.js";
import { amount, counted, money, percent } from "./figures.js";
import type { Findings } from "./findings.js";
import { gainOver, stressedIfFar } from "./headline.js";
import { type Content, type Markup, markup, name, separated } from "./markup.js";
import { findThinData } from "./thin-data.js";
import { countsImpressions, takingsOf } from "./unit.js";

const MOST_SPEAKERS_NAMED = 4;
const MUCH_NEW_TRAFFIC = Rational.of(1, 20);
/** Sums of money are a model's estimates, so more digits would mislead. */
const MONEY_DIGITS = 3;

function whatToDo({ instance, revenue, curve, advice, scope }: Findings): Content {
  const { choice, sawTest, isOutdone } = advice;
  const free = [...choice.profile.keys()].filter((mediator) => !scope.isPublic(mediator));
  const speakers = free.filter((mediator) => speaks(choice.profile[mediator]));
  const silent = free.length - speakers.length;
  const sends =
    speakers.length > MOST_SPEAKERS_NAMED
      ? `at most ${choice.signals} signals for each of ${speakers.length} mediators`
      : separated(
          speakers.map(
            (mediator) =>
              markup`${countParts(choice.profile[mediator])} signals for ${name(instance.mediators[mediator].name)}`,
          ),
          ", ",
        );
  const order = {
    silent: markup`<strong>Tell bidders nothing${scope.conditions.public && " beyond what is public"}.</strong>`,
    full: markup`<strong>Tell bidders everything.</strong>`,
    merged: markup`<strong>Send ${sends}</strong>${silent > 0 && `, and nothing for ${silent === 1 ? "the other mediator" : "the others"}`}.`,
  }[choice.kind];
  const reason = sawTest
    ? isOutdone
      ? "On the test period, no signals that were tried earn over 1% more."
      : "This earns most on the test period."
    : choice.revenue.compare(revenue) < 0 &&
      markup`This earns ${percent(choice.revenue, revenue)} as much as the best profile, which has ${counted(curve.best.signals, "signal")}.`;
  return markup`<p>${order} ${reason} ${choice.kind === "merged" && markup`<a href="#signals">See which.</a>`}</p>`;
}

/** Silence and full disclosure are set against each other, and anything else against the better of them. */
function gainIn(
  instance: Instance,
  revenue: Rational,
  baselines: Baselines,
  { advice, unit }: Findings,
): Content {
  const { kind } = advice.choice;
  const baseline =
    kind === "merged" ? betterBaseline(baselines) : baselines.allowed.find((other) => other !== kind);
  const takings = takingsOf(instance);
  if (!baseline) return markup`${money(unit.of(revenue), unit.currency)} ${unit.per}.`;
  const comparison = gainOver(revenue, baselines, baseline);
  if (!takings) return markup`${money(unit.of(revenue), unit.currency)} ${unit.per}, ${comparison}.`;
  const { currency, columns } = instance.source ?? {};
  const gain = takings.over(revenue.minus(baselines[baseline]));
  const weighed =
    columns?.weight === undefined
      ? "rows"
      : countsImpressions(instance.source)
        ? "impressions"
        : name(columns.weight);
  const measure = currency === undefined && columns?.total !== undefined && [" in ", name(columns.total)];
  return markup`${comparison}, or ${stressedIfFar(money(gain, currency, MONEY_DIGITS), revenue, baselines[baseline])}${measure} over ${amount(takings.volume)} ${weighed}${
    takings.actual && markup`, which really earned ${money(takings.actual, currency, MONEY_DIGITS)}`
  }.`;
}

function whatItGains(findings: Findings): Content {
  const { instance, advice, test } = findings;
  const { revenue, testRevenue } = advice.choice;
  const barred = PLAIN_CHOICES.filter((kind) => !advice.baselines.allowed.includes(kind));
  return [
    markup`<p>${test && "First period: "}${gainIn(instance, revenue, advice.baselines, findings)}</p>`,
    test && testRevenue && markup`<p>Test period: ${gainIn(test.instance, testRevenue, test, findings)}</p>`,
    barred.length > 0 &&
      markup`<p>${barred.length > 1 ? NO_BASELINE : `There is no comparison with ${BASELINE_NAMES[barred[0]]}, which is not allowed.`}</p>`,
  ];
}

function thinWarning({ instance, profile, advice, commands }: Findings): Content {
  const advised = findThinData(instance, advice.choice.profile);
  const thin = advised ?? findThinData(instance, profile);
  return (
    thin &&
    markup`<p><strong class="open">Thin data sets the price</strong> of ${percent(thin.traffic)} of the traffic${!advised && " under the best signals"},
through bidders such as “${name(instance.bidders[thin.bidder])}” that bought under ${percent(thin.threshold)} of it. ${commands ? markup`Import with <code>--min-weight</code>` : "Set a least weight behind a value"} to leave them out.</p>`
  );
}

function howSure(findings: Findings): Content {
  const { instance, revenue, upperBound, certified, advice, test, commands } = findings;
  const proved = certified
    ? `The best signals are proved optimal for this data${within(findings.scope)}.`
    : markup`Other signals may beat the best found${!revenue.isZero() && markup`, by at most ${percent(upperBound.minus(revenue), revenue)}`}.`;
  const tested = test?.repeatsFirst
    ? markup`<strong class="open">${NO_TEST}</strong>`
    : advice.sawTest
      ? markup`<strong class="open">Try the advice on a third period.</strong>`
      : test
        ? "The advice was chosen without the test period."
        : instance.source &&
          markup`<strong class="open">Not tested on another period</strong>${commands && markup` (<code>--test</code>)`}, so the gain may be noise.`;
  const unfamiliar =
    test &&
    test.newTraffic.compare(MUCH_NEW_TRAFFIC) >= 0 &&
    markup`<p><strong class="open">The periods differ:</strong> at least ${percent(test.newTraffic)} of the test traffic has values that are new.</p>`;
  return markup`<p>${proved} ${tested}</p>${unfamiliar}${thinWarning(findings)}`;
}

export function answer(findings: Findings): Markup {
  return markup`<div class="answer">
<div><h2>What to do</h2>${whatToDo(findings)}</div>
<div><h2>What it gains</h2>${whatItGains(findings)}</div>
<div><h2>How sure that is</h2>${howSure(findings)}</div>
</div>`;
}
