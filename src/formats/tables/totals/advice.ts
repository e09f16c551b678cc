// The message for rows that may or may not be totals. Its options touch those rows and no others.
import { quote } from "../../../core/errors.js";
import type { Records } from "../records.js";
import { type Log, RowTally, countUnlisted, showRanges } from "../summary.js";
import type { Fit } from "./evidence.js";
import { NEAR } from "./sums.js";
import type { Suspects } from "./suspects.js";

const MOST_RANGES = 60;

/** `isAlone`: no other rows of the table may be totals. */
export function explainDoubt(
  { kinds, rows, fits }: Suspects & { readonly fits: readonly Fit[] },
  records: Records,
  log: Log,
  isAlone: boolean,
): string {
  const misfits = fits.filter(({ grade }) => grade < NEAR).map(({ row }) => row);
  const unsettled = misfits.length > 0 ? misfits.sort((a, b) => a - b) : rows;
  const looks = kinds[0] === "blank" ? "names no bidder, like a totals row" : "looks like a totals row";
  const but =
    misfits.length > 0
      ? "its numbers are not the sum of other rows"
      : fits.some(({ terms }) => terms > 1)
        ? "its numbers may add up by chance"
        : "it only repeats one other row";
  const others =
    unsettled.length > 1 ? ` (${unsettled.length.toLocaleString("en-US")} rows are like it)` : "";
  const fault = `${log.place(records.lines[unsettled[0]])} ${looks}, but ${but}${others}`;
  if (fits.some(({ isMixed }) => isMixed))
    return `${fault}. Some of them seem to be totals and others data: give --skip-rows with just the totals`;

  const tally = new RowTally(MOST_RANGES);
  for (const row of unsettled) tally.add(records.lines[row]);
  const list = countUnlisted(tally) === 0 ? showRanges(tally.ranges, ",") : undefined;
  const skip = list ? `--skip-rows ${list}` : (filterFor(rows, records) ?? "--skip-rows ROWS");
  const keep = list ?? (isAlone ? "all" : "ROWS");
  return `${fault}. Give ${skip} to leave out totals, or --keep-rows ${keep} to read data`;
}

/** A condition that leaves out exactly these rows, if there is one. */
function filterFor(rows: readonly number[], { labels, context }: Records): string | undefined {
  const column = [...labels, ...context].find((column) => {
    const id = column.idAt(rows[0]);
    const count = column.ids.filter((other) => other === id).length;
    return count === rows.length && rows.every((row) => column.idAt(row) === id);
  });
  return column && `--where ${quote(`#${column.index + 1}!=${column.at(rows[0])}`)}`;
}
