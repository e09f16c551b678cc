// CSV and its kin, on csv-parse.
import { CsvError, Parser } from "#csv-parse";
import { toUtf8 } from "../../core/bytes.js";
import { InputError, quote } from "../../core/errors.js";
import { SIZE_LIMITS } from "../../core/size-limits.js";
import { detectEncoding } from "../encoding.js";
import type { ImportOptions } from "./options.js";
import { refuseOtherText } from "./other-formats.js";
import { type Sheet, type Visitor, isFilled } from "./sheet.js";
import { swallowsRows } from "./stray-quotes.js";
import { TextLines } from "./text-lines.js";

/** A comma comes last, since it also occurs inside the numbers and names of files that use the others. */
const DELIMITERS = new Map([
  ["\t", "tabs"],
  [";", "semicolons"],
  ["|", "bars"],
  [",", "commas"],
]);
const SEP_LINE = /^"?sep=([^"\r\n])"?[,;\t ]*[\r\n]/i;

/** A reading of the text for each delimiter that it might have. */
export async function textSheets(content: string | Uint8Array, options: ImportOptions): Promise<Sheet[]> {
  const isText = typeof content === "string";
  const encoding = isText
    ? "utf-8"
    : (options.encoding ?? detectEncoding(content, "name its encoding with --encoding"));
  const Decoder = options.encoding === undefined ? TextDecoder : (await import("#text-decoder")).TextDecoder;
  const text = new TextLines(isText ? toUtf8(content) : content, encoding, Decoder);
  const [firstPiece] = text.from(1);
  const start = new TextDecoder().decode(firstPiece);
  if (options.delimiter === undefined) refuseOtherText(start);
  const declared = SEP_LINE.exec(start)?.[1];
  const known = options.delimiter ?? declared;
  return (known === undefined ? [...DELIMITERS.keys()] : [known]).map((delimiter) => ({
    description: `${encoding} text, separated by ${DELIMITERS.get(delimiter) ?? quote(delimiter)}`,
    delimiter,
    read: (firstLine, visit) =>
      parseRows(text, { ...options, delimiter }, Math.max(firstLine, declared ? 2 : 1), visit),
  }));
}

/** As a stream, the parser would drop the records before a fault, and with them the fault's line. */
class Splitter extends Parser {
  readonly records: { cells: string[]; emptyBefore: number }[] = [];
  /** The parser's build for browsers takes no bytes but those of its own Buffer, which it keeps to itself. */
  private readonly decoder = new TextDecoder("utf-8", { ignoreBOM: true });

  override push(record: string[] | null): boolean {
    if (record) this.records.push({ cells: record, emptyBefore: this.info.empty_lines });
    return true;
  }

  /** Null ends the text. Resolves to the fault, if there is one. */
  feed(piece: Uint8Array | null): Promise<unknown> {
    return new Promise((resolve) => {
      // That build also tells of a fault at the end by this event alone.
      this.removeAllListeners("error").on("error", resolve);
      if (piece) this.write(this.decoder.decode(piece, { stream: true }), resolve);
      else this.end(this.decoder.decode(), resolve as () => void);
    });
  }
}

async function parseRows(
  text: TextLines,
  { delimiter, quotes }: ImportOptions & { delimiter: string },
  line: number,
  visit: Visitor,
): Promise<void> {
  const splitter = new Splitter({
    delimiter,
    quote: quotes !== false && '"',
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    skip_empty_lines: true,
    // Together these allow a quote inside a cell (5" screen), but no text after a closing quote.
    relax_quotes: true,
    trim: true,
    max_record_size: SIZE_LIMITS.rowBytes,
  });
  let width: number | undefined;
  for (const pieces = text.from(line); ;) {
    const piece = pieces.next();
    const fault = await splitter.feed(piece.done ? null : piece.value);
    for (const { cells, emptyBefore } of splitter.records.splice(0)) {
      const start = line++ + emptyBefore;
      for (let index = 0; index < cells.length; index++) {
        if (!/[\r\n]/.test(cells[index])) continue;
        // The parser's own count takes a quoted CRLF for two lines.
        line += cells[index].split(/\r\n?|\n/).length - 1;
        if (quotes || !swallowsRows(cells, index, delimiter, width)) continue;
        throw new InputError(
          `line ${start}: a quote opens a cell that runs to line ${line + emptyBefore - 1}, but these lines look like rows. ` +
            "Give --no-quotes if the quotes are part of the text, or --quotes if they enclose one cell",
        );
      }
      if (cells.some(isFilled) && visit({ line: start, cells }) === "stop") return;
      width = cells.length;
    }
    if (fault instanceof CsvError)
      throw new InputError(
        `line ${line + splitter.info.empty_lines}: ${explain(fault)}. Give --no-quotes if the quotes are part of the text`,
      );
    if (fault) throw fault;
    if (piece.done) return;
  }
}

function explain({ code }: CsvError): string {
  return code.includes("CLOSING_QUOTE")
    ? "text follows a closing quote; a quote inside quotes must be doubled"
    : "a quote opens a cell and is never closed";
}
