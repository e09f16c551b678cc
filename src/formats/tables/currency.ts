// Amounts can be compared only in one currency, which their cells, their header or another column may name.
import { InputError, quote } from "../../core/errors.js";
import { amountColumns, currencyIn } from "./number-column.js";
import { NO_VALUE } from "./numerals.js";
import type { LabelColumn, Records } from "./records.js";
import type { Log } from "./summary.js";

const CODES = new Set(Intl.supportedValuesOf("currency"));
/** Codes that are also words in reports. */
const WORDS = new Set(["ALL", "TOP", "TRY", "CUP", "PEN", "MAD", "BOB", "SOS", "GEL"]);
const TITLE =
  /currenc|\bccy\b|währung|devise|divisa|moneda|moeda|valuta|walut|měna|para birimi|валют|通貨|货币|币种|통화/i;
const CONVERTED = /convert/i;

export function isCurrencyTitle(title: string): boolean {
  return TITLE.test(title);
}

/** The one currency of these rows, if the table names it. */
export function findCurrency(
  records: Records,
  rows: Int32Array,
  amountTitle: string,
  log: Log,
): string | undefined {
  const sign = currencyIn(amountColumns(records), rows);
  const inTitle = amountTitle.match(/(?<!\p{L})[A-Z]{3}(?!\p{L})|\p{Sc}/gu)?.find(isPlainlyCurrency);
  const [ofBidder, ofOther] = new Set(
    records.bids
      ?.flatMap(({ bidder }) => /\((\p{Sc}|[A-Z]{3})\)/u.exec(bidder)?.[1] ?? [])
      .filter(isPlainlyCurrency),
  );
  if (ofOther)
    throw new InputError(
      `the bidders' columns are in ${ofBidder} and in ${ofOther}: convert them to one currency`,
    );
  const named = new Set<string>();
  for (const column of [...records.labels, ...records.context]) {
    // Google Ads gives "Cost" in "Currency code", and "Cost (Converted currency)" in "Converted currency code".
    if (CONVERTED.test(column.title) && !CONVERTED.test(amountTitle)) continue;
    const codes = currenciesIn(column, rows);
    if (codes.length === 1 && CONVERTED.test(column.title) === CONVERTED.test(amountTitle))
      named.add(codes[0]);
    if (codes.length <= 1) continue;
    const fault = `the column ${quote(column.title)} has several currencies (${codes.slice(0, 10).join(", ")})`;
    if (!inTitle && !CONVERTED.test(amountTitle)) {
      const example = quote(`${column.title}=${column.namesIn(rows).find((name) => !NO_VALUE.test(name))}`);
      throw new InputError(`${fault}: convert the amounts to one, or keep one with --where ${example}`);
    }
    log.warn(`${fault}, but ${quote(amountTitle)} is taken to be in one, as its header says`);
  }
  return inTitle ?? ofBidder ?? (named.size === 1 ? [...named][0] : sign);
}

function isPlainlyCurrency(name: string): boolean {
  return (CODES.has(name) && !WORDS.has(name)) || /^[A-Z]{0,2}\p{Sc}$/u.test(name);
}

/** None, unless the column is one of currencies. */
function currenciesIn(column: LabelColumn, rows: Int32Array): string[] {
  const isTitled = isCurrencyTitle(column.title);
  if (!isTitled && !column.names.some(isPlainlyCurrency)) return [];
  const names = column.namesIn(rows).filter((name) => !NO_VALUE.test(name));
  // A header such as "Cost (account currency)" stands over numbers.
  const fits = isTitled
    ? !names.some((name) => /\d/.test(name))
    : names.every((name) => CODES.has(name) || isPlainlyCurrency(name));
  return fits ? [...new Set(names.map((name) => name.toUpperCase()))] : [];
}
