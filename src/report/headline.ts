// The answer in a sentence.
import type { Rational } from "../core/rational.js";
import {
  BASELINE_NAMES,
  type Baselines,
  type PlainChoice,
  betterBaseline,
  isNegligible,
} from "../studies/tradeoff/baselines.js";
import { SIMPLER_MARGIN, isWithin } from "../studies/tradeoff/margins.js";
import type { TestPeriod } from "../studies/tradeoff/test-period.js";
import { money, percent } from "./figures.js";
import type { Findings } from "./findings.js";
import { type Content, type Markup, markup, separated } from "./markup.js";

export function gainOver(revenue: Rational, baselines: Baselines, baseline: PlainChoice): Content {
  const [base, what] = [baselines[baseline], BASELINE_NAMES[baseline]];
  if (revenue.equals(base)) return `the same as ${what}`;
  if (base.isZero()) return `more than ${what}, which earns nothing`;
  const [difference, word] =
    revenue.compare(base) > 0 ? [revenue.minus(base), "more"] : [base.minus(revenue), "less"];
  return markup`${stressedIfFar(markup`${percent(difference, base)} ${word}`, revenue, base)} than ${what}`;
}

/** A negligible difference is stated, but does not catch the eye. */
export function stressedIfFar(figure: Markup, revenue: Rational, base: Rational): Markup {
  const isClose = isWithin(SIMPLER_MARGIN, revenue, base) && isWithin(SIMPLER_MARGIN, base, revenue);
  return isClose ? figure : markup`<strong>${figure}</strong>`;
}

function plainHeadline({ revenue, certified, advice, unit }: Findings): Markup {
  const { baselines, negligible } = advice;
  const [found, better] = [!certified && " found", betterBaseline(baselines)];
  const gains = better !== undefined && revenue.compare(baselines[better]) > 0;
  const comparisons = baselines.allowed.map((baseline) => gainOver(revenue, baselines, baseline));
  return markup`${negligible && gains && markup`<strong>The gain${found} is negligible.</strong> `}The best signals${found} earn
<strong>${money(unit.of(revenue), unit.currency)}</strong> ${unit.per}${better && [":\n", separated(comparisons, ", and ")]}.`;
}

function lead({ profile, certified, advice: { verdict, negligible } }: Findings, test: TestPeriod): Markup {
  if (verdict === "fails") return markup`<strong class="open">The gain does not hold.</strong>`;
  if (verdict === "no gain") return markup`<strong>No gain was found.</strong>`;
  if (negligible) {
    const size = isNegligible(test.revenueOf(profile), test) ? "negligible" : "small";
    return markup`<strong>The gain${!certified && " found"} is ${size}.</strong>`;
  }
  return verdict === "shrinks"
    ? markup`<strong class="open">Most of the gain does not hold.</strong>`
    : markup`<strong class="proved">The gain holds.</strong>`;
}

function testedHeadline(findings: Findings, test: TestPeriod): Markup {
  const { revenue, profile, certified, advice } = findings;
  const { verdict, choice, sawTest, isOutdone, baselines } = advice;
  const [better, betterOnTest] = [betterBaseline(baselines), betterBaseline(test)];
  if (!better || !betterOnTest || test.repeatsFirst) return plainHeadline(findings);
  const chosen =
    choice.kind === "merged" ? `the profile of ${choice.signals} signals` : BASELINE_NAMES[choice.kind];
  return markup`${lead(findings, test)} The best signals${!certified && " found"} earn ${gainOver(revenue, baselines, better)},
${verdict === "fails" ? "but" : "and"} on the test period ${gainOver(test.revenueOf(profile), test, betterOnTest)}.${
    sawTest &&
    markup` There, ${chosen} does ${isOutdone ? "about as well as any signals" : "best"}: a choice that has itself seen the test data.`
  }`;
}

export function headline(findings: Findings): Markup {
  const { test } = findings;
  return markup`<p class="headline">${test ? testedHeadline(findings, test) : plainHeadline(findings)}</p>`;
}
