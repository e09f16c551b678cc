// The chosen file, which is read anew into an instance and a test period whenever a choice changes.
import type { ImportOptions } from "../../portable.js";
import type { Reading } from "../worker/jobs.js";
import type { Preview } from "../worker/preview.js";
import { lacking, offerColumns, readColumns, showRows } from "./columns.js";
import { byId, say, sentence } from "./dom.js";
import { withRemedies } from "./remedies.js";
import { READING_KEYS, readSettings, resetSettings } from "./settings.js";
import { Latest, work } from "./work.js";

export interface Periods {
  readonly instance: File;
  readonly test?: File;
}

const field = (id: string): HTMLInputElement => byId(id);
const reading = new Latest();

export class Source {
  private preview: { readonly key: string; readonly table: Preview } | undefined;
  /** The last reading of each period, as a large file takes seconds. */
  private readonly kept = new Map<"first" | "test", { file: File; key: string; result: Reading }>();

  /** `onPeriods` gets undefined whenever the earlier ones no longer stand. */
  constructor(
    readonly file: File,
    private readonly isTable: boolean,
    private readonly onPeriods: (periods: Periods | undefined) => void,
  ) {
    resetSettings();
    for (const id of ["test-kind", "test-from", "test-file"]) field(id).value = "";
    byId("table").hidden = true;
    byId("all-settings").hidden = !isTable;
    byId("data-heading").textContent = isTable ? "Choose the columns" : "The instance";
    byId<HTMLOptionElement>("test-by-rows").disabled = !isTable;
  }

  async read(): Promise<void> {
    const testKind = field("test-kind").value;
    byId("test-rows").hidden = testKind !== "rows";
    byId("test-other").hidden = testKind !== "file";
    this.onPeriods(undefined);
    say(byId("reading"), "busy", "Reading…");
    say(byId("test-reading"), "plain");
    let isAtTest = false;
    const show = (tone: "plain" | "bad", lines: readonly string[]): void =>
      say(
        byId(isAtTest ? "test-reading" : "reading"),
        tone,
        ...lines.map((line) => withRemedies(line, isAtTest && testKind === "file")),
      );

    await reading.run(
      async (drop) => {
        const options = this.isTable ? await this.chooseOptions(drop) : undefined;
        const open = options && !options.matrix ? lacking(options) : [];
        if (open.length > 0) return show("plain", [`Choose ${open.join(" and ")}.`]);
        const [column, from] = [field("test-column").value, field("test-from").value.trim()];
        const isSplit = testKind === "rows" && column !== "" && from !== "";
        const side = (operator: string): ImportOptions => ({
          ...options,
          where: [
            ...(options?.where ?? []),
            `${/[=<>!]/.test(column) ? `"${column}"` : column}${operator}${from}`,
          ],
        });
        const first = await this.readPeriod("first", this.file, isSplit ? side("<") : options, drop);
        show("plain", first.notes);
        if (testKind === "") return this.onPeriods({ instance: first.instance });

        isAtTest = true;
        const file = testKind === "file" ? field("test-file").files?.[0] : isSplit && this.file;
        if (!file)
          return show("plain", [
            `Choose ${testKind === "file" ? "the file" : "the column and the first value"} of the test period.`,
          ]);
        say(byId("test-reading"), "busy", "Reading the test period…");
        const testOptions = isSplit ? side(">=") : options && { ...options, ...readSettings().ofTestFile };
        const test = await this.readPeriod("test", file, testOptions, drop);
        show("plain", test.notes);
        this.onPeriods({ instance: first.instance, test: test.instance });
      },
      (message) => show("bad", [sentence(message)]),
    );
  }

  /** Makes new guesses if the file is now split into other columns. */
  private async chooseOptions(drop: AbortSignal): Promise<ImportOptions> {
    const { options } = readSettings();
    const key = JSON.stringify(READING_KEYS.map((name) => options[name]));
    if (this.preview?.key !== key) {
      const table = await work("preview", { file: this.file, options }, { drop });
      if (JSON.stringify(table.columns) !== JSON.stringify(this.preview?.table.columns)) offerColumns(table);
      this.preview = { key, table };
    }
    const columns = options.matrix ? {} : readColumns();
    showRows(this.preview.table, columns);
    byId("table").hidden = false;
    byId("columns").hidden = options.matrix === true;
    return { ...options, ...columns };
  }

  private async readPeriod(
    period: "first" | "test",
    file: File,
    options: ImportOptions | undefined,
    drop: AbortSignal,
  ): Promise<Reading> {
    const [key, kept] = [JSON.stringify(options), this.kept.get(period)];
    if (kept?.file === file && kept.key === key) return kept.result;
    const result = await work("read", { file, options }, { drop });
    this.kept.set(period, { file, key, result });
    return result;
  }
}
