// Finds the rows that may be totals by their numbers, whatever their labels say. A pivot table marks its
// subtotals with one word in one column, imported or not, and those rows weigh as much as all that they sum up.
import { countParts, refine } from "../../../core/partition.js";
import { NO_VALUE } from "../numerals.js";
import { type LabelColumn, type Records, UNLISTED, rowsWhere } from "../records.js";
import { countFirm, fitWithin } from "./evidence.js";
import { EXACT, NEAR, POSSIBLE, Sums, isAdditive, massOf, weightOf } from "./sums.js";
import { isSummaryWord, isTotalsWord } from "./words.js";

/** A mark is BACKED if its word is blank, known, or repeated for a wider total. BARE ones have only numbers. */
export const [BARE, BACKED] = [1, 2];

const MOST_LEVELS = 8;
const LEAST_SHARE = 0.12;
/** Each candidate costs a pass over the rows, so a long table is first tried on its beginning. */
const TRIAL_ROWS = 20_000;

/** The mark of each row, or 0. `isPlain` are the rows of `isLive` whose labels raise no suspicion. */
export function markRows(records: Records, isLive: Uint8Array, isPlain: Uint8Array): Uint8Array {
  const marks = new Uint8Array(isLive.length);
  // The marker of a wider total may show only once the narrower ones are out of the way.
  for (let level = 0; level < MOST_LEVELS; level++) {
    const [live, plain] = [isLive, isPlain].map((rows) => rows.map((is, row) => (marks[row] ? 0 : is)));
    const markers = [...records.labels, ...records.context].flatMap(
      (column) => markerOf(records, column, live, plain) ?? [],
    );
    for (const { column, id, mark } of markers) {
      for (const row of rowsWhere(records, (row) => column.idAt(row) === id))
        marks[row] = Math.max(marks[row], mark);
    }
    if (markers.length > 0) continue;
    const rows = rowsWhere(records, (row) => plain[row]);
    for (const row of headsOfRuns(records, rows) ?? headsOfRuns(records, rows.reverse()) ?? [])
      marks[row] = BARE;
    break;
  }
  return marks;
}

function markerOf(
  records: Records,
  column: LabelColumn,
  isLive: Uint8Array,
  isPlain: Uint8Array,
): { column: LabelColumn; id: number; mark: number } | undefined {
  const others = [...records.labels, ...records.context].filter((other) => other !== column);
  const found = [...candidates(records, column, isPlain)].flatMap(([id, share]) => {
    const word = column.names[id];
    const isKnown = isTotalsWord(word) || isSummaryWord(word);
    if (word === UNLISTED || (records.labels.includes(column) && (isKnown || NO_VALUE.test(word)))) return [];
    const isWord = isKnown || others.some((other) => echoes(other, column, id));
    const holds = (live: Uint8Array): boolean =>
      (live.length <= TRIAL_ROWS ||
        sumsItsGroups(records, column, id, live.subarray(0, TRIAL_ROWS), isWord)) &&
      sumsItsGroups(records, column, id, live, isWord);
    // A blank may be a value that the marker sums up, or the sign of a wider total.
    const blank = word === "" ? undefined : column.idOf("");
    const isMarker =
      ((isWord || (isAdditive(records) && share > 0.49)) && sumsTheRest(records, column, id, isPlain)) ||
      holds(isLive) ||
      (blank !== undefined && holds(isLive.map((live, row) => (column.idAt(row) === blank ? 0 : live))));
    return isMarker ? [{ column, id, mark: isWord || NO_VALUE.test(word) ? BACKED : BARE }] : [];
  });
  // Two values that equal each other are twins, and not a total and its terms.
  const backed = found.filter(({ mark }) => mark === BACKED);
  const best = backed.length > 0 ? backed : found;
  return best.length === 1 ? best[0] : undefined;
}

/** With their shares: the heavy values, and those at the ends, where totals stand even if they are means. */
function candidates(records: Records, column: LabelColumn, isLive: Uint8Array): Map<number, number> {
  if (column.names.length < 2) return new Map();
  const masses = new Float64Array(column.names.length);
  for (let row = 0; row < isLive.length; row++)
    if (isLive[row]) masses[column.idAt(row)] += massOf(records, row);
  const all = masses.reduce((sum, mass) => sum + mass);
  const heavy = [...masses.keys()].filter((id) => masses[id] > 0 && masses[id] >= LEAST_SHARE * all);
  const ends = [isLive.indexOf(1), isLive.lastIndexOf(1)].filter((row) => row >= 0);
  return new Map([...heavy, ...ends.map((row) => column.idAt(row))].map((id) => [id, masses[id] / all]));
}

/** Whether `wider` has the word too, and only in some of the rows where `column` has it. */
function echoes(wider: LabelColumn, column: LabelColumn, id: number): boolean {
  const twin = /\p{L}|\*/u.test(column.names[id]) ? wider.idOf(column.names[id]) : undefined;
  return (
    twin !== undefined &&
    wider.ids.every((other, row) => other !== twin || column.idAt(row) === id) &&
    // Otherwise one column is a copy of the other.
    wider.ids.some((other, row) => wider.names[other] !== column.at(row))
  );
}

function sumsTheRest(records: Records, column: LabelColumn, id: number, isPlain: Uint8Array): boolean {
  const [marked, rest] = [0, 1].map(() => new Sums(records, 1));
  let last = 0;
  for (let row = 0; row < isPlain.length; row++) {
    if (!isPlain[row]) continue;
    if (column.idAt(row) === id) marked.add(0, (last = row));
    else rest.add(0, row);
  }
  // Of two sets that equal each other, the total is the smaller. Totals at several levels may outnumber the data.
  if (marked.count(0) >= rest.count(0) && !(records.weights && marked.weight(0) > 1.5 * rest.weight(0)))
    return false;
  return marked.count(0) === 1 ? rest.fitOfRow(0, last) === EXACT : rest.fitOfShares(0, marked) >= NEAR;
}

/** Whether, in most groups of rows that agree in the other labels, those with this value sum up the rest. */
function sumsItsGroups(
  records: Records,
  column: LabelColumn,
  id: number,
  isLive: Uint8Array,
  isWord: boolean,
): boolean {
  const { length } = isLive;
  const others = records.labels.filter((other) => other !== column);
  const groupOf = refine(
    length,
    others.map(({ ids }) => ids.subarray(0, length)),
  );
  const rows = rowsWhere({ lines: groupOf }, (row) => isLive[row] && column.idAt(row) === id);
  const isSibling = isLive.map((live, row) => (column.idAt(row) === id ? 0 : live));
  const { fits: all, data } = fitWithin(records, rows, groupOf, isSibling);
  const fits = all.filter(({ terms }) => terms > 0);
  // A value that mostly stands alone sums up nothing. It may be the only child of a level, and equal its subtotal.
  const isWider = (row: number): boolean =>
    others.some((other) => other.at(row) === column.names[id] || NO_VALUE.test(other.at(row)));
  if (!isWord && all.filter(({ row, terms }) => terms === 0 && !isWider(row)).length > fits.length)
    return false;
  const marked = new Set(fits.map(({ scope }) => scope));
  let groups = 0;
  for (let group = countParts(groupOf); group-- > 0;)
    if (marked.has(group) || data.count(group) > 1) groups++;
  const countFitting = (least: number): number =>
    marked.size - new Set(fits.filter(({ grade }) => grade < least).map(({ scope }) => scope)).size;
  if (isWord && countFitting(POSSIBLE) === groups && countFirm(fits, POSSIBLE) > 1) return true;
  if (2 * countFitting(NEAR) <= groups) return false;
  // Where every group has one member, its subtotal only repeats it.
  if (records.weights && groups > 1 && countFitting(EXACT) === groups) return true;
  return isWord || countFirm(fits, EXACT) > 0 || countFirm(fits, NEAR) > 2;
}

/** If the rows fall into several runs that each begin with their own total, those totals. */
function headsOfRuns(records: Records, rows: Int32Array): number[] | undefined {
  if (!records.weights) return undefined;
  const heads: number[] = [];
  for (let next = 0; next < rows.length;) {
    const [head, run] = [rows[next++], new Sums(records, 1)];
    for (let left = weightOf(records, head) * (1 - 1e-9); left > 0 && next < rows.length; next++) {
      run.add(0, rows[next]);
      left -= weightOf(records, rows[next]);
    }
    if (run.fitOfRow(0, head) < EXACT) return undefined;
    heads.push(head);
  }
  return heads.length > 1 && 2 * heads.length < rows.length ? heads : undefined;
}
