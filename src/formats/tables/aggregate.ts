// The import rule: from rows of data to items, a prior, values and mediators.
import { InputError, quote } from "../../core/errors.js";
import { type InstanceData, type MediatorData, checkSizes } from "../../core/instance.js";
import { canonical, countParts, listParts, refine } from "../../core/partition.js";
import { Rational, powerOfTen } from "../../core/rational.js";
import { SIZE_LIMITS, requireAtMost } from "../../core/size-limits.js";
import { JOINER, hidesValues, quotedName } from "../attributes.js";
import { keepTop } from "./data-rows.js";
import type { LongTable } from "./long-table.js";
import { NO_VALUE } from "./numerals.js";
import { type ImportOptions, leastWeight, rowSet } from "./options.js";
import { type OrderSettings, naturalOrder } from "./order/natural-order.js";
import { type LabelColumn, type Records, weightAt } from "./records.js";
import { checkIds } from "./rounded-ids.js";
import { roundTo } from "./rounding.js";
import { fold } from "./sheet.js";
import type { Log } from "./summary.js";

/** Past this, the weights behind the values could make an instance too large to be read back. */
const MOST_WEIGHTS_KEPT = 2_000_000;
const OVERDRAWN = "the bidder's net total for the item is negative, and counts as 0";

/** Items and bidders come out sorted, so the order of the rows does not change the instance. */
export function aggregate(
  { records, mark, log }: Pick<LongTable, "records" | "mark" | "log">,
  dataRows: Int32Array,
  options: ImportOptions,
): InstanceData {
  const rows = dataRows.filter((row) => admit(records, row, log));
  if (rows.length === 0) throw new InputError("no row below the header has a positive weight");
  const [bidders, ...attributes] = records.labels;
  const { round, top } = options;
  for (const column of records.labels) {
    checkIds(column, rows, records.lines, rowSet(options.keepRows), log);
    warnOfLookalikes(column, rows, log);
  }
  if (top) for (const column of attributes) keepTop(records, column, rows, top, log);
  const byItem = groupRows(rows, attributes);
  const byBidder =
    records.bids
      ?.map((bid) => ({ ...bid, rows }))
      .sort((first, second) => (first.bidder < second.bidder ? -1 : 1)) ??
    groupRows(rows, [bidders]).map((own) => ({
      bidder: bidders.at(own[0]),
      amounts: records.amounts,
      rows: own,
    }));
  checkSizes(byItem.length, byBidder.length, attributes.length);

  const itemOfRow = new Int32Array(records.lines.length);
  byItem.forEach((group, item) => group.forEach((row) => (itemOfRow[row] = item)));
  const combinations = byItem.map(([row]) => attributes.map((column) => column.at(row)));
  const items = nameItems(combinations);
  const ambiguous = combinations.filter((values, item) => hidesValues(items[item], values));
  const weightUnit = powerOfTen(records.weights?.places ?? 0);
  const keepsWeights = items.length * byBidder.length <= MOST_WEIGHTS_KEPT;
  const weights: Rational[][] = [];
  const minWeight = leastWeight(options);
  const isThin = (mass: bigint): boolean =>
    minWeight !== undefined && mass * minWeight.denominator < minWeight.numerator * weightUnit;
  let [revenue, thin] = [0n, 0];
  const values = byBidder.map(({ amounts, rows: group }) => {
    const unit = powerOfTen(amounts.places);
    const { totals, masses } = sumUp({ ...records, amounts }, group, itemOfRow, items.length);
    for (const row of totals.some((total) => total < 0n) ? group.toReversed() : []) {
      if (totals[itemOfRow[row]] < 0n && records.amounts.estimateAt(row) < 0)
        log.warn(OVERDRAWN, records.lines[row]);
    }
    if (keepsWeights)
      weights.push(masses.map((mass) => (mass ? Rational.of(mass, weightUnit) : Rational.ZERO)));
    return totals.map((total, item) => {
      revenue += total;
      if (total <= 0n) return Rational.ZERO;
      if (!isThin(masses[item])) return roundTo(Rational.of(total, masses[item] * unit), round);
      thin++;
      return Rational.ZERO;
    });
  });
  if (thin > 0) log.warn(`--min-weight set ${thin.toLocaleString("en-US")} of the values to 0`);
  const prior = byItem.map((group) => group.reduce((sum, row) => sum + weightAt(records, row), 0n));
  return {
    items,
    bidders: byBidder.map(({ bidder }) => bidder),
    prior: prior.map((weight) => Rational.of(weight, weightUnit)),
    values,
    mediators: attributes.map((column, position) =>
      mediatorOf(
        column.title,
        items,
        combinations.map((values) => values[position]),
        { ...options, mark, log },
      ),
    ),
    source: {
      totalWeight: Rational.of(
        prior.reduce((sum, weight) => sum + weight),
        weightUnit,
      ),
      // Bids side by side were not all paid.
      revenue: records.bids
        ? undefined
        : Rational.of(revenue > 0n ? revenue : 0n, powerOfTen(records.amounts.places) * weightUnit),
      minWeight,
      combinations: ambiguous.length > 0 ? ambiguous : undefined,
      weights: keepsWeights ? weights : undefined,
    },
  };
}

function admit(records: Records, row: number, log: Log): boolean {
  const line = records.lines[row];
  if (weightAt(records, row) === 0n) {
    log.skip("zero weight", line);
    if (records.amountsAre === "totals" && records.amounts.estimateAt(row) < 0)
      log.warn("a negative total is not netted, since its row has no weight", line);
    return false;
  }
  log.rowsUsed.add(line);
  for (const { bidder, amounts } of records.bids ?? []) {
    if (amounts.at(row) === undefined)
      log.warn(`no value for ${quote(bidder)}, so the row does not count towards its mean`, line);
  }
  if (!records.bids && records.amounts.at(row) === undefined) {
    const effect =
      records.amountsAre === "totals" ? "it counts as 0" : "the row counts towards the prior only";
    log.warn(`no value, so ${effect}`, line);
  }
  for (const column of records.labels) {
    if (NO_VALUE.test(column.at(row)))
      log.warn(`${quote(column.title)} is blank, which is read as one more of its values`, line);
  }
  return true;
}

/** The rows that share all their names in these columns, for each such combination in the order of its names. */
function groupRows(rows: Int32Array, columns: readonly LabelColumn[]): Int32Array[] {
  const partitions = columns.map((column) => canonical(rows.map((row) => column.idAt(row))));
  const groupOf = refine(rows.length, partitions);
  const sizes = new Int32Array(countParts(groupOf));
  requireAtMost(
    sizes.length,
    SIZE_LIMITS.items,
    `different values of ${columns.map(({ title }) => quote(title)).join(" and ")}`,
  );
  for (const group of groupOf) sizes[group]++;
  const groups = Array.from(sizes, (size) => new Int32Array(size));
  groupOf.forEach((group, position) => (groups[group][--sizes[group]] = rows[position]));
  return groups.sort((first, second) => {
    const column = columns.find((column) => column.idAt(first[0]) !== column.idAt(second[0]));
    return column && column.at(first[0]) < column.at(second[0]) ? -1 : 1;
  });
}

/** A mediator who knows each item's value of an attribute. Its blocks come in the values' natural order. */
export function mediatorOf(
  name: string,
  items: readonly string[],
  values: readonly string[],
  settings: OrderSettings,
): MediatorData {
  const blocks = new Map(
    naturalOrder(name, values, settings).map((value): [string, string[]] => [value, []]),
  );
  values.forEach((value, item) => blocks.get(value)?.push(items[item]));
  return { name, partition: [...blocks.values()] };
}

/** Values that hold the joiner can give two items one name. Those items get their values in quotes. */
function nameItems(combinations: readonly (readonly string[])[]): string[] {
  const names = combinations.map((values) => values.join(JOINER));
  for (const namesakes of listParts(canonical(names)).filter((items) => items.length > 1)) {
    for (const item of namesakes) names[item] = quotedName(combinations[item]);
  }
  return names;
}

/** One bidder's amount and weight for each item, from that bidder's rows. */
function sumUp(
  records: Records,
  rows: Int32Array,
  itemOfRow: Int32Array,
  itemCount: number,
): { totals: bigint[]; masses: bigint[] } {
  const { amounts, amountsAre, weights } = records;
  const weightUnit = powerOfTen(weights?.places ?? 0);
  const [totals, masses] = [0, 1].map(() => new Array<bigint>(itemCount).fill(0n));
  for (const row of rows) {
    const [amount, weight] = [amounts.at(row), weightAt(records, row)];
    if (amount === undefined && amountsAre === "values") continue;
    totals[itemOfRow[row]] += (amount ?? 0n) * (amountsAre === "values" ? weight : weightUnit);
    masses[itemOfRow[row]] += weight;
  }
  return { totals, masses };
}

function warnOfLookalikes(column: LabelColumn, rows: Int32Array, log: Log): void {
  const [title, names] = [column.title, column.namesIn(rows)];
  const simplified = names.map((name) => fold(name.normalize("NFKC")).replace(/\.$/, ""));
  const lookalikes = listParts(canonical(simplified)).find((ids) => ids.length > 1);
  if (!lookalikes) return;
  const [first, second] = lookalikes.map((id) => quote(names[id]));
  log.warn(`${quote(title)} has both ${first} and ${second}, which are read as different values`);
}
