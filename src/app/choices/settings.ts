// The importer's options other than the columns, as the page's controls hold them.
import type { ImportOptions } from "../../formats/tables/options.js";

export interface Setting {
  readonly label: string;
  readonly hint?: string;
  /** "lines" is a list with an entry on each line, and "rows" one such as 2,40-45. */
  readonly kind: "text" | "count" | "lines" | "rows" | "switch" | Readonly<Record<string, string | boolean>>;
}

/** The text in each control, by its id. A switch that is on has ON. */
export type Values = Readonly<Record<string, string | undefined>>;
export const ON = "on";

// Each goes by the name of the command's flag. These hold for both periods.
const SHARED: Readonly<Record<string, Setting>> = {
  where: { label: "Keep only rows with", hint: "as Device=Mobile", kind: "lines" },
  top: { label: "Most values of an attribute", hint: "the rest become Other", kind: "count" },
  "min-weight": { label: "Least weight behind a value", hint: "with less, it counts as 0", kind: "text" },
  round: { label: "Round to digits", kind: "count" },
  missing: { label: "Stands for no value", hint: "as n/a", kind: "lines" },
  "bidder-columns": { label: "Each bidder has a column", kind: "switch" },
  matrix: { label: "Bidders are rows and items are columns", kind: "switch" },
  "matrix-bidder": { label: "Column that names those bidders", kind: "text" },
};

/** A file of the test period has its own of these, so that what mends one file cannot spoil the other. */
const OF_A_FILE: Readonly<Record<string, Setting>> = {
  sheet: { label: "Sheet or file in the archive", kind: "text" },
  "header-row": { label: "Row of the header", kind: "count" },
  "no-header": { label: "There is no header", kind: "switch" },
  "skip-rows": { label: "Leave out rows", hint: "as 2,40-45", kind: "rows" },
  "keep-rows": { label: "Read as data", hint: "rows, as 2,40-45, or all", kind: "rows" },
  decimal: { label: "Decimal mark", kind: { point: ".", comma: "," } },
  "date-order": { label: "Dates", kind: { "day first": "dmy", "month first": "mdy", "year first": "ymd" } },
  quotes: { label: "Quotes", kind: { "are part of the text": false, "enclose one cell": true } },
  "fill-down": { label: "Blank labels", kind: { "repeat the one above": true, "are values": false } },
  delimiter: { label: "Delimiter", kind: { comma: ",", semicolon: ";", tab: "\t", bar: "|", space: " " } },
  encoding: { label: "Encoding", hint: "as windows-1251 or gbk", kind: "text" },
};

export const TEST_PREFIX = "test-";
export const SETTINGS: Readonly<Record<string, Setting>> = {
  ...SHARED,
  ...OF_A_FILE,
  ...Object.fromEntries(
    Object.entries(OF_A_FILE).map(([flag, setting]) => [
      TEST_PREFIX + flag,
      { ...setting, label: `${setting.label} ${flag === "skip-rows" ? "of" : "in"} the test file` },
    ]),
  ),
};

/** Flags that stand for one choice of a setting. */
const CHOICES: Readonly<Record<string, [string, string]>> = {
  "fill-down": ["fill-down", "repeat the one above"],
  "no-fill-down": ["fill-down", "are values"],
  quotes: ["quotes", "enclose one cell"],
  "no-quotes": ["quotes", "are part of the text"],
};

/** A change to one of these empties the others: they contradict it, or count the rows of another sheet. */
const DISPLACED: Readonly<Record<string, readonly string[]>> = {
  sheet: ["header-row", "skip-rows", "keep-rows"],
  "header-row": ["no-header"],
  "no-header": ["header-row"],
  matrix: ["bidder-columns"],
  "bidder-columns": ["matrix"],
};

function valueOf({ kind }: Setting, written = ""): unknown {
  const text = written.trim();
  if (text === "") return undefined;
  if (typeof kind === "object") return kind[text];
  if (kind === "switch") return true;
  return kind === "count" ? Number(text) : kind === "lines" ? text.split(/\s*\n\s*/) : text;
}

/** Only the options that are set. */
export function optionsOf(values: Values, isOfTestFile = false): ImportOptions {
  const options: Record<string, unknown> = {};
  for (const [flag, setting] of Object.entries({ ...SHARED, ...OF_A_FILE })) {
    const value = valueOf(setting, values[controlFor(flag, isOfTestFile)]);
    // Which columns those are is chosen with the other roles.
    if (value === undefined || flag === "bidder-columns") continue;
    const isDenial = flag.startsWith("no-");
    const key = flag.replace(/^no-/, "").replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    options[key] = isDenial ? false : value;
  }
  const { matrixBidder, ...rest } = options;
  return rest.matrix && matrixBidder ? { ...rest, bidder: matrixBidder as string } : rest;
}

function controlFor(flag: string, isOfTestFile: boolean): string {
  return isOfTestFile && Object.hasOwn(OF_A_FILE, flag) ? TEST_PREFIX + flag : flag;
}

/** The control that a flag stands for, and the text that the flag would put there. */
export function settingFor(
  namedFlag: string,
  namedValue: string | undefined,
  isOfTestFile: boolean,
): { id: string; value?: string } | undefined {
  const [flag, value] = Object.hasOwn(CHOICES, namedFlag) ? CHOICES[namedFlag] : [namedFlag, namedValue];
  const id = controlFor(flag, isOfTestFile);
  if (!Object.hasOwn(SETTINGS, id)) return undefined;
  const { kind } = SETTINGS[id];
  const choice = typeof kind === "object" && Object.keys(kind).find((words) => kind[words] === value);
  return { id, value: kind === "switch" ? ON : choice || value };
}

export function displacedBy(id: string): string[] {
  const prefix = id.startsWith(TEST_PREFIX) ? TEST_PREFIX : "";
  return (DISPLACED[id.slice(prefix.length)] ?? []).map((flag) => prefix + flag);
}

/** The control's text with the value in it: a list grows, and anything else is replaced. */
export function withValue(values: Values, id: string, value: string): string {
  const [{ kind }, before] = [SETTINGS[id], values[id]?.trim() ?? ""];
  if ((kind !== "lines" && kind !== "rows") || before === "") return value;
  if (kind === "rows" && [before, value].includes("all")) return "all";
  const separator = kind === "lines" ? "\n" : ",";
  const isListed = (separator + before + separator).includes(separator + value + separator);
  return isListed ? before : before + separator + value;
}
