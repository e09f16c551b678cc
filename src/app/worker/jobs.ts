// All the work of the page. Each job takes and gives plain data.
import type { Restrictions } from "../../core/conditions.js";
import { at } from "../../core/errors.js";
import { parseDocument } from "../../formats/instance-text.js";
import { forSpreadsheet } from "../../formats/signals/csv.js";
import {
  type ImportOptions,
  type Verdict,
  formatSignalTable,
  parseInstance,
  reportPage,
  verify,
} from "../../portable.js";
import { describeUnsolved } from "../../report/conditions.js";
import { type Preview, previewTable } from "./preview.js";
import { bytesOf, compare, identify, read } from "./reading.js";
import { type Standing, standingOf } from "./standing.js";

export interface Control {
  readonly signal: AbortSignal;
  readonly onStanding: (standing: Standing) => void;
}

export interface Run {
  readonly instance: File;
  readonly test?: File;
  readonly title: string;
  readonly restrictions: Restrictions;
  readonly timeLimit?: number;
}

export interface Outcome {
  /** That of the report, which may have found more than the search showed. */
  readonly standing: Standing;
  readonly hasConditions: boolean;
  readonly html: string;
  readonly signals: string;
  readonly certificate: Blob;
}

async function run(
  { instance: file, test, title, timeLimit, restrictions }: Run,
  { signal, onStanding }: Control,
): Promise<Outcome | { readonly unmet: readonly string[] }> {
  const instance = parseInstance(await bytesOf(file));
  const start = Date.now();
  const seconds = (): number => (Date.now() - start) / 1000;
  const page = await reportPage(instance, {
    ...restrictions,
    timeLimit,
    title: instance.name ?? title,
    commands: false,
    test: test && parseInstance(await bytesOf(test)),
    signal,
    onProgress: (progress) => onStanding(standingOf(instance, progress, seconds())),
  });
  if (!("certificate" in page)) return { unmet: describeUnsolved(page, restrictions) };
  return {
    hasConditions: page.certificate.conditions !== undefined,
    standing: standingOf(instance, page, seconds()),
    html: page.html,
    signals: forSpreadsheet(formatSignalTable(instance, page.advice)),
    certificate: new Blob([`${JSON.stringify(page.certificate)}\n`]),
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
  compare,
  run,
  check,
};
