// The results as a Markdown table, a row at a time.
import { Rational } from "../../dist/index.js";

export const printCells = ([name, ...others]) =>
  console.log(`| ${[name.padEnd(20), ...others.map((cell) => cell.padStart(12))].join(" | ")} |`);
const geometricMean = (numbers) =>
  Math.exp(numbers.reduce((sum, n) => sum + Math.log(n), 0) / numbers.length);
export const twoDigits = (number) => String(Number(number.toPrecision(number < 100 ? 2 : 3)));

const solversOf = ({ rivals }) => rivals.filter(({ name }) => name !== "enumeration");
const hasFinished = ({ seconds }) => seconds !== undefined;
/** A rival that does not finish counts as the cap, so that the ratio is then a lower bound. */
const ratio = (row, rivals, cap) => Math.min(...rivals.map(({ seconds }) => seconds ?? cap)) / row.seconds;

export function printHeader(rivals) {
  const others = rivals.length > 0 ? [...rivals.map(({ name }) => `${name} s`), "ratio"] : [];
  const header = ["instance", "dsp s", ...others, "one thread s", "check s", "proof kB", "peak MB"];
  printCells(header);
  printCells(header.map((_, column) => (column === 0 ? "---" : "---:")));
}

function showRival({ outcome, seconds, formulation }, cap) {
  if (seconds === undefined) return outcome === "unfinished" ? `> ${cap}` : outcome;
  return [seconds.toFixed(2), formulation, outcome === "wrong" && "(wrong)"].filter(Boolean).join(" ");
}

export function showOurs({ status, seconds, revenue, upperBound }) {
  const [found, bound] = [revenue, upperBound].map((exact) => Rational.parse(exact).toNumber());
  return status === "certified" ? seconds.toFixed(2) : `gap ${twoDigits(100 * (1 - found / bound))} %`;
}

export function printRow(row, cap) {
  const atLeast = solversOf(row).some(hasFinished) ? "" : "> ";
  const hasRival = solversOf(row).some(({ outcome }) => outcome !== "no model");
  const shownRatio =
    row.status === "certified" && hasRival ? atLeast + twoDigits(ratio(row, solversOf(row), cap)) : "";
  printCells([
    row.name,
    showOurs(row),
    ...(row.rivals.length > 0 ? [...row.rivals.map((rival) => showRival(rival, cap)), shownRatio] : []),
    row.oneThreadSeconds.toFixed(2),
    row.checkSeconds.toFixed(2),
    twoDigits(row.proofBytes / 1e3),
    (row.peakBytes / 1e6).toFixed(0),
  ]);
}

export function printSummary(rows, cap) {
  const certified = rows.filter(({ status }) => status === "certified");
  const compared = certified.filter(({ rivals }) => rivals.length > 0);
  const modelled = compared.filter(({ rivals }) => rivals[0].outcome !== "no model");
  const finished = compared.filter((row) => solversOf(row).some(hasFinished));
  const lead = (row) => ratio(row, solversOf(row), cap);
  console.log(`\n${certified.length} of ${rows.length} certified. Geometric means over those:`);
  for (const [label, some, measure] of [
    [
      "checking time over solving time, on one thread",
      certified,
      (row) => row.checkSeconds / row.oneThreadSeconds,
    ],
    [
      "ratio to the best general solver where a model exists, with the cap where none finishes",
      modelled,
      lead,
    ],
    ["the same where a general solver finishes", finished, lead],
    [
      "ratio to the best of those and enumeration, where a model exists",
      modelled,
      (row) => ratio(row, row.rivals, cap),
    ],
  ]) {
    if (some.length > 0)
      console.log(`- ${label}: ${twoDigits(geometricMean(some.map(measure)))} (${some.length} instances)`);
  }
}
