// A spreadsheet takes a long id for a number. It keeps 15 digits, and saves as few as 6 in a CSV file.
import { InputError, quote } from "../../core/errors.js";
import type { LabelColumn } from "./records.js";
import type { Log } from "./summary.js";

/** Spreadsheets turn to this form at 12 digits. */
const SCIENTIFIC = /^[1-9](?:[.,](\d+))?E\+(1[1-9]|[2-9]\d)$/i;
const LONG_ID = /^\d{16,}$/;
const KEPT_DIGITS = 15;
const ADVICE = "Export the report again, and keep the column as text";

/** Refuses names that have surely lost digits, since different ones may now be the same, and warns of others. */
export function checkIds(
  column: LabelColumn,
  rows: Int32Array,
  lines: Int32Array,
  isKept: (line: number) => boolean,
  log: Log,
): void {
  const { title, names } = column;
  const isCut = names.map((name) => {
    const [, decimals = "", exponent] = SCIENTIFIC.exec(name) ?? [];
    return decimals.length + 1 < Math.min(Number(exponent), KEPT_DIGITS - 1);
  });
  const cut = isCut.includes(true)
    ? rows.find((row) => isCut[column.idAt(row)] && !isKept(lines[row]))
    : undefined;
  if (cut !== undefined) {
    throw new InputError(
      `${log.place(lines[cut])}: ${quote(column.at(cut))} in ${quote(title)} looks like an id that a spreadsheet ` +
        `has rounded, so different ids may have become one. ${ADVICE}, or give --keep-rows all to read such names as they are`,
    );
  }
  const long = column.namesIn(rows).filter((name) => LONG_ID.test(name) || SCIENTIFIC.test(name));
  if (long.length > 0 && long.every((name) => /e/i.test(name) || /^0+$/.test(name.slice(KEPT_DIGITS))))
    log.warn(
      `ids such as ${quote(long[0])} in ${quote(title)} may have lost their last digits in a spreadsheet. ${ADVICE}`,
    );
}
