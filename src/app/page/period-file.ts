// One period's file, with what was last made of it, as reading a large file takes seconds.
import type { ImportOptions } from "../../portable.js";
import type { Kind, Reading } from "../worker/reading.js";
import type { Preview } from "../worker/preview.js";
import { work } from "./work.js";

export class PeriodFile {
  private readonly kept = new Map<string, { readonly key: string; readonly result: unknown }>();

  constructor(
    readonly file: File,
    readonly kind: Kind,
  ) {}

  preview(options: ImportOptions, drop: AbortSignal): Promise<Preview> {
    const { sheet, headerRow, header, delimiter, encoding, quotes, matrix } = options;
    const layout = { sheet, headerRow, header, delimiter, encoding, quotes, matrix };
    return this.remember("preview", layout, () =>
      work("preview", { file: this.file, options: layout }, { drop }),
    );
  }

  /** An instance takes no options. */
  read(options: ImportOptions | undefined, drop: AbortSignal): Promise<Reading> {
    return this.remember("read", options, () => work("read", { file: this.file, options }, { drop }));
  }

  private async remember<Result>(job: string, input: unknown, make: () => Promise<Result>): Promise<Result> {
    const [key, kept] = [JSON.stringify(input ?? null), this.kept.get(job)];
    if (kept?.key === key) return kept.result as Result;
    const result = await make();
    this.kept.set(job, { key, result });
    return result;
  }
}
