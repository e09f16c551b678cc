// HTML that cannot be built without escaping, so that a user's text always stays text.
import { spellControls } from "../formats/controls.js";

export class Markup {
  constructor(readonly source: string) {}
}

/** `false` and `undefined` leave nothing, which lets `condition && markup` stand in a template. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

const LONGEST_NAME = 160;
const KEPT_AT_END = 40;

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (content === false || content === undefined) return "";
  if (typeof content === "object") return content.map(sourceOf).join("");
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template whose literal parts are HTML. Everything put into it is escaped, unless it is Markup. */
export function markup(literals: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(literals.map((literal, index) => literal + sourceOf(contents[index])).join(""));
}

export function separated(contents: readonly Content[], separator: Content): Content {
  return contents.map((content, index) => [index > 0 && separator, content]);
}

/** A name of readable length, with the characters that a browser would drop or obey spelt out. */
export function visible(text: string): string {
  return spellControls(text.length > LONGEST_NAME ? cut(text) : text);
}

/** A digest stands for the middle, so that names which differ only there stay distinct. */
function cut(text: string): string {
  let digest = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    digest = Math.imul(digest ^ text.charCodeAt(index), 0x01000193);
  const middle = `…${(digest >>> 0).toString(16).padStart(8, "0")}…`;
  const start = text.slice(0, LONGEST_NAME - KEPT_AT_END - middle.length).replace(/[\ud800-\udbff]$/, "");
  return start + middle + text.slice(-KEPT_AT_END).replace(/^[\udc00-\udfff]/, "");
}

/** A user's name, isolated so that right-to-left text does not reorder the sentence around it. */
export function name(text: string): Markup {
  return markup`<bdi>${text.trim() === "" ? `“${visible(text)}”` : visible(text)}</bdi>`;
}
