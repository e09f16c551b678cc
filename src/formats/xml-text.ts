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
