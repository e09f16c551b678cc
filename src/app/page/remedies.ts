// A message with a button for each of its remedies.
import { spellControls } from "../../formats/controls.js";
import type { Values } from "../choices/settings.js";
import { type Phrase, reword } from "../choices/wording.js";
import { byId, element } from "./dom.js";
import { enter, reveal } from "./settings.js";

export const plain = (text: string): string => text.split("\n").map(spellControls).join("\n");

export function remedyButton(label: string, onclick: () => void): HTMLElement {
  return element("button", { type: "button", className: "remedy", onclick }, plain(label));
}

export function withButtons(phrase: Phrase): (Node | string)[] {
  return phrase.map((part) => {
    if (typeof part === "string") return plain(part);
    const { id, label, value } = part;
    reveal(id);
    return remedyButton(label, () => {
      byId(id).focus();
      if (value !== undefined) enter(id, value);
    });
  });
}

export function withRemedies(message: string, values?: Values, isOfTestFile = false): (Node | string)[] {
  return withButtons(reword(message, values, isOfTestFile));
}
