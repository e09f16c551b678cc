// Elements are only ever built from nodes and strings, so a file's text cannot become markup.
import { visible } from "../../report/markup.js";

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found as Kind;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** A name from a file, isolated so that right-to-left text does not reorder what is around it. */
export function named(text: string): HTMLElement {
  return element("bdi", {}, visible(text));
}

export function checkbox(value: string, title: string, checked = false): HTMLElement {
  return element(
    "label",
    { className: "switch" },
    named(title),
    element("input", { type: "checkbox", value, checked }),
  );
}

export function tickedIn(id: string): string[] {
  return Array.from(byId(id).querySelectorAll<HTMLInputElement>(":checked"), ({ value }) => value);
}

export function numberIn(id: string): number | undefined {
  const { value, valueAsNumber } = byId<HTMLInputElement>(id);
  return value === "" ? undefined : valueAsNumber;
}

export type Tone = "plain" | "busy" | "ask" | "good" | "bad";
export type Paragraph = string | (Node | string)[];

export function say(place: HTMLElement, tone: Tone, ...paragraphs: Paragraph[]): void {
  // The next message is likely to be as long as the last, so what is below stays where it is meanwhile.
  place.style.minHeight = tone === "busy" ? `${place.getBoundingClientRect().height}px` : "";
  place.className = `message ${tone}`;
  place.replaceChildren(...paragraphs.map((parts) => element("p", {}, ...[parts].flat())));
}
