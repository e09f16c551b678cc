// All the work of the page. Each job takes and gives plain data.
import { InputError, at } from "../../core/errors.js";
import { SIZE_LIMITS, requireAtMost } from "../../core/size-limits.js";
import { detectUtf16 } from "../../formats/encoding.js";
import { parseDocument } from "../../formats/instance-text.js";
import { describeImport, describeSize } from "../../formats/tables/describe.js";
import {
  type ImportOptions,
  type Progress,
  Rational,
  type ReportPage,
  type Verdict,
  formatInstance,
  formatSignalTable,
  importTable,
  parseInstance,
  reportPage,
  verify,
} from "../../portable.js";
import { CERTIFICATE_FORMAT } from "../../proof/certificate.js";
import { Unit } from "../../report/unit.js";
import { type Preview, previewTable } from "./preview.js";

export interface Control {
  readonly signal: AbortSignal;
  readonly onStanding: (standing: Standing) => void;
}

/** Estimates, in the unit of the report. */
export interface Standing {
  readonly revenue: number;
  readonly upperBound: number;
  readonly unit: string;
  readonly isProved: boolean;
  readonly seconds: number;
}

export interface Reading {
  readonly instance: File;
  readonly notes: readonly string[];
}

export interface Run {
  readonly instance: File;
  readonly test?: File;
  readonly title: string;
  readonly maxSignals?: number;
  readonly timeLimit?: number;
}

export interface Outcome extends Pick<ReportPage, "status" | "revenue" | "upperBound" | "html"> {
  readonly signals: string;
  readonly certificate: Blob;
}

const SNIFFED_BYTES = 2 ** 12;

async function bytesOf(file: Blob): Promise<Uint8Array> {
  requireAtMost(file.size, SIZE_LIMITS.fileBytes, "bytes");
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new InputError("it cannot be read: it is a folder, or has changed since it was chosen");
  }
}

/** By its content, whatever it is called. */
async function identify(file: File): Promise<"table" | "instance" | "certificate"> {
  const start = await bytesOf(file.slice(0, SNIFFED_BYTES));
  if (!/^\s*\{\s*"/.test(new TextDecoder(detectUtf16(start)).decode(start))) return "table";
  const { format } = parseDocument(await bytesOf(file)) as { format?: unknown };
  return format === CERTIFICATE_FORMAT ? "certificate" : "instance";
}

/** Without options, the file must be an instance. */
async function read({ file, options }: { file: File; options?: ImportOptions }): Promise<Reading> {
  const bytes = await bytesOf(file);
  if (!options || (await identify(file)) !== "table")
    return { instance: file, notes: [`It has ${describeSize(parseInstance(bytes))}.`] };
  const result = await importTable(bytes, { ...options, file: file.name });
  return {
    instance: new File([formatInstance(result.instance)], file.name),
    // The split of a test period is a condition too, but not one that the person typed.
    notes: describeImport(file.name, result).map((note) =>
      note.replace(/^Skipped by --where/, "Filtered out"),
    ),
  };
}

async function run(
  { instance: file, test, title, ...limits }: Run,
  { signal, onStanding }: Control,
): Promise<Outcome> {
  const instance = parseInstance(await bytesOf(file));
  let unit: Unit | undefined;
  const onProgress = ({ revenue, upperBound, seconds }: Progress): void => {
    const [earned, bound] = [Rational.parse(revenue), Rational.parse(upperBound)];
    unit ??= new Unit(instance, earned.isZero() ? bound : earned);
    onStanding({
      revenue: unit.of(earned).toNumber(),
      upperBound: unit.of(bound).toNumber(),
      unit: unit.per,
      isProved: revenue === upperBound,
      seconds,
    });
  };
  const { html, advice, certificate, status, revenue, upperBound } = await reportPage(instance, {
    ...limits,
    title: instance.name ?? title,
    commands: false,
    test: test && parseInstance(await bytesOf(test)),
    signal,
    onProgress,
  });
  return {
    status,
    revenue,
    upperBound,
    html,
    signals: formatSignalTable(instance, advice),
    certificate: new Blob([`${JSON.stringify(certificate)}\n`]),
  };
}

async function check(files: { instance: File; certificate: File }): Promise<Verdict> {
  const [instanceBytes, proof] = await Promise.all([bytesOf(files.instance), bytesOf(files.certificate)]);
  const instance = at(files.instance.name, () => parseInstance(instanceBytes));
  return at(files.certificate.name, () => verify(instance, parseDocument(proof)));
}

export const JOBS = {
  identify,
  preview: async ({ file, options }: { file: File; options: ImportOptions }): Promise<Preview> =>
    previewTable(await bytesOf(file), options),
  read,
  run,
  check,
};
