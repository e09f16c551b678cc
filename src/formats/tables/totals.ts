// Tells totals rows from data. A label alone cannot: a bidder may be called Total, and a total may have no
// label. So a row with a blank or a totals word among its labels is only a suspect. Suspects of one shape are
// tried together, by whether their numbers are those of the rows that they would sum up.
import { InputError } from "../../core/errors.js";
import { countParts, refine } from "../../core/partition.js";
import { requireAtMost } from "../../core/size-limits.js";
import { IntList } from "./int-list.js";
import { type Records, weightAt } from "./records.js";
import type { Log } from "./summary.js";
import { Sums } from "./sums.js";
import { type Suspects, findSuspects } from "./suspects.js";

/** Each shape costs a pass over the rows. */
const MOST_ROW_VISITS = 50_000_000;
const KEPT = 'read as data despite the word "total", since the numbers are not a sum of other rows';

/** The rows that are data. The others are logged as totals; if any is in doubt, the table is refused. */
export function dropTotals(records: Records, isKept: (line: number) => boolean, log: Log): Int32Array {
  const { lines } = records;
  // A row of weight 0 is left out later in any case.
  const shapes = findSuspects(records, (row) => isKept(lines[row]) || weightAt(records, row) === 0n);
  const affordable = Math.floor(MOST_ROW_VISITS / lines.length);
  requireAtMost(shapes.length, affordable, "shapes of row may be totals (--keep-rows all says that none is)");
  const isData = new Uint8Array(lines.length).fill(1);
  for (const { rows } of shapes) for (const row of rows) isData[row] = 0;

  // Narrow shapes that are found to be data count towards the sums of the wider ones.
  for (const suspects of shapes) {
    const evidence = weigh(records, suspects, isData);
    const verdict = judge(suspects, evidence, records, isData);
    if (verdict === "doubt") throw doubt(suspects, evidence, records, log);
    if (verdict === "totals") continue;
    for (const row of suspects.rows) {
      isData[row] = 1;
      if (suspects.saysTotal) log.warn(KEPT, lines[row]);
    }
  }
  const dataRows = new IntList();
  isData.forEach((counts, row) => (counts ? dataRows.push(row) : log.skip("totals", lines[row])));
  for (const row of [dataRows.at(0), dataRows.at(dataRows.length - 1)]) {
    if (isKept(lines[row]) || !isTotalInDisguise(records, row, dataRows.view())) continue;
    throw new InputError(
      `${log.place(lines[row])} is the sum of all other rows, like a totals row. ${remedy([lines[row]])}`,
    );
  }
  return dataRows.view();
}

/** Every label is given, but occurs nowhere else, and both numbers are the sums of three or more other rows. */
function isTotalInDisguise(records: Records, row: number, dataRows: Int32Array): boolean {
  if (!records.weights || dataRows.length < 4) return false;
  const others = new Sums(records, 1);
  for (const other of dataRows) {
    if (other === row) continue;
    if (records.labels.some((column) => column.idAt(other) === column.idAt(row))) return false;
    others.add(0, other);
  }
  return others.matchesRow(0, row);
}

interface Evidence {
  /** The suspects whose numbers are not those of the rows that they would sum up. */
  readonly misfits: readonly number[];
  /** Some suspect adds up two or more rows. Being equal to one row may well be chance. */
  readonly isFirm: boolean;
}

function weigh(records: Records, { rows, scopes }: Suspects, isData: Uint8Array): Evidence {
  const scopeOf = refine(isData.length, scopes());
  const everything = countParts(scopeOf);
  const [data, shares] = [0, 1].map(() => new Sums(records, everything + 1));
  isData.forEach((counts, row) => {
    if (!counts) return;
    data.add(scopeOf[row], row);
    data.add(everything, row);
  });
  // Names that no data has may be words for a grand total that are not known here.
  for (const row of rows) if (data.count(scopeOf[row]) === 0) scopeOf[row] = everything;
  const unmatched = rows.filter((row) => !data.matchesRow(scopeOf[row], row));
  // Subtotals by a column that is not imported, such as the month, add up only together.
  for (const row of unmatched) shares.add(scopeOf[row], row);
  const misfits = unmatched.filter((row) => !data.matchesSums(scopeOf[row], shares));
  const isMisfit = new Set(misfits);
  return { misfits, isFirm: rows.some((row) => !isMisfit.has(row) && data.count(scopeOf[row]) > 1) };
}

function judge(
  { kinds, saysTotal, rows }: Suspects,
  { misfits, isFirm }: Evidence,
  { lines, labels: [bidders], weights, amountsAre }: Records,
  isData: Uint8Array,
): "totals" | "data" | "doubt" {
  const [bidder, ...attributes] = kinds;
  const hasBlank = kinds.includes("blank");
  const hasName = kinds.includes("name") || kinds.includes("maybe");
  const addsUp = misfits.length === 0;
  const suspected = new Set(rows.map((row) => bidders.idAt(row)));
  const bidsElsewhere = isData.some((counts, row) => counts && suspected.has(bidders.idAt(row)));
  // Such as a bidder called Total, in a row that leaves its attributes blank.
  const isBidder = bidsElsewhere && (bidder === "total" || bidder === "subtotal");
  const isLabelled = !isBidder && (attributes.includes("total") || (saysTotal && hasBlank));

  if (addsUp && (isFirm || isLabelled || bidder === "blank")) return "totals";
  // A plain "Total" need not add up: the report may list only its top rows.
  if (saysTotal && !hasName && (hasBlank || bidder === "total")) return isBidder ? "doubt" : "totals";
  if (bidder === "blank") {
    // A mean that is weighted by a column which is not imported cannot be checked.
    const isAtEdge = rows.length === 1 && (rows[0] === 0 || rows[0] === lines.length - 1);
    return !hasName && isAtEdge && !weights && amountsAre === "values" ? "totals" : "doubt";
  }
  const isStranger = !bidsElsewhere && attributes.every((kind) => kind === "blank");
  if (isLabelled || isStranger || kinds.includes("maybe")) return "doubt";
  return 2 * misfits.length > rows.length ? "data" : "doubt";
}

function doubt({ kinds, rows }: Suspects, { misfits }: Evidence, { lines }: Records, log: Log): InputError {
  const first = misfits.at(0) ?? rows[0];
  const looks = kinds[0] === "blank" ? "names no bidder, like a totals row" : "looks like a totals row";
  const but =
    misfits.length > 0 ? "its numbers are not the sum of other rows" : "it only repeats one other row";
  const others = rows.length > 1 ? ` (${rows.length} rows have its shape)` : "";
  const advice = remedy(rows.map((row) => lines[row]));
  return new InputError(`${log.place(lines[first])} ${looks}, but ${but}${others}. ${advice}`);
}

function remedy(lines: readonly number[]): string {
  const [skipped, kept] = lines.length > 20 ? ["ROWS", "all"] : [lines.join(), lines.join()];
  return `Give --skip-rows ${skipped} to leave out totals, or --keep-rows ${kept} to read data`;
}
