// Figures in words, as the command and the browser page give them.
import { type StatedConditions, listConditions } from "../core/conditions.js";
import type { SignalLimits } from "../core/profile.js";
import { type Exact, Rational } from "../core/rational.js";
import { spellControls } from "./controls.js";

export const SHOWN_DIGITS = 6;
const LONGEST_EXACT_SHOWN = 40;

/** `rounded` stands in for the usual six digits, where figures must add up. */
export function showEstimate(number: Rational, rounded?: Rational): string {
  return `≈ ${Number(rounded?.toNumber().toPrecision(15) ?? number.toNumber().toPrecision(SHOWN_DIGITS))}`;
}

/** The exact number and an estimate beside it, or the estimate alone where the fraction is too long to read. */
export function showNumber(exact: Exact | Rational): string {
  return showRounded(typeof exact === "string" ? Rational.parse(exact) : exact);
}

export function showRounded(number: Rational, rounded?: Rational): string {
  const [text, estimate] = [number.toString(), showEstimate(number, rounded)];
  if (text.length > LONGEST_EXACT_SHOWN && Number.isFinite(number.toNumber())) return estimate;
  return number.denominator === 1n ? text : `${text} (${estimate})`;
}

/** With two decimals, or more where those would show something as nothing. */
export function showPercent(share: Rational): string {
  if (share.isZero()) return "0 %";
  const percent = 100 * share.toNumber();
  if (Math.abs(percent) < 1e-300) return "≈ 0 %, but not quite";
  return `≈ ${Math.abs(percent) < 0.1 ? Number(percent.toPrecision(2)) : percent.toFixed(2)} %`;
}

/** Names stand in quotes, with their control characters spelt out. */
export function showConditions(conditions: StatedConditions): string {
  const name = (text: string): string => spellControls(JSON.stringify(text));
  const shown = listConditions(conditions).map((condition) => {
    if ("share" in condition) return `every part has a probability of at least ${condition.share}`;
    if ("items" in condition) return `${condition.items.map(name).join(" and ")} ${condition.kind}`;
    return `${name(condition.mediator)} ${condition.kind === "public" ? "is public" : "sends ranges"}`;
  });
  return shown.join("; ") || "none";
}

export function showLimits({ maxSignals, maxSpeakers }: SignalLimits): string {
  const limits = [
    maxSignals === undefined
      ? ""
      : `at most ${maxSignals} signal${maxSignals === 1 ? "" : "s"} for each mediator`,
    maxSpeakers === undefined ? "" : `at most ${maxSpeakers} speaker${maxSpeakers === 1 ? "" : "s"}`,
  ];
  return limits.filter(Boolean).join(", ") || "none";
}
