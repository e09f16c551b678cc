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

export function sentence(text: string): string {
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}${/[.?]$/.test(text) ? "" : "."}`;
}

export type Tone = "plain" | "busy" | "good" | "bad";

export function say(place: HTMLElement, tone: Tone, ...paragraphs: (string | (Node | string)[])[]): void {
  place.className = `message ${tone}`;
  place.replaceChildren(...paragraphs.map((parts) => element("p", {}, ...[parts].flat())));
}
