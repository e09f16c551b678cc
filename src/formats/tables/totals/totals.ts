// Tells totals rows from data. A label alone cannot: a bidder may be called Total, and a total may have no
// label, or one in any language. So labels and markers only make a row a suspect. Suspects of one shape are
// tried together, by whether their numbers are those of the rows that they would sum up.
import { InputError } from "../../../core/errors.js";
import { requireAtMost } from "../../../core/size-limits.js";
import { type Records, rowsWhere } from "../records.js";
import type { Log } from "../summary.js";
import { accountTotals } from "./account.js";
import { explainDoubt } from "./advice.js";
import { type Fit, weigh } from "./evidence.js";
import { BARE, markRows } from "./markers.js";
import { NEAR, weightOf } from "./sums.js";
import { type Suspects, Wording, isOpen } from "./suspects.js";
import { type Verdict, judge } from "./verdict.js";

/** Each shape costs a few passes over the rows. */
const MOST_ROW_VISITS = 50_000_000;
const DESPITE_WORD = 'read as data despite the word "total", since the numbers are not a sum of other rows';
const DESPITE_SUM = "read as data, although the numbers are the sum or mean of other rows";

export interface Trial extends Suspects {
  readonly fits: readonly Fit[];
  readonly verdict: Verdict;
}

export interface TotalsOptions {
  /** Whether the user says that this line is data. */
  readonly isKept: (line: number) => boolean;
  /** A doubt about rows that are filtered out anyway does not matter. */
  readonly isWanted?: (row: number) => boolean;
  /** Looks only at rows whose labels are blank or have a known word. */
  readonly byLabelsOnly?: boolean;
}

/** The rows that are data. The others are logged as totals; if any is in doubt, the table is refused. */
export function dropTotals(records: Records, options: TotalsOptions, log: Log): Int32Array {
  const { lines, headings } = records;
  const { isKept, isWanted = () => true } = options;
  const isData = Uint8Array.from(lines, (_, row) => Number(!headings.has(row)));
  // A row of weight 0 is left out later in any case.
  const isLive = isData.map((counts, row) => Number(counts && weightOf(records, row) > 0));
  for (const row of accountTotals(records, isLive)) if (!isKept(lines[row])) isData[row] = isLive[row] = 0;

  const trials = tryAll(records, isData, isLive, options);
  const isPivot = trials.some(({ verdict }) => verdict === "proved");
  const isTotals = ({ verdict }: Trial): boolean =>
    verdict === "proved" ||
    verdict === "labelled" ||
    (isPivot && (verdict === "likely" || verdict === "chance"));
  for (const trial of trials) {
    const { verdict, rows, saysTotal } = trial;
    if (isTotals(trial)) for (const row of rows) isData[row] = 0;
    else if (verdict === "doubt" || verdict === "likely") {
      if (rows.some(isWanted)) throw new InputError(explainDoubt(trial, records, log, trials.length === 1));
    } else if (saysTotal || verdict === "chance") {
      for (const row of rows.filter(isWanted)) log.warn(saysTotal ? DESPITE_WORD : DESPITE_SUM, lines[row]);
    }
  }
  isData.forEach((counts, row) => counts || headings.has(row) || log.skip("totals", lines[row]));
  return rowsWhere(records, (row) => isData[row]);
}

function tryAll(records: Records, isRow: Uint8Array, isLive: Uint8Array, options: TotalsOptions): Trial[] {
  const { lines } = records;
  const wording = new Wording(records, isLive);
  const tryWith = (marks?: Uint8Array): Trial[] => {
    const suspects = rowsWhere(
      records,
      (row) => isLive[row] && (!wording.isPlain[row] || marks?.[row]) && !options.isKept(lines[row]),
    );
    const shapes = wording.shapesOf(suspects, marks);
    const affordable = Math.floor(MOST_ROW_VISITS / lines.length);
    requireAtMost(
      shapes.length,
      affordable,
      "shapes of row may be totals (--keep-rows all says that none is)",
    );
    const isData = isRow.slice();
    for (const row of suspects) isData[row] = 0;
    // Narrow shapes that are found to be data count towards the sums of the wider ones.
    return shapes.map((shape) => {
      const fits = weigh(records, shape.rows, shape.kinds.map(isOpen), isData);
      const verdict = judge(shape, fits, records, isData);
      if (verdict === "data") for (const row of shape.rows) isData[row] = 1;
      return { ...shape, fits, verdict };
    });
  };
  if (options.byLabelsOnly) return tryWith();
  const trials = tryWith(markRows(records, isLive, wording.isPlain));
  const marked = trials.filter(({ mark }) => mark > 0);
  if (marked.length === 0) return trials;
  if (marked.every(({ verdict }) => verdict === "data")) return tryWith();
  // A total that adds up only with the marked rows speaks for them as data, or is a careless sum of the column.
  const addsUp = ({ fits }: Trial): boolean => fits.every(({ grade }) => grade >= NEAR);
  const isDisputed =
    marked.every(({ mark }) => mark === BARE) &&
    trials.some((trial) => !trial.mark && !addsUp(trial)) &&
    tryWith().every(addsUp);
  if (!isDisputed) return trials;
  const doubts = marked.map((trial): Trial => ({ ...trial, verdict: "doubt" }));
  return [...doubts, ...trials.filter(({ mark }) => !mark)];
}
