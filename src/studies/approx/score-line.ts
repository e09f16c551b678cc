// An instance's line in a table of results, and that table as CSV.
import type { Instance } from "../../core/instance.js";
import { type Exact, Rational } from "../../core/rational.js";
import { SHOWN_DIGITS } from "../../formats/figures.js";
import { writeCell } from "../../formats/signals/csv.js";
import type { StopCause } from "../../solve/gap.js";
import { ALGORITHM_NAMES } from "./algorithms.js";
import type { AnyName, Contest } from "./approximate.js";

export interface Score<Name = AnyName> {
  readonly name: Name;
  readonly revenue: Exact;
  /** The line's `upperBound` over the revenue. Null if that is unbounded. */
  readonly ratio: Exact | null;
  /** Measured wall-clock time. A command's first answer includes its start. */
  readonly seconds: number;
}

export interface ScoreLine<Name extends string = AnyName> {
  readonly file: string;
  readonly items: number;
  readonly bidders: number;
  readonly mediators: number;
  /** Null if it was not certified. */
  readonly optimum: Exact | null;
  readonly upperBound: Exact;
  /** Why the optimum is null, or an algorithm was stopped. */
  readonly stoppedBy?: StopCause;
  /** Measured wall-clock time of the search for the optimum. */
  readonly seconds: number;
  /** Those that took the instance. */
  readonly algorithms: readonly Score<Name>[];
  /** The same ratios, by name. */
  readonly ratios: Readonly<Partial<Record<Name, Exact | null>>>;
  /** The file that proves `upperBound`, if certificates are kept. */
  readonly certificate?: string;
}

export function scoreLine(
  file: string,
  instance: Instance,
  contest: Contest,
  certificate?: string,
): ScoreLine {
  const { optimum, upperBound, stoppedBy, algorithms } = contest.comparison;
  return {
    file,
    items: instance.items.length,
    bidders: instance.bidders.length,
    mediators: instance.mediators.length,
    optimum,
    upperBound,
    ...(stoppedBy && { stoppedBy }),
    seconds: contest.solveSeconds,
    algorithms: algorithms.map(({ name, revenue, ratio }, index) => ({
      name,
      revenue,
      ratio,
      seconds: contest.algorithmSeconds[index],
    })),
    ratios: Object.fromEntries(algorithms.map(({ name, ratio }) => [name, ratio])),
    ...(certificate !== undefined && { certificate }),
  };
}

/** The algorithms that took any of the instances: the built-in ones, and then the user's. */
export function namesIn(lines: readonly ScoreLine[]): AnyName[] {
  const names = new Set(lines.flatMap(({ algorithms }) => algorithms.map(({ name }) => name)));
  const builtIn = ALGORITHM_NAMES.filter((name) => names.delete(name));
  return [...builtIn, ...[...names].sort(new Intl.Collator("en", { numeric: true }).compare)];
}

const LINE_COLUMNS = ["file", "items", "bidders", "mediators", "status", "optimum", "upper_bound", "seconds"];
const SCORE_COLUMNS = ["revenue", "ratio", "ratio_estimate", "seconds"];

function scoreCells(score: Score | undefined): (string | number)[] {
  if (!score) return SCORE_COLUMNS.map(() => "");
  const { revenue, ratio, seconds } = score;
  const estimate =
    ratio === null ? "inf" : Number(Rational.parse(ratio).toNumber().toPrecision(SHOWN_DIGITS));
  return [revenue, ratio ?? "inf", estimate, seconds];
}

/** The `instances` of a scoreboard as CSV, with a row for each instance and four columns for each algorithm. */
export function formatScoreTable(lines: readonly ScoreLine[]): string {
  const names = namesIn(lines);
  const header = [
    ...LINE_COLUMNS,
    ...names.flatMap((name) => SCORE_COLUMNS.map((column) => `${name}_${column}`)),
    "certificate",
  ];
  const rows = lines.map((line) => [
    ...[writeCell(line.file), line.items, line.bidders, line.mediators],
    ...[line.optimum === null ? "bounded" : "certified", line.optimum ?? "", line.upperBound, line.seconds],
    ...names.flatMap((name) => scoreCells(line.algorithms.find((score) => score.name === name))),
    writeCell(line.certificate ?? ""),
  ]);
  return [header, ...rows].map((cells) => `${cells.join(",")}\n`).join("");
}
