// What suspects of one shape are, by their labels and by how their numbers fit.
import type { Records } from "../records.js";
import { type Fit, countFirm } from "./evidence.js";
import { BACKED, BARE } from "./markers.js";
import { EXACT, NEAR, POSSIBLE, isAdditive, weightOf } from "./sums.js";
import type { Suspects } from "./suspects.js";
import { namesBesideTotal } from "./words.js";

/**
 * "proved" totals add up beyond chance, and "labelled" ones go by their words. Rows that are "likely" totals,
 * or add up as by "chance", are totals if others are proved. Otherwise the first are in doubt, and the second data.
 */
export type Verdict = "proved" | "labelled" | "likely" | "chance" | "doubt" | "data";

const SMALL = 10;

export function judge(
  suspects: Suspects,
  fits: readonly Fit[],
  records: Records,
  isData: Uint8Array,
): Verdict {
  const { kinds, saysTotal, rows, mark } = suspects;
  const { lines, labels } = records;
  const misfits = fits.filter(({ grade }) => grade < NEAR).length;
  if (mark === BARE && kinds.every((kind) => kind === "name") && !saysTotal)
    return judgeBare(fits, misfits, records);

  const [bidder, ...attributes] = kinds;
  const hasBlank = kinds.includes("blank");
  const hasName = (records.bids ? attributes : kinds).some((kind) => kind === "name" || kind === "maybe");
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
  if (saysTotal && !hasName && (hasBlank || bidder === "total" || records.bids))
    return isBidder ? "doubt" : "labelled";
  if (misfits === 0) return "likely";
  if (bidder === "blank") {
    // A mean that is weighted by a column which is not imported cannot be checked.
    const isAtEdge = rows.length === 1 && (rows[0] === 0 || rows[0] === lines.length - 1);
    return !hasName && isAtEdge && !isAdditive(records) ? "labelled" : "doubt";
  }
  const isStranger = !bidsElsewhere && attributes.every((kind) => kind === "blank");
  // The margin of a pandas table may be a mean of rows that the table does not show.
  if (isStranger && bidder === "summary" && rows.length === 1 && rows[0] === lines.length - 1)
    return "labelled";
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

/** With ordinary labels, only several sums of numbers that are not small and plain rule out chance. */
function judgeBare(fits: readonly Fit[], misfits: number, records: Records): Verdict {
  const { labels, weights, amounts, amountsAre } = records;
  const exact = fits.filter(({ grade }) => grade === EXACT);
  const telling = exact.filter(
    ({ row, isTelling }) => isTelling && (!weights || weightOf(records, row) >= SMALL),
  );
  if (2 * misfits >= fits.length || (!weights && misfits > 0 && countFirm(telling, EXACT) < 3)) return "data";
  if (misfits > 0) return "doubt";
  // Total Wine is a bidder, and is given the benefit of a small doubt.
  if (fits.length < 3 && fits.every(({ row }) => namesBesideTotal(labels[0].at(row)).length > 0))
    return "chance";
  if (!weights) {
    if (amounts.places > 0 && countFirm(telling, EXACT) > 1)
      return amountsAre === "totals" ? "proved" : "likely";
    return countFirm(fits, EXACT) > 2 ? "likely" : "chance";
  }
  if (telling.length > 0 && exact.length > 1) return "proved";
  return exact.some(({ terms }) => terms > 2) || countFirm(fits, NEAR) > 1 ? "likely" : "chance";
}
