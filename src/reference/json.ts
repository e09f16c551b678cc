import { Malformed, wellFormed } from "./faults.js";

/** A number as it is written. `JSON.parse` would round it, and would let a repeated key pass. */
export class JsonNumber {
  constructor(readonly text: string) {}
}

export type JsonObject = Map<string, Json>;
export type Json = null | boolean | string | JsonNumber | Json[] | JsonObject;

const DEEPEST_NESTING = 256;
/** What Windows-1252 has at the bytes 0x80 to 0x9f. Everywhere else it is Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** JSON starts with an ASCII character, so UTF-16 without a byte order mark shows by a zero byte. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  let encoding = "utf-8";
  if ((first === 0xff && second === 0xfe) || second === 0) encoding = "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) encoding = "utf-16be";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    wellFormed(encoding === "utf-8", "the file is not valid UTF-16");
    const latin = Buffer.from(bytes).toString("latin1");
    return latin.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
  }
}

export function parseJson(content: string | Uint8Array): Json {
  const text = typeof content === "string" ? content.replace(/^\uFEFF/, "") : decode(content);
  const word = /true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?/y;
  let at = 0;

  function fail(complaint: string): never {
    const lines = text.slice(0, at).split("\n");
    throw new Malformed(`line ${lines.length}, column ${lines[lines.length - 1].length + 1}: ${complaint}`);
  }

  /** The next character that is not white space. */
  function peek(): string | undefined {
    while (at < text.length && " \t\r\n".includes(text[at])) at++;
    return text[at];
  }

  function pass(character: string): void {
    if (peek() !== character) fail(`expected ${character}`);
    at++;
  }

  function readString(): string {
    pass('"');
    const start = at - 1;
    while (at < text.length && text[at] !== '"') at += text[at] === "\\" ? 2 : 1;
    try {
      return JSON.parse(text.slice(start, ++at)) as string;
    } catch {
      at = start;
      return fail("this is not a valid string");
    }
  }

  function readEntries(opening: string, closing: string, depth: number, readEntry: () => void): void {
    if (depth > DEEPEST_NESTING) fail("the nesting is too deep");
    pass(opening);
    for (let count = 0; peek() !== closing; count++) {
      if (count > 0) pass(",");
      readEntry();
    }
    pass(closing);
  }

  function readValue(depth: number): Json {
    if (peek() === '"') return readString();
    if (peek() === "[") {
      const list: Json[] = [];
      readEntries("[", "]", depth, () => list.push(readValue(depth + 1)));
      return list;
    }
    if (peek() === "{") {
      const object: JsonObject = new Map();
      readEntries("{", "}", depth, () => {
        const key = readString();
        if (object.has(key)) fail(`the key ${JSON.stringify(key)} is repeated`);
        pass(":");
        object.set(key, readValue(depth + 1));
      });
      return object;
    }
    word.lastIndex = at;
    const [found] = word.exec(text) ?? fail("expected a JSON value");
    at += found.length;
    return /\d/.test(found) ? new JsonNumber(found) : (JSON.parse(found) as boolean | null);
  }

  const value = readValue(1);
  if (peek() !== undefined) fail("expected the end of the file");
  return value;
}
