// The controls of the importer's settings. Each stays out of sight until it is asked for or a message names it.
import {
  ON,
  SETTINGS,
  type Setting,
  TEST_PREFIX,
  type Values,
  displacedBy,
  withValue,
} from "../choices/settings.js";
import { byId, element } from "./dom.js";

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

function write(id: string, text: string): void {
  const field = byId<HTMLInputElement>(id);
  if (SETTINGS[id].kind === "switch") field.checked = text === ON;
  else field.value = text;
}

function makeRow([id, setting]: [string, Setting]): HTMLElement {
  const field = Object.assign(makeField(setting), { id });
  const words = element("span", {}, setting.label, " ", element("small", {}, setting.hint ?? ""));
  field.onchange = () => {
    // A setting that has been used stays in sight.
    reveal(id);
    for (const other of displacedBy(id)) write(other, "");
  };
  const kinds = [setting.kind === "switch" && "switch", id.startsWith(TEST_PREFIX) && "of-test-file"];
  return element("label", { className: kinds.filter(Boolean).join(" ") }, words, field);
}

export function resetSettings(): void {
  byId("settings").replaceChildren(...Object.entries(SETTINGS).map(makeRow));
}

/** What mended one file would be wrong for the next. */
export function resetTestSettings(): void {
  for (const id of Object.keys(SETTINGS)) if (id.startsWith(TEST_PREFIX)) write(id, "");
}

export function readSettings(): Values {
  const read = (id: string): string => {
    const { type, checked, validity, value } = byId<HTMLInputElement>(id);
    return type === "checkbox" ? (checked ? ON : "") : validity.badInput ? "NaN" : value;
  };
  return Object.fromEntries(Object.keys(SETTINGS).map((id) => [id, read(id)]));
}

export function reveal(id: string): void {
  if (Object.hasOwn(SETTINGS, id)) byId(id).parentElement?.classList.add("revealed");
}

/** Acts as if the person had entered the value. */
export function enter(id: string, value: string): void {
  write(id, withValue(readSettings(), id, value));
  byId(id).dispatchEvent(new Event("change", { bubbles: true }));
}
