// Holds suspects against the rows of data that they would sum up.
import { countParts, refine } from "../../../core/partition.js";
import type { LabelColumn, Records } from "../records.js";
import { EXACT, MISFIT, NEAR, POSSIBLE, Sums, weightOf } from "./sums.js";
import { partsOf } from "./words.js";

export interface Fit {
  readonly row: number;
  /** From MISFIT to EXACT. */
  readonly grade: number;
  /** The rows that it would sum up: their set, their number, and whether their prices differ. */
  readonly scope: number;
  readonly terms: number;
  readonly isTelling: boolean;
  /** Among the suspects of its scope, one seems to be a total that includes the others. */
  readonly isMixed: boolean;
}

/** Each of `rows` against the data that shares its part of `scopeOf`. Also gives the sums of the data. */
export function fitWithin(
  records: Records,
  rows: Iterable<number>,
  scopeOf: Int32Array,
  isData: Uint8Array,
): { fits: Fit[]; data: Sums } {
  const scopes = countParts(scopeOf);
  const [data, shares] = [0, 1].map(() => new Sums(records, scopes));
  for (let row = 0; row < isData.length; row++) if (isData[row]) data.add(scopeOf[row], row);
  const alone = Array.from(rows, (row) => ({ row, grade: data.fitOfRow(scopeOf[row], row) }));
  for (const { row, grade } of alone) if (grade < EXACT) shares.add(scopeOf[row], row);
  const fits = alone.map(({ row, grade }) => {
    const scope = scopeOf[row];
    if (grade < EXACT) grade = Math.max(grade, data.fitOfShares(scope, shares));
    const isMixed = grade < NEAR && data.isPartOfOne(scope, shares);
    if (isMixed) grade = POSSIBLE;
    return { row, grade, scope, terms: data.count(scope), isTelling: data.hasSeveralRates(scope), isMixed };
  });
  return { fits, data };
}

/** Being equal to one row may well be chance, so this counts the sums of two rows or more. */
export function countFirm(fits: readonly Fit[], least: number): number {
  return new Set(fits.filter(({ grade, terms }) => grade >= least && terms > 1).map(({ scope }) => scope))
    .size;
}

/**
 * A suspect sums up the data that shares its names. A label that no data has is a word for "all", in whatever
 * language, unless it holds a name, as "Acme Ergebnis" does. `isOpen` are the columns where the suspects are
 * blank or have a known word, which is tried both as a name and as "all".
 */
export function weigh(
  records: Records,
  rows: readonly number[],
  isOpen: readonly boolean[],
  isData: Uint8Array,
): Fit[] {
  const stems = records.labels.map((column) => stemsOf(column, records, isData));
  const best = new Map<number, Fit>();
  let scopesUsed = 0;
  for (const opens of [false, true]) {
    const patterns = new Map<string, number[]>();
    for (const row of rows) {
      if (best.get(row)?.grade === EXACT) continue;
      const pattern = records.labels
        .map((column, position) =>
          Number(stems[position][column.idAt(row)] >= 0 && !(opens && isOpen[position])),
        )
        .join("");
      if (patterns.has(pattern)) patterns.get(pattern)?.push(row);
      else patterns.set(pattern, [row]);
    }
    for (const [pattern, members] of patterns) {
      const names = records.labels.flatMap((column, position) =>
        pattern[position] === "1" ? [column.ids.map((id) => Math.max(0, stems[position][id]))] : [],
      );
      for (const fit of fitWithin(records, members, refine(isData.length, names), isData).fits) {
        if (fit.grade > (best.get(fit.row)?.grade ?? MISFIT - 1))
          best.set(fit.row, { ...fit, scope: fit.scope + scopesUsed });
      }
      scopesUsed += isData.length;
    }
  }
  return [...best.values()];
}

/** For each name: itself if some data has it, else the longest such name that it begins or ends with, else -1. */
function stemsOf(column: LabelColumn, records: Records, isData: Uint8Array): Int32Array {
  const isUsed = new Uint8Array(column.names.length);
  for (let row = 0; row < isData.length; row++)
    if (isData[row] && weightOf(records, row) > 0) isUsed[column.idAt(row)] = 1;
  return Int32Array.from(column.names, (name, id) => {
    if (isUsed[id]) return id;
    return (
      partsOf(name)
        .map((part) => column.idOf(part) ?? -1)
        .find((id) => isUsed[id]) ?? -1
    );
  });
}
