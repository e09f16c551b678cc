// The limits and conditions in words, and why they cannot be met if they cannot.
import { type GivenCondition, listConditions } from "../core/conditions.js";
import type { SignalLimits } from "../core/profile.js";
import { Rational } from "../core/rational.js";
import type { Unsolved } from "../solve/first-profile.js";
import type { Scope } from "../studies/tradeoff/scope.js";
import { counted, rounded } from "./figures.js";
import { visible } from "./markup.js";

const MOST_LISTED = 12;
const quoted = (name: string): string => `“${visible(name)}”`;

function percentOf(share: string): string {
  const { text, isExact } = rounded(Rational.parse(share).times(Rational.of(100)), 3);
  return `${isExact ? "" : "about "}${text}%`;
}

function inWords(condition: GivenCondition): string {
  if ("share" in condition)
    return `Every audience that bidders can tell apart must have at least ${percentOf(condition.share)} of the traffic.`;
  if ("items" in condition)
    return `Bidders must ${condition.kind === "apart" ? "" : "not "}be able to tell ${condition.items.map(quoted).join(" from ")}.`;
  return condition.kind === "public"
    ? `${quoted(condition.mediator)} is public: bidders know it even under silence.`
    : `The signals for ${quoted(condition.mediator)} must be ranges.`;
}

function listed(conditions: readonly GivenCondition[], { maxSignals, maxSpeakers }: SignalLimits): string[] {
  const more = conditions.length - MOST_LISTED;
  return [
    maxSignals !== undefined && `Each mediator is limited to ${counted(maxSignals, "signal")}.`,
    maxSpeakers !== undefined && `At most ${counted(maxSpeakers, "mediator")} may speak.`,
    ...conditions.slice(0, MOST_LISTED).map(inWords),
    more > 0 && `The list leaves out ${counted(more, "more condition")}.`,
  ].filter((sentence) => sentence !== false);
}

/** A sentence for each limit and condition. */
export function describeScope({ limits, conditions }: Scope): string[] {
  return listed(listConditions(conditions), limits);
}

/** What follows "optimal" where not every profile counts. */
export function within({ limits, hasConditions }: Scope): string {
  return hasConditions ? " under the conditions" : Object.keys(limits).length > 0 ? " within the limits" : "";
}

/** The options with which `dsp solve` answers the same question, as a POSIX shell takes them. */
export function flagsOf({ limits, conditions }: Scope): string[] {
  const word = (text: string): string =>
    /^[\w/.,]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
  const flagOf = (condition: GivenCondition): string => {
    if ("share" in condition) return `--min-share ${condition.share}`;
    return `--${condition.kind} ${word("items" in condition ? JSON.stringify(condition.items) : condition.mediator)}`;
  };
  return [
    limits.maxSignals !== undefined && `--max-signals ${limits.maxSignals}`,
    limits.maxSpeakers !== undefined && `--max-speakers ${limits.maxSpeakers}`,
    ...listConditions(conditions).map(flagOf),
  ].filter((flag) => flag !== false);
}

/** The first paragraph is the verdict. */
export function describeUnsolved(unsolved: Unsolved, limits: SignalLimits): string[] {
  if (unsolved.status === "undecided")
    return [
      "The search stopped before it found any signals that meet the conditions.",
      "There may be some, or none. A longer time limit may tell.",
    ];
  const { conflict, minimal, explanation } = unsolved;
  // A fraction inside quotes is part of a name.
  const inPercent = (step: string): string =>
    step.replace(/"(?:[^"\\]|\\.)*"|(\d+\/\d+)/g, (text, share?: string) =>
      share ? percentOf(share) : text,
    );
  return [
    conflict.length === 1
      ? "No signals can meet this condition."
      : "No signals can meet these conditions at once.",
    listed(conflict, limits).join(" "),
    explanation.map(inPercent).join(" "),
    minimal
      ? "Drop or loosen a condition, and search again."
      : "The search was stopped, so fewer of them may conflict too.",
  ].filter(Boolean);
}
