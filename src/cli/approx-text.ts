// What the command approx prints for people.
import type { AlgorithmSummary, Scoreboard } from "../batch/scoreboard.js";
import { type Exact, Rational } from "../core/rational.js";
import type { AnyName, Comparison, RatedApproximation } from "../studies/approx/approximate.js";
import type { ExpertAnalysis } from "../studies/approx/expert-analysis.js";
import type { ScoreLine } from "../studies/approx/score-line.js";
import { showEstimate, showName, showNumber, showTable } from "./output.js";
import { STOP_REASONS, showStop } from "./stops.js";
import { showRatio, showVerdict } from "./verdicts.js";

function showProvedRatio(ratio: Exact | null, isExact: boolean): string {
  return isExact || ratio === null ? showRatio(ratio) : `at most ${showRatio(ratio)}`;
}

/** For a wide table: the fraction if it is short, and otherwise its estimate alone. */
function showBriefly(exact: Exact): string {
  return exact.length <= 9 ? exact : showEstimate(Rational.parse(exact));
}

export function describeComparison(comparison: Comparison<string>): string[] {
  const { optimum, lowerBound, upperBound, algorithms, customs = [], expertAnalysis } = comparison;
  const row = (rated: RatedApproximation<string>): string[] => {
    const { name, revenue, ratio, guarantee, holds, tightGuarantee, tightHolds = null, lottery } = rated;
    const tight = tightGuarantee ? `; the tight ${tightGuarantee}: ${showVerdict(tightHolds)}` : "";
    return [
      name,
      showNumber(revenue) + (lottery ? " expected" : ""),
      showProvedRatio(ratio, optimum !== null),
      guarantee ?? "none",
      guarantee === null ? "-" : showVerdict(holds) + tight,
    ];
  };
  return [
    ...showStop(comparison),
    optimum === null
      ? `Optimum: proved to lie between ${showNumber(lowerBound)} and ${showNumber(upperBound)}`
      : `Optimum: ${showNumber(optimum)}, certified`,
    "",
    ...showTable([
      ["algorithm", "revenue", "ratio", "guarantee", "verdict"],
      ...algorithms.map(row),
      ...customs.flatMap(({ name, outcome }) => (outcome === "answered" ? [] : [[name, outcome]])),
    ]),
    ...(expertAnalysis ? ["", ...describeAnalysis(expertAnalysis)] : []),
  ];
}

function describeAnalysis(analysis: ExpertAnalysis): string[] {
  return showTable([
    ["On this optimum"],
    ["  f(I0), the part in no single field", showNumber(analysis.leftover)],
    ["  Σ s, the second prices in the fields", showNumber(analysis.secondPrices)],
    ["  Σ φ(A_t)", showNumber(analysis.phi)],
    ["  the sum of the three terms", showNumber(analysis.bound)],
    ["  the cover partition earns", showNumber(analysis.coverRevenue)],
    ["Lemma 3.7: optimum ≤ sum", showVerdict(analysis.lemmaHolds)],
    ["Corollary 3.12: cover ≥ Σ φ(A_t) / 3", showVerdict(analysis.corollaryHolds)],
  ]);
}

function instanceRow(line: ScoreLine, names: readonly AnyName[]): string[] {
  const atMost = line.optimum === null ? "≤ " : "";
  return [
    showName(line.file),
    ...[line.items, line.bidders, line.mediators].map(String),
    atMost + showBriefly(line.upperBound),
    line.seconds.toFixed(3),
    ...names.map((name) => {
      const ratio = line.ratios[name];
      if (ratio === undefined) return "-";
      return ratio === null ? "unbounded" : atMost + showBriefly(ratio);
    }),
  ];
}

export function describeScoreboard(scoreboard: Scoreboard<AnyName>): string[] {
  const { count, certified, declined, refuted, algorithms, instances } = scoreboard;
  const names = algorithms.map(({ name }) => name);
  const summaryRow = (summary: AlgorithmSummary<AnyName>): string[] => [
    summary.name,
    `${summary.rated}`,
    ...[summary.worstRatio, summary.meanRatio].map((ratio) =>
      showProvedRatio(ratio, certified === instances.length),
    ),
    `${summary.optimal}`,
    summary.seconds.toFixed(3),
    showName(summary.worstInstance),
  ];
  return [
    "Each algorithm's ratio, by instance:",
    ...showTable([
      ["instance", "items", "bidders", "mediators", "optimum", "seconds", ...names],
      ...instances.map((line) => instanceRow(line, names)),
    ]),
    "",
    `Certified optima: ${certified} of ${count}${instances.length < count ? `, when ${STOP_REASONS.signal}` : ""}`,
    ...instances.flatMap(({ file, stoppedBy }) =>
      stoppedBy ? `Stopped early on ${showName(file)}: ${STOP_REASONS[stoppedBy]}` : [],
    ),
    ...(declined > 0 ? [`Declined by a custom algorithm: ${declined}`] : []),
    ...refuted.map((file) => `A guarantee or lemma is BROKEN on ${showName(file)}`),
    "",
    ...showTable([
      ["algorithm", "rated", "worst ratio", "mean ratio", "optimal", "seconds", "worst instance"],
      ...algorithms.map(summaryRow),
    ]),
  ];
}
