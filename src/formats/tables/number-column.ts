// A column of exact numbers, kept until the whole file has shown which decimal mark it uses.
import { InputError, quote } from "../../core/errors.js";
import { powerOfTen } from "../../core/rational.js";
import { IntList } from "./int-list.js";
import { type Numeral, readNumeral } from "./numerals.js";
import type { DecimalMark, ImportOptions } from "./options.js";
import { type Cell, type Row, type Sheet, textOf } from "./sheet.js";

const NONE = -1;
const LONG = 2n ** 31n;
const NEGATIVE_POWERS = Array.from({ length: 20 }, (_, places) => 10 ** -places);

export class NumberColumn {
  /** The most decimal places of any number: `at` counts in units of the last one. */
  places = 0;
  /** For each decimal mark, the first cell that shows it, as a message names it. */
  readonly shown = new Map<DecimalMark, string>();
  readonly doubts = new Map<DecimalMark, { readonly first: string; readonly rows: IntList }>();
  /** For each currency sign, its first cell and its rows. */
  readonly signs = new Map<string, { readonly first: string; readonly rows: IntList }>();
  /** Each row's digits, or NONE, or else a place in `longDigits`, counted down from there. */
  private readonly digits = new IntList();
  private readonly longDigits: bigint[] = [];
  private readonly exponents = new IntList();

  /** `place` is asked only for the few cells that a message may have to name. */
  push(numeral: Numeral | null, cell: Cell | undefined, place: () => string): void {
    const row = this.digits.length;
    if (!numeral) this.digits.push(NONE);
    else
      this.digits.push(
        numeral.digits >= 0n && numeral.digits < LONG
          ? Number(numeral.digits)
          : NONE - this.longDigits.push(numeral.digits),
      );
    this.exponents.push(numeral?.exponent ?? 0);
    if (!numeral) return;
    const { shows, doubtful, currency } = numeral;
    const witness = (): string => `${quote(textOf(cell))} (${place()})`;
    if (shows && !this.shown.has(shows)) this.shown.set(shows, witness());
    if (doubtful && !this.doubts.has(doubtful))
      this.doubts.set(doubtful, { first: witness(), rows: new IntList() });
    if (doubtful) this.doubts.get(doubtful)?.rows.push(row);
    if (!currency) return;
    if (!this.signs.has(currency)) this.signs.set(currency, { first: witness(), rows: new IntList() });
    this.signs.get(currency)?.rows.push(row);
  }

  settle(mark: DecimalMark): void {
    const exponents = this.exponents.view();
    for (const row of this.doubts.get(mark)?.rows.view() ?? []) exponents[row] -= 3;
    this.places = exponents.reduce((most, exponent) => Math.max(most, -exponent), 0);
  }

  /** Undefined where the cell has no value. */
  at(row: number): bigint | undefined {
    const digits = this.digitsAt(row);
    const shift = this.places + this.exponents.at(row);
    return digits && shift > 0 ? digits * powerOfTen(shift) : digits;
  }

  estimateAt(row: number): number {
    const [stored, exponent] = [this.digits.at(row), this.exponents.at(row)];
    const digits = stored > NONE ? stored : Number(this.digitsAt(row));
    return exponent === 0 ? digits : digits * (NEGATIVE_POWERS[-exponent] ?? 10 ** exponent);
  }

  /** The decimal places that the cell is written with. */
  placesAt(row: number): number {
    return Math.max(0, -this.exponents.at(row));
  }

  private digitsAt(row: number): bigint | undefined {
    const stored = this.digits.at(row);
    if (stored === NONE) return undefined;
    return stored > NONE ? BigInt(stored) : this.longDigits[NONE - stored - 1];
  }
}

/** Watches columns that are not imported, for the decimal mark of those that hold nothing but numbers. */
export class Bystanders {
  private readonly marks: Map<number, Set<DecimalMark>>;

  constructor(columns: readonly number[]) {
    this.marks = new Map(columns.map((column) => [column, new Set()]));
  }

  watch({ cells }: Row): void {
    for (const [column, marks] of this.marks) {
      const cell = cells[column];
      if (typeof cell !== "string" || /^\d*$/.test(cell)) continue;
      const numeral = /^.{1,40}$/.test(cell) && !/e[+-]?\d/i.test(cell) ? readNumeral(cell) : undefined;
      if (numeral === undefined) this.marks.delete(column);
      else if (numeral?.shows) marks.add(numeral.shows);
    }
  }

  verdict(): DecimalMark | undefined {
    const marks = new Set([...this.marks.values()].flatMap((marks) => [...marks]));
    return marks.size === 1 ? [...marks][0] : undefined;
  }
}

interface NumberColumns {
  readonly amounts: NumberColumn;
  readonly bids?: readonly { readonly amounts: NumberColumn }[];
  readonly weights?: NumberColumn;
}

export function amountColumns({ amounts, bids }: NumberColumns): NumberColumn[] {
  return bids?.map((bid) => bid.amounts) ?? [amounts];
}

/** The currency that the cells of these rows show. Throws an InputError if they show several. */
export function currencyIn(columns: readonly NumberColumn[], rows: Int32Array): string | undefined {
  const isUsed = new Uint8Array(rows.reduce((most, row) => Math.max(most, row + 1), 0));
  for (const row of rows) isUsed[row] = 1;
  const [first, ...others] = columns
    .flatMap(({ signs }) => [...signs])
    .filter(([, sign]) => sign.rows.view().some((row) => isUsed[row]));
  const second = others.find(([currency]) => currency !== first[0]);
  if (!second) return first?.[0];
  throw new InputError(
    `${first[1].first} and ${second[1].first} are in different currencies: convert them to one`,
  );
}

interface Settled {
  readonly mark?: DecimalMark;
  readonly reason?: string;
}

/** Yen, yuan and won. Where they are spent, a comma only ever groups thousands. */
const WITHOUT_DECIMAL_COMMA = /[¥￥₩￦円元圓원]/;
const MARK_NAMES = { ".": "point", ",": "comma" };

/** Decides the decimal mark once for the whole file, applies it, and says what decided it, if anything had to. */
export function settleDecimalMark(
  { amounts, bids, weights }: NumberColumns,
  sheet: Sheet,
  { decimal }: ImportOptions,
  bystanders?: Bystanders,
): Settled {
  const prices = amountColumns({ amounts, bids });
  const columns = weights ? [...prices, weights] : prices;
  const shown = new Map(columns.flatMap((column) => [...column.shown]));
  if (decimal) shown.set(decimal, "--decimal");
  if (shown.size > 1) {
    throw new InputError(
      `a file has one decimal mark, but ${shown.get(".")} says a point and ${shown.get(",")} says a comma`,
    );
  }
  const settle = (mark: DecimalMark, reason: string): Settled => {
    for (const column of columns) column.settle(mark);
    return { mark, reason: `decimal ${MARK_NAMES[mark]}, by ${reason}` };
  };
  for (const [mark, witness] of shown) return settle(mark, witness);
  const doubt = columns.flatMap((column) => [...column.doubts.values()]).at(0);
  const suggested = bystanders?.verdict();
  if (!doubt) {
    for (const column of columns) column.settle(".");
    return { mark: suggested ?? ((sheet.delimiter ?? ",") === "," ? "." : undefined) };
  }
  if (suggested) return settle(suggested, "the other columns");
  const withComma = prices.filter(({ doubts }) => doubts.has(","));
  const isIn = (currency: RegExp): boolean =>
    withComma.every(({ signs }) => [...signs.keys()].some((sign) => currency.test(sign)));
  if (withComma.length > 0 && isIn(WITHOUT_DECIMAL_COMMA)) return settle(".", "the custom of the currency");
  // Plain CSV has decimal points, and groups its counts and its dollars. A bare "1,234" may still be a price.
  const barePrice = !isIn(/[$£]/);
  if (sheet.delimiter === "," && !barePrice) return settle(".", "the custom of comma-separated files");
  throw new InputError(
    `${doubt.first} may have decimals or a thousands separator, and no other number tells which: ` +
      `give --decimal point or --decimal comma`,
  );
}
