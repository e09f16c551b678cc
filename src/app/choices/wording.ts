// The library's messages in the page's words. A flag that is advised becomes a remedy, and any other the name of
// its control.
import { SETTINGS, type Values, ON, settingFor, withValue } from "./settings.js";

/** A button that puts a value into a control, or without one moves there. */
export interface Remedy {
  readonly label: string;
  readonly id: string;
  readonly value?: string;
}

export type Phrase = (string | Remedy)[];

/** Text in quotes comes from the file, so a flag in there is none. It is set aside while the rest is reworded. */
const QUOTED = /"(?:[^"\\]|\\.)*"/g;
const LONGEST_QUOTED = 60;
const ASIDE = String.raw`"\d+"`;
const FLAG = new RegExp(
  String.raw`(?<![\w-])--([a-z][a-z-]*)(?: (${ASIDE}|\d(?:[\d,-]*\d)?|(?:all|point|comma|dmy|mdy|ymd)\b)| [A-Z]{3,}\b)?`,
  "g",
);
/** A flag is advice if one of these comes before it in its sentence. */
const ADVISES = /\b(choose|use|with|or)\b(?:[^.:]|\.\S)*$/i;

const COLUMN_CONTROLS: Readonly<Record<string, [id: string, label: string]>> = {
  bidder: ["bidder", "Bidder"],
  attributes: ["attributes", "Attributes"],
  value: ["amount", "Amount"],
  total: ["amount", "Amount"],
  weight: ["weight", "Weight"],
};

const sheets = (list: string): string => list.replace(new RegExp(ASIDE, "g"), "--sheet $&");

/** In this order. What they leave is worded by the general rule. */
const REWORDINGS: readonly (readonly [RegExp, string | ((...groups: string[]) => string)])[] = [
  [/^Skipped by --where/, "Filtered out"],
  [/; --sheet takes: (.*)/, (_, list) => `. Choose ${sheets(list)}`],
  [
    /could be (.*): choose one with --sheet/,
    (_, list) =>
      `could be on several sheets. Choose ${sheets((list.match(/(?<=sheet )"\d+"/g) ?? []).join(" or "))}`,
  ],
  [
    /--sheet is for workbooks, and this file is text/,
    "this file is text and has no sheets, so empty --sheet",
  ],
  [/; --skip-rows leaves a row out/, ". To do without the row, use --skip-rows"],
  [/: import with (--round)/, ". Choose $1"],
  [/: import both with the same --attributes/, ". Both periods need the same attributes"],
  [/ in --where\b/, ", with which the rows are compared,"],
  [/, is none: write/, ", is no date: write"],
  [/is no date under --date-order \w+/, "is no date in the chosen order. Change --date-order"],
  [/, for example with (duckdb|pandas).*/, " first"],
  [/--min-weight set/, "the least weight behind a value has set"],
  [/--where takes COLUMN=VALUE/, "a condition under --where must read like Device=Mobile"],
  [/\(--keep-rows all says that none is\)/, "(if none is, choose --keep-rows all)"],
  [/\bgive (--no-header or --header-row), not both/, "set only one of $1"],
  [/by --decimal\b/, "as chosen"],
  [/but --decimal says/, "but the setting --decimal says"],
  [/and --decimal says/, "and the setting --decimal says"],
  [/(?<= )matrix\b/g, "table with bidders as rows"],
  [/\bheaderRow must/, "--header-row must"],
  [/^(top|round) must/, "--$1 must"],
  [/\bmaxSignals must/, "the most signals must"],
  [/\btimeLimit must/, "the time limit must"],
  [
    /: (give|name|choose|convert|save|export|unpack|keep|write|open) /g,
    (_, verb) => `. ${capitalised(verb)} `,
  ],
  [/\b([Gg])ive (?=--)/g, (_, letter) => (letter === "G" ? "Choose " : "choose ")],
];

function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function sentence(text: string): string {
  return capitalised(text) + (/[.?]$/.test(text) ? "" : ".");
}

/** No remedy changes nothing, since that would only bring its own message back. */
function wordFlag(
  flag: string,
  given: string | undefined,
  isAdvised: boolean,
  values: Values,
  isOfTestFile: boolean,
): Phrase {
  const control = values.matrix && flag === "bidder" ? "matrix-bidder" : flag;
  if (Object.hasOwn(COLUMN_CONTROLS, control)) {
    const [id, label] = COLUMN_CONTROLS[control];
    return values.matrix ? [label.toLowerCase()] : [{ id, label }];
  }
  const setting = settingFor(control, given, isOfTestFile);
  if (!setting) return [[flag.replaceAll("-", " "), given].filter(Boolean).join(" ")];
  const { id, value } = setting;
  const { label } = SETTINGS[id];
  if (flag === "where" && given !== undefined && !isAdvised) return [`the condition "${given}"`];
  // A long text is quoted with its end cut off, and would match nothing.
  if (value?.length === LONGEST_QUOTED && value.endsWith("..."))
    return [{ id, label }, ` (type "${value}" in full)`];
  if (value === undefined || !isAdvised || withValue(values, id, value) === values[id]?.trim())
    return [{ id, label }];
  return [{ id, value, label: flag === "sheet" ? value : value === ON ? label : `${label}: ${value}` }];
}

function unquoted(text: string): string {
  try {
    return JSON.parse(text) as string;
  } catch {
    return text.slice(1, -1);
  }
}

/** `values` are the settings under which the message came. */
export function reword(message: string, values: Values = {}, isOfTestFile = false): Phrase {
  const aside: string[] = [];
  const restored = (text: string): string => text.replace(/"(\d+)"/g, (_, index) => aside[Number(index)]);
  let text = message.replace(QUOTED, (quoted) => `"${aside.push(quoted) - 1}"`);
  // The one control for the sheet is then taken by the name of the workbook.
  const archived = /could be ("\d+"), sheet/.exec(text)?.[1];
  if (archived && unquoted(restored(archived)) === values[isOfTestFile ? "test-sheet" : "sheet"]?.trim())
    text = `${archived} has a table on several sheets. Unpack the archive, and open that workbook`;
  for (const [pattern, words] of REWORDINGS) text = text.replace(pattern, words as string);
  text = sentence(text);

  const phrase: Phrase = [];
  let done = 0;
  for (const { 0: token, 1: flag, 2: written, index } of text.matchAll(FLAG)) {
    const given = written?.startsWith('"') ? unquoted(restored(written)) : written;
    const isAdvised = ADVISES.test(text.slice(0, index));
    phrase.push(restored(text.slice(done, index)), ...wordFlag(flag, given, isAdvised, values, isOfTestFile));
    done = index + token.length;
  }
  const parts = [...phrase, restored(text.slice(done))].filter((part) => part !== "");
  return parts.map((part, index) => (index === 0 && typeof part === "string" ? capitalised(part) : part));
}
