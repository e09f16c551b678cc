// The importer's options other than the columns. Each stays out of sight until it is asked for or a message names it.
import type { ImportOptions } from "../../portable.js";
import { byId, element } from "./dom.js";

interface Setting {
  readonly label: string;
  readonly hint?: string;
  /** "lines" is a list with an entry on each line, and "rows" one such as 2,40-45. */
  readonly kind: "text" | "count" | "lines" | "rows" | "switch" | Readonly<Record<string, string | boolean>>;
}

/** By the name of the command's flag. */
const SETTINGS: Readonly<Record<string, Setting>> = {
  where: { label: "Keep only rows with", hint: "as Device=Mobile", kind: "lines" },
  top: { label: "Most values of an attribute", hint: "the rest become Other", kind: "count" },
  "min-weight": { label: "Least weight behind a value", hint: "with less, it counts as 0", kind: "text" },
  round: { label: "Round to digits", kind: "count" },
  sheet: { label: "Sheet or file in the archive", kind: "text" },
  "header-row": { label: "Row of the header", kind: "count" },
  "skip-rows": { label: "Leave out rows", hint: "as 2,40-45", kind: "rows" },
  "keep-rows": { label: "Read as data", hint: "rows, as 2,40-45, or all", kind: "rows" },
  "test-skip-rows": { label: "Leave out rows of the test file", kind: "rows" },
  "test-keep-rows": { label: "Read as data in the test file", kind: "rows" },
  missing: { label: "Stands for no value", hint: "as n/a", kind: "lines" },
  decimal: { label: "Decimal mark", kind: { point: ".", comma: "," } },
  "fill-down": { label: "Blank labels", kind: { "repeat the one above": true, "are values": false } },
  delimiter: { label: "Delimiter", kind: { comma: ",", semicolon: ";", tab: "\t", bar: "|", space: " " } },
  encoding: { label: "Encoding", hint: "as windows-1251 or gbk", kind: "text" },
  "no-header": { label: "There is no header", kind: "switch" },
  matrix: { label: "Bidders are rows and items are columns", kind: "switch" },
};
/** Flags that stand for one choice of a setting. */
const CHOICES: Readonly<Record<string, [string, string]>> = {
  "fill-down": ["fill-down", "repeat the one above"],
  "no-fill-down": ["fill-down", "are values"],
};
/** These change the columns that the file has. */
export const READING_KEYS = ["sheet", "headerRow", "header", "delimiter", "encoding"] as const;

export interface Remedy {
  readonly label: string;
  apply(): void;
}

type Field = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

function makeField({ kind }: Setting): Field {
  if (typeof kind === "object") {
    const choices = Object.keys(kind).map((choice) => new Option(choice));
    return element("select", {}, new Option("as the file shows", ""), ...choices);
  }
  if (kind === "lines")
    return element("textarea", { rows: 2, placeholder: "one on each line", spellcheck: false });
  if (kind === "count") return element("input", { type: "number", min: "1" });
  return element("input", { type: kind === "switch" ? "checkbox" : "text", spellcheck: false });
}

function makeRow([flag, setting]: [string, Setting]): HTMLElement {
  const field = Object.assign(makeField(setting), { id: flag });
  const words = element("span", {}, setting.label, " ", element("small", {}, setting.hint ?? ""));
  // A setting that has been used stays in sight.
  field.onchange = () => field.parentElement?.classList.add("revealed");
  const className = setting.kind === "switch" ? "switch" : "";
  return element("label", { className }, words, field);
}

function valueOf(flag: string): unknown {
  const [{ kind }, field] = [SETTINGS[flag], byId<HTMLInputElement>(flag)];
  if (kind === "switch") return field.checked || undefined;
  if (field.validity.badInput) return NaN;
  const text = field.value.trim();
  if (text === "") return undefined;
  if (typeof kind === "object") return kind[text];
  return kind === "count" ? Number(text) : kind === "lines" ? text.split(/\s*\n\s*/) : text;
}

export function resetSettings(): void {
  byId("settings").replaceChildren(...Object.entries(SETTINGS).map(makeRow));
}

/** The options for the file, and those in which a test file differs. */
export function readSettings(): { options: ImportOptions; ofTestFile: ImportOptions } {
  const camelCase = (flag: string): string =>
    flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  const { noHeader, testSkipRows, testKeepRows, ...options } = Object.fromEntries(
    Object.keys(SETTINGS).map((flag) => [camelCase(flag), valueOf(flag)]),
  );
  return {
    options: { ...options, header: noHeader ? false : undefined },
    ofTestFile: { skipRows: testSkipRows, keepRows: testKeepRows } as ImportOptions,
  };
}

export function isSetting(flag: string): boolean {
  return Object.hasOwn(SETTINGS, flag) || Object.hasOwn(CHOICES, flag);
}

/** Shows the setting that a flag stands for. The remedy gives it the value, or else moves there. */
export function reveal(namedFlag: string, namedValue?: string): Remedy {
  const [flag, value] = CHOICES[namedFlag] ?? [namedFlag, namedValue];
  const [{ label, kind }, field] = [SETTINGS[flag], byId<HTMLInputElement>(flag)];
  field.parentElement?.classList.add("revealed");
  return {
    label: value === undefined ? label : `${label}: ${value}`,
    apply() {
      field.focus();
      if (kind === "switch") field.checked = true;
      else if (value === undefined) return;
      else {
        const separator = kind === "lines" ? "\n" : kind === "rows" && value !== "all" ? "," : undefined;
        field.value = separator && field.value.trim() ? `${field.value.trim()}${separator}${value}` : value;
      }
      field.dispatchEvent(new Event("change", { bubbles: true }));
    },
  };
}
