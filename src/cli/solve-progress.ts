// How `dsp solve` shows the course of a run: while it goes, and afterwards.
import { Rational } from "../core/rational.js";
import { gapOf } from "../solve/gap.js";
import type { Progress } from "../solve/solve.js";
import type { Estimate, Stats } from "../solve/stats.js";
import { notice, showEstimate, showPercent, showTable } from "./output.js";
import { statusLine } from "./status-line.js";

/** A log gets a line each time that the run's age has grown by this factor, but within these numbers of seconds. */
const LOG = { growth: 1.2, least: 1, most: 600 };

const UNITS = [
  ["years", 365 * 86_400],
  ["days", 86_400],
  ["hours", 3600],
  ["minutes", 60],
] as const;
const LONGEST_YEARS = 1000;

/** A terminal gets a line that rewrites itself. Anywhere else, lines are logged if the user has asked for them. */
export function progressDisplay(isAsked: boolean | undefined): ((progress: Progress) => void) | undefined {
  if (process.stderr.isTTY) return (progress) => statusLine.show(describeProgress(progress));
  if (!isAsked) return undefined;
  let [due, wasProved] = [0, false];
  return (progress) => {
    const { seconds, revenue, upperBound } = progress;
    const isProved = revenue === upperBound;
    if (seconds < due && isProved === wasProved) return;
    wasProved = isProved;
    due = seconds + Math.min(LOG.most, Math.max(LOG.least, (LOG.growth - 1) * seconds));
    notice(describeProgress(progress));
  };
}

function describeProgress(progress: Progress): string {
  const { revenue, upperBound, seconds, estimate } = progress;
  const [best, bound] = [revenue, upperBound].map((exact) => showEstimate(Rational.parse(exact)));
  const standing = `best ${best}  bound ${bound}  gap ${showPercent(gapOf(progress))}  ${seconds.toFixed(1)} s`;
  return estimate
    ? `${standing}  ${showShare(estimate)} done, ${showDuration(estimate.secondsLeft)} left`
    : standing;
}

export function describeEstimate(estimate: Estimate): string {
  const { engine, secondsLeft } = estimate;
  return `the engine "${engine}" has done ${showShare(estimate)} of its proof, and has ${showDuration(secondsLeft)} left`;
}

export function describeStats({ methods, pieces, estimate }: Stats): string[] {
  const showGain = (gain: string): string => (gain === "0" ? "0" : showEstimate(Rational.parse(gain)));
  const { count, longestSeconds, totalSeconds } = pieces;
  return [
    ...showTable([
      ["Method", "Seconds", "Raised the revenue by", "Lowered the bound by"],
      ...methods.map(({ name, seconds, revenueGain, boundGain }) => [
        name,
        seconds.toFixed(2),
        showGain(revenueGain),
        showGain(boundGain),
      ]),
    ]),
    ...(count > 0
      ? [`Pieces: ${count}, in ${totalSeconds.toFixed(2)} s; the longest took ${longestSeconds.toFixed(2)} s`]
      : []),
    ...(estimate ? [`Estimate: ${describeEstimate(estimate)}`] : []),
  ];
}

function showShare({ share }: Estimate): string {
  return share < 0.01 ? "under 1 %" : `≈ ${Math.floor(100 * share)} %`;
}

function showDuration(seconds: number): string {
  if (seconds > LONGEST_YEARS * UNITS[0][1]) return `over ${LONGEST_YEARS} years`;
  const [unit, length] = UNITS.find(([, size]) => seconds >= 2 * size) ?? ["s", 1];
  return `≈ ${Number(Math.ceil(seconds / length).toPrecision(2))} ${unit}`;
}
