// What suspects of one shape are, by their labels and by how their numbers fit.
import type { Records } from "../records.js";
import { type Fit, countFirm } from "./evidence.js";
import { BACKED, BARE } from "./markers.js";
import { EXACT, NEAR, POSSIBLE } from "./sums.js";
import type { Suspects } from "./suspects.js";
import { namesBesideTotal } from "./words.js";

/**
 * "proved" totals add up beyond chance, and "labelled" ones go by their words. Rows that are "likely" totals,
 * or add up as by "chance", are totals if others are proved. Otherwise the first are in doubt, and the second data.
 */
export type Verdict = "proved" | "labelled" | "likely" | "chance" | "doubt" | "data";

export function judge(
  suspects: Suspects,
  fits: readonly Fit[],
  records: Records,
  isData: Uint8Array,
): Verdict {
  const { kinds, saysTotal, rows, mark } = suspects;
  const { lines, labels, weights, amountsAre } = records;
  const misfits = fits.filter(({ grade }) => grade < NEAR).length;
  if (mark === BARE && kinds.every((kind) => kind === "name") && !saysTotal)
    return judgeBare(fits, misfits, records);

  const [bidder, ...attributes] = kinds;
  const hasBlank = kinds.includes("blank");
  const hasName = kinds.includes("name") || kinds.includes("maybe");
  const suspected = new Set(rows.map((row) => labels[0].idAt(row)));
  const bidsElsewhere = isData.some((counts, row) => counts && suspected.has(labels[0].idAt(row)));
  // Such as a bidder called Total, in a row that leaves its attributes blank.
  const isBidder = bidsElsewhere && (bidder === "total" || bidder === "subtotal");
  const isLabelled = !isBidder && (attributes.includes("total") || (saysTotal && hasBlank));

  if (misfits === 0) {
    if (countFirm(fits, EXACT) > 0 || countFirm(fits, NEAR) > 1) return "proved";
    const isExact = fits.every(({ grade }) => grade === EXACT);
    if (isLabelled || (bidder === "blank" && (isExact || !hasName))) return "labelled";
  }
  // A plain "Total" need not add up: the report may list only its top rows.
  if (saysTotal && !hasName && (hasBlank || bidder === "total")) return isBidder ? "doubt" : "labelled";
  if (misfits === 0) return "likely";
  if (bidder === "blank") {
    // A mean that is weighted by a column which is not imported cannot be checked.
    const isAtEdge = rows.length === 1 && (rows[0] === 0 || rows[0] === lines.length - 1);
    return !hasName && isAtEdge && !weights && amountsAre === "values" ? "labelled" : "doubt";
  }
  const isStranger = !bidsElsewhere && attributes.every((kind) => kind === "blank");
  if (isLabelled || isStranger || kinds.includes("maybe")) return "doubt";
  const hasWord = mark === BACKED || saysTotal || kinds.includes("summary");
  const couldBe = fits.filter(({ grade }) => grade >= POSSIBLE);
  if (
    couldBe.length === fits.length &&
    (hasWord ? countFirm(fits, POSSIBLE) > 1 : fits.some(({ isMixed }) => isMixed))
  )
    return "doubt";
  return 2 * misfits > rows.length ? "data" : "doubt";
}

/** With ordinary labels, only several sums that agree in both weight and amount rule out chance. */
function judgeBare(fits: readonly Fit[], misfits: number, { labels, weights }: Records): Verdict {
  if (2 * misfits >= fits.length) return "data";
  if (misfits > 0) return "doubt";
  // Total Wine is a bidder, and is given the benefit of a small doubt.
  if (fits.length < 3 && fits.every(({ row }) => namesBesideTotal(labels[0].at(row)).length > 0))
    return "chance";
  const exact = fits.filter(({ grade }) => grade === EXACT);
  const isTelling = exact.some(({ isTelling }) => isTelling);
  if (!weights) return countFirm(fits, EXACT) > 2 ? "likely" : "chance";
  if (isTelling && exact.length > 1) return "proved";
  const sumsMany = exact.some(({ terms }) => terms > 2);
  return sumsMany || countFirm(fits, NEAR) > 1 ? "likely" : "chance";
}
