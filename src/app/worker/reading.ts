// From a dropped file to an instance.
import { toHex } from "../../core/bytes.js";
import { InputError, quote } from "../../core/errors.js";
import { SIZE_LIMITS, requireAtMost } from "../../core/size-limits.js";
import { attributeValues } from "../../formats/attributes.js";
import { detectUtf16 } from "../../formats/encoding.js";
import { parseDocument } from "../../formats/instance-text.js";
import { describeImport, describeSize } from "../../formats/tables/describe.js";
import {
  type ImportOptions,
  type Instance,
  formatInstance,
  importTable,
  parseInstance,
} from "../../portable.js";
import { CERTIFICATE_FORMAT } from "../../proof/certificate.js";
import { rounded } from "../../report/figures.js";
import { takingsOf } from "../../report/unit.js";
import { Scope } from "../../studies/tradeoff/scope.js";
import { REPEATS_FIRST, TestPeriod } from "../../studies/tradeoff/test-period.js";

export type Kind = "table" | "instance" | "certificate";

export interface Attribute {
  readonly name: string;
  /** Its first and last values, in the order that ranges follow. */
  readonly order?: string;
}

export interface Reading {
  readonly instance: File;
  readonly attributes: readonly Attribute[];
  readonly notes: readonly string[];
}

const VALUES_SHOWN = 4;
const SNIFFED_BYTES = 2 ** 12;
/** PNG, JPEG, GIF, TIFF, BMP, WebP, and HEIC or AVIF, by their first bytes in hexadecimal. */
const PICTURE =
  /^(89504e47|ffd8ff|474946383[79]61|49492a00|4d4d002a|424d.{8}00000000|52494646.{8}57454250|.{8}66747970(6865|6d69|6176))/;
const DRAWING = /^\s*(<[?!][^>]*>\s*)*<svg[\s>]/;
const JSON_LINES = /^\s*\{.*\}\s*\n\s*\{/;

export async function bytesOf(file: Blob): Promise<Uint8Array> {
  requireAtMost(file.size, SIZE_LIMITS.fileBytes, "bytes");
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new InputError("it cannot be read: it is a folder, or has changed since it was chosen");
  }
}

/** By its content, whatever it is called. The importer names the other formats that it cannot read. */
export async function identify(file: File): Promise<Kind> {
  const start = await bytesOf(file.slice(0, SNIFFED_BYTES));
  const text = new TextDecoder(detectUtf16(start)).decode(start);
  if (PICTURE.test(toHex(start.subarray(0, 12))) || DRAWING.test(text))
    throw new InputError(
      "this is a picture, and the page cannot read numbers from one: export the report as CSV or xlsx",
    );
  if (!/^\s*\{\s*"/.test(text) || JSON_LINES.test(text)) return "table";
  const { format } = parseDocument(await bytesOf(file)) as { format?: unknown };
  return format === CERTIFICATE_FORMAT ? "certificate" : "instance";
}

/** The sum is a figure that the person knows, so a wrong column shows at once. */
function describeTakings(instance: Instance): string[] {
  const [takings, { columns, currency } = {}] = [takingsOf(instance), instance.source];
  if (!takings?.actual) return [];
  const [sum, volume] = [takings.actual, takings.volume].map((figure) => {
    const { text, isExact } = rounded(figure, 4);
    return isExact ? text : `about ${text}`;
  });
  const weighed = columns?.weight === undefined ? "rows" : `in ${quote(columns.weight)}`;
  return [
    `Read this way, bidders paid ${sum}${currency ? ` ${currency}` : ""} in all, for ${volume} ${weighed}.`,
  ];
}

function attributesOf(instance: Instance): Attribute[] {
  return instance.mediators.map(({ name, blocks, order }) => {
    const values = attributeValues(instance, blocks);
    const listed = order && values ? order.map((block) => values[block]) : values;
    const shown =
      listed && listed.length > VALUES_SHOWN ? [...listed.slice(0, 2), "…", listed.at(-1)] : listed;
    return { name, order: shown?.join(", ") };
  });
}

/** Without options, the file must be an instance. */
export async function read({ file, options }: { file: File; options?: ImportOptions }): Promise<Reading> {
  const bytes = await bytesOf(file);
  if (!options) {
    const given = parseInstance(bytes);
    return { instance: file, attributes: attributesOf(given), notes: [`It has ${describeSize(given)}.`] };
  }
  const result = await importTable(bytes, { ...options, file: file.name });
  const { instance } = result;
  if (instance.values.every((row) => row.every((value) => value.isZero())))
    throw new InputError(
      "read this way, every amount is 0. Check the column of the amount, and the settings below",
    );
  const notes = describeImport(quote(file.name), result);
  return {
    instance: new File([formatInstance(instance)], file.name),
    attributes: attributesOf(instance),
    notes: [
      ...notes.map((note) => (options.matrix ? note : note.replace(/ mediator(s?)\.$/, " attribute$1."))),
      ...describeTakings(instance),
      ...(instance.bidders.length === 1
        ? [
            "There is only one bidder, and without a rival it pays nothing. Is --bidder set to the right column?",
          ]
        : []),
    ],
  };
}

/** Refuses a test period that cannot test anything. */
export async function compare(files: { first: File; test: File }): Promise<void> {
  const [first, test] = [parseInstance(await bytesOf(files.first)), parseInstance(await bytesOf(files.test))];
  if (new TestPeriod(new Scope(first), test).repeatsFirst)
    throw new InputError(`${REPEATS_FIRST}: choose another period`);
}
