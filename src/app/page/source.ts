// The chosen file, which is read anew into an instance and a test period whenever a choice changes.
import { InputError } from "../../core/errors.js";
import type { ImportOptions } from "../../portable.js";
import { MISFITS, NO_HEADER } from "../choices/misfits.js";
import {
  type Question,
  type Roles,
  carryOver,
  columnOptions,
  completeRoles,
  completeWideRoles,
  doubtOfKind,
  openQuestions,
} from "../choices/roles.js";
import { type Values, optionsOf } from "../choices/settings.js";
import type { Preview } from "../worker/preview.js";
import type { Reading } from "../worker/reading.js";
import { choiceMadeBy, offerColumns, showRoles, showRows } from "./columns.js";
import { offerConditions } from "./conditions.js";
import { type Paragraph, byId, say } from "./dom.js";
import { PeriodFile } from "./period-file.js";
import { afterPress } from "./press.js";
import { plain, remedyButton, withButtons, withRemedies } from "./remedies.js";
import { readSettings, resetSettings, resetTestSettings } from "./settings.js";
import { Latest, work } from "./work.js";

export interface Periods {
  readonly first: Reading;
  readonly test?: Reading;
}

const field = (id: string): HTMLInputElement => byId(id);
const reading = new Latest();

/** The condition for the rows on one side of the test period's start, if that is set. */
function splitAt(operator: string): string | undefined {
  const [column, from] = [field("test-column").value, field("test-from").value.trim()];
  if (field("test-kind").value !== "rows" || column === "" || from === "") return undefined;
  return `${/[=<>!]/.test(column) ? `"${column}"` : column}${operator}${from}`;
}

function filtered(options: ImportOptions, condition: string | undefined): ImportOptions {
  return condition ? { ...options, where: [...(options.where ?? []), condition] } : options;
}

export class Source {
  /** Settles when the latest reading has. */
  done: Promise<void> = Promise.resolve();
  private preview: Preview | undefined;
  private chosen: Roles = {};
  private test: PeriodFile | undefined;

  /** `onPeriods` gets undefined whenever the earlier ones no longer stand. */
  constructor(
    readonly first: PeriodFile,
    private readonly onPeriods: (periods: Periods | undefined) => void,
  ) {
    const isTable = first.kind === "table";
    resetSettings();
    byId<HTMLFormElement>("run").reset();
    offerConditions([]);
    byId("test-column").replaceChildren();
    byId("table").hidden = true;
    byId("all-settings").hidden = !isTable;
    byId("data-heading").textContent = isTable ? "Choose the columns" : "The instance";
    say(byId("reading"), "plain");
    this.read();
  }

  onChange(control: HTMLElement): void {
    if (control.id === "test-file") resetTestSettings();
    this.choose(choiceMadeBy(control));
  }

  private choose(choice: Roles): void {
    this.chosen = { ...this.chosen, ...choice };
    this.read();
  }

  private read(): void {
    let [place, values, isOfTestFile] = [byId("reading"), {} as Values, false];
    const task = async (drop: AbortSignal): Promise<void> => {
      await afterPress();
      drop.throwIfAborted();
      values = readSettings();
      const testKind = this.showTestControls(values);
      this.onPeriods(undefined);
      say(place, "busy", "Reading…");
      say(byId("test-reading"), "plain");
      const notesOf = ({ notes }: Reading): Paragraph[] =>
        notes.map((note) => withRemedies(note, values, isOfTestFile));

      const { columns, options, remarks } = await this.settle(values, drop);
      if (this.first.kind === "table" && !options) return say(place, "ask", ...remarks);
      const first = await this.first.read(options && filtered(options, splitAt("<")), drop);
      offerConditions(first.attributes);
      say(place, "plain", ...notesOf(first), ...remarks);
      if (testKind === "") return this.onPeriods({ first });

      [place, isOfTestFile] = [byId("test-reading"), testKind === "file"];
      const [file, later] = [isOfTestFile ? field("test-file").files?.[0] : this.first.file, splitAt(">=")];
      if (!file) return say(place, "ask", "Choose the file of the test period.");
      if (!isOfTestFile && !later)
        return say(place, "ask", "Choose the column and the first value of the test period.");
      say(place, "busy", "Reading the test period…");
      if (this.test?.file !== file) this.test = new PeriodFile(file, await work("identify", file, { drop }));
      const testOptions = isOfTestFile
        ? await this.optionsOfTestFile(this.test, values, columns, drop)
        : options && filtered(options, later);
      const test = await this.test.read(testOptions, drop);
      await work("compare", { first: first.instance, test: test.instance }, { drop });
      say(place, "plain", ...notesOf(test));
      this.onPeriods({ first, test });
    };
    this.done = reading.run(task, (message) =>
      say(place, "bad", withRemedies(message, values, isOfTestFile)),
    );
  }

  /** Returns the kind of test period. */
  private showTestControls({ matrix }: Values): string {
    const canSplit = this.first.kind === "table" && !matrix;
    byId<HTMLOptionElement>("test-by-rows").disabled = !canSplit;
    if (!canSplit && field("test-kind").value === "rows") field("test-kind").value = "";
    const kind = field("test-kind").value;
    byId("test-rows").hidden = kind !== "rows";
    byId("test-other").hidden = kind !== "file";
    byId("settings").classList.toggle("with-test-file", kind === "file");
    return kind;
  }

  /** Shows the table with the roles of its columns. There are no options while a question is open. */
  private async settle(
    values: Values,
    drop: AbortSignal,
  ): Promise<{ columns?: ImportOptions; options?: ImportOptions; remarks: Paragraph[] }> {
    if (this.first.kind !== "table") return { remarks: [] };
    const settings = optionsOf(values);
    const preview = await this.first.preview(settings, drop).catch((error: unknown) => {
      // The rows of an earlier reading would pass for those that the message is about.
      if (!drop.aborted) byId("table").hidden = true;
      throw error;
    });
    if (preview !== this.preview) {
      this.chosen = carryOver(this.chosen, this.preview?.columns ?? [], preview.columns);
      this.preview = preview;
      offerColumns(preview);
    }
    const complete = values["bidder-columns"] ? completeWideRoles : completeRoles;
    const roles = settings.matrix ? {} : complete(preview, this.chosen);
    showRows(preview, roles);
    byId("table").hidden = false;
    byId("columns").hidden = settings.matrix === true;
    if (settings.matrix) return { columns: {}, options: settings, remarks: [] };

    showRoles(roles);
    const remarks = preview.options.header === false && !values["no-header"] ? [withButtons(NO_HEADER)] : [];
    const questions = openQuestions(preview, roles);
    const misfit = roles.bidderColumns ? undefined : preview.guess.misfit;
    if (questions.length > 0) {
      const isUntouched = Object.values(this.chosen).every((choice) => choice === undefined);
      const asked = misfit && isUntouched ? [] : questions.map((question) => this.ask(question));
      return { remarks: [...remarks, ...(misfit ? [withButtons(MISFITS[misfit])] : []), ...asked] };
    }
    const [doubt, columns] = [doubtOfKind(preview, roles), columnOptions(roles)];
    if (doubt) remarks.push(this.ask(doubt));
    return { columns, options: { ...settings, ...preview.options, ...columns }, remarks };
  }

  private ask({ text, answers }: Question): (Node | string)[] {
    const buttonFor = ([label, choice]: Question["answers"][number]): HTMLElement =>
      remedyButton(label, () => {
        byId("reading").focus();
        this.choose(choice);
      });
    return [plain(text), ...answers.flatMap((answer) => [" ", buttonFor(answer)])];
  }

  private async optionsOfTestFile(
    test: PeriodFile,
    values: Values,
    columns: ImportOptions | undefined,
    drop: AbortSignal,
  ): Promise<ImportOptions | undefined> {
    if (test.kind === "certificate")
      throw new InputError("this is a certificate, which holds no data to test on");
    if (test.kind === "instance") return undefined;
    if (!columns) throw new InputError("the first period is an instance, so the test period must be one too");
    const settings = optionsOf(values, true);
    return { ...settings, ...(await test.preview(settings, drop)).options, ...columns };
  }
}
