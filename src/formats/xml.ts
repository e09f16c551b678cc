// XML, on saxen. That parser drops an attribute which it cannot read, with no more than a warning.
import { Parser } from "saxen";

export type Attributes = Readonly<Record<string, string | undefined>>;

const ATTRIBUTE = /\s+([^\s=<>"'/]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/gy;
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** Replaces XML's references to characters. The parser's own decoder garbles characters past U+FFFF. */
export function unescapeXml(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(
    /&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-fA-F]+));/g,
    (reference, name?: string, code?: string) => {
      if (name) return ENTITIES[name];
      const point = Number(`0${code}`);
      return point <= 0x10ffff ? String.fromCodePoint(point) : reference;
    },
  );
}

/** A parser that throws a plain Error at a fault, also at one among the attributes that `open` asks for. */
export function xmlParser(open: (tag: string, attributes: () => Attributes) => void): Parser {
  let isDoubted = false;
  return new Parser()
    .on("openTag", (tag, attributes, _decode, _isEmpty, context) =>
      open(tag, () => {
        isDoubted = false;
        const quick = attributes();
        return isDoubted ? readAttributes(context().data, tag) : quick;
      }),
    )
    .on("warn", () => void (isDoubted = true))
    .on("error", (error) => {
      throw error;
    });
}

/** By the grammar, which allows some things that saxen does not, such as spaces around the "=". */
function readAttributes(markup: string, tag: string): Attributes {
  const text = markup.slice(tag.length + 1).replace(/\s*\/?>$/, "");
  const matches = [...text.matchAll(ATTRIBUTE)];
  const attributes = Object.fromEntries(matches.map(([, name, double, single]) => [name, double ?? single]));
  if (matches.map(([whole]) => whole).join("") !== text || Object.keys(attributes).length < matches.length)
    throw new Error(`the attributes of <${tag}> are not well formed`);
  return attributes;
}
