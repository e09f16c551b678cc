// Files that are often taken for tables. Each is named for what it is, with the way to a table.
import { toHex, toLatin1 } from "../../core/bytes.js";
import { InputError } from "../../core/errors.js";

const viaDuckDb = (reader: string): string =>
  `convert it to CSV, for example with duckdb -c "COPY (FROM ${reader}('FILE')) TO 'table.csv'"`;

/** By their first bytes in hexadecimal. */
const BINARY_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^d0cf11e0/, "this is an xls workbook, or one with a password: save it as xlsx or CSV, without one"],
  [/^255044462d/, "this is a PDF: export the report as CSV or xlsx"],
  [
    /^(425a683.3141|fd377a585a00|28b52ffd|377abcaf|52617221)/,
    "only gzip and zip are unpacked: unpack this file first",
  ],
  [/^50415231(15|19)/, `this is a Parquet file: ${viaDuckDb("read_parquet")}`],
  [
    /^4152524f57310000/,
    "this is an Arrow or Feather file: convert it to CSV, for example with pandas.read_feather",
  ],
  [/^4f626a01/, "this is an Avro file: convert it to CSV"],
  [/^53514c69746520666f726d6174203300/, "this is an SQLite database: export its table as CSV"],
];

/** An object with a key, or a list of objects or of lists. A header such as "[Date]" is neither. */
const JSON_START =
  /^\s*(?:(?:\[\s*)?\{\s*"(?:[^"\\\n]|\\.)*"\s*:|\[\s*(?:\[\s*)?(?:"[^"\n]*"|[\d.-]+)\s*,\s*["\d-].*\]\s*(?:[,\]]|$)|\[\s*\[\s*[\r\n])/m;
const MARKUP_START = /^\s*<(?:\?xml|!doctype html|html|table|meta)\b/i;

export function refuseOtherBytes(bytes: Uint8Array): void {
  const start = toHex(bytes.subarray(0, 16));
  for (const [signature, fault] of BINARY_FORMATS) if (signature.test(start)) throw new InputError(fault);
  if (/^ustar[\0 ]/.test(toLatin1(bytes.subarray(257, 263))))
    throw new InputError("this is a tar archive: unpack it first");
}

export function refuseOtherText(start: string): void {
  if (MARKUP_START.test(start))
    throw new InputError(
      "this is HTML or XML, whatever it is called: open it in a spreadsheet, and save it as xlsx or CSV",
    );
  const [first, second = ""] = start.trim().split(/\s*[\r\n]\s*/, 2);
  // A table may have JSON in its first cell.
  if (JSON_START.exec(start.slice(0, 2000))?.index !== 0 || /[}\]][\t;|]/.test(first)) return;
  const isLines = /[}\]]$/.test(first) && /^[{[]/.test(second);
  throw new InputError(
    `this is ${isLines ? "JSON Lines" : "JSON"}, and not a table: ${viaDuckDb("read_json")}`,
  );
}
