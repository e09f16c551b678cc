// The importer's messages name the command's flags. Here each flag becomes a button for its control.
import { spellControls } from "../../formats/controls.js";
import { byId, element } from "./dom.js";
import { type Remedy, isSetting, reveal } from "./settings.js";

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
/** Quoted text is matched too, since it comes from the file, and a flag in there is none. */
const TOKEN = new RegExp(
  String.raw`${QUOTED}|--([a-z-]+)(?: (${QUOTED}|\d(?:[\d,-]*\d)?|all\b|point\b|comma\b))?`,
  "g",
);
const COLUMN_CONTROLS: Readonly<Record<string, [id: string, label: string]>> = {
  bidder: ["bidder", "Bidder"],
  attributes: ["attributes", "Attributes"],
  value: ["amount", "Amount"],
  total: ["amount", "Amount"],
  weight: ["weight", "Weight"],
};

function unquote(text: string): string {
  return text.startsWith('"') ? (JSON.parse(text) as string) : text;
}

function remedyFor(flag: string, value: string | undefined, isOfTestFile: boolean): Remedy | undefined {
  if (Object.hasOwn(COLUMN_CONTROLS, flag)) {
    const [id, label] = COLUMN_CONTROLS[flag];
    return { label: value === undefined ? label : `${label}: ${value}`, apply: () => byId(id).focus() };
  }
  const own = isOfTestFile && isSetting(`test-${flag}`) ? `test-${flag}` : flag;
  return isSetting(own) ? reveal(own, value) : undefined;
}

export function withRemedies(message: string, isOfTestFile = false): (Node | string)[] {
  const listsSheets = /--sheet takes|could be sheet/.test(message);
  const plain = (text: string): string => text.split("\n").map(spellControls).join("\n");
  const parts: (Node | string)[] = [];
  let done = 0;
  for (const { 0: token, 1: flag, 2: value, index } of message.matchAll(TOKEN)) {
    const isSheet = !flag && listsSheets && !message.endsWith("no sheet ", index);
    const remedy = isSheet
      ? { ...reveal("sheet", unquote(token)), label: unquote(token) }
      : flag && remedyFor(flag, value && unquote(value), isOfTestFile);
    if (!remedy) continue;
    const button = element(
      "button",
      { type: "button", className: "remedy", onclick: remedy.apply },
      plain(remedy.label),
    );
    parts.push(plain(message.slice(done, index)), button);
    done = index + token.length;
  }
  return [...parts, plain(message.slice(done))];
}
