// JSON.parse loses digits, keeps the last of two equal keys and names no line, so files are read here.
import { toUtf8 } from "../core/bytes.js";
import { WrittenNumber } from "../core/document.js";
import { InputError, quote } from "../core/errors.js";
import { SIZE_LIMITS } from "../core/size-limits.js";
import { locate } from "./encoding.js";

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const WORDS = new Map<string, unknown>([
  ["true", true],
  ["false", false],
  ["null", null],
]);
/** Common slips, by the last character that was read and the ones that follow it. */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^,[\]}]/, "JSON allows no comma after the last entry"],
  [/^\d\/\s*\d/, 'a fraction goes in quotes, as "1/3"'],
  [/^.?(\/[/*]|#)/, "JSON has no comments"],
  [/^.?(``|~~)/, "remove the code fence around the JSON"],
  [/^.?['‘’“”]/, "JSON takes straight double quotes"],
];
const [SPACE, QUOTE, BACKSLASH, ZERO, NINE] = toUtf8(' "\\09');
/** Objects inherit nothing, so any key is safe. With no prototype at all they would take far more memory. */
const NOTHING = Object.freeze(Object.create(null) as object);

/** Safe integers become numbers, and other numbers a WrittenNumber. */
export function parseJson(text: string): unknown {
  return new JsonReader(text).document();
}

class JsonReader {
  private position: number;

  constructor(private readonly text: string) {
    this.position = text.startsWith("\uFEFF") ? 1 : 0;
  }

  document(): unknown {
    if (this.peek() === "") throw new InputError("the file is empty");
    const value = this.value(0);
    if (this.peek() !== "") throw this.expected("the end of the file");
    return value;
  }

  private value(depth: number): unknown {
    const next = this.peek();
    if (next === '"') return this.string();
    if (next !== "[" && next !== "{") return this.scalar();
    if (depth >= SIZE_LIMITS.nesting)
      throw this.fault(`nested deeper than the limit of ${SIZE_LIMITS.nesting}`);
    this.position++;
    return next === "[" ? this.list(depth + 1) : this.object(depth + 1);
  }

  private list(depth: number): unknown[] {
    const list: unknown[] = [];
    if (this.take("]")) return list;
    do list.push(this.value(depth));
    while (this.take(","));
    if (!this.take("]")) throw this.expected('"," or "]"');
    // A list that has grown keeps spare room, which adds up over millions of short ones.
    return list.length < 16 ? list.slice() : list;
  }

  private object(depth: number): Record<string, unknown> {
    const object = Object.create(NOTHING) as Record<string, unknown>;
    if (this.take("}")) return object;
    do {
      if (this.peek() !== '"') throw this.expected("a key in double quotes");
      const start = this.position;
      const key = this.string();
      if (key in object) throw this.fault(`the key ${quote(key)} is repeated`, start);
      if (!this.take(":")) throw this.expected('":"');
      object[key] = this.value(depth);
    } while (this.take(","));
    if (!this.take("}")) throw this.expected('"," or "}"');
    return object;
  }

  private string(): string {
    const start = this.position;
    let plain = true;
    for (let end = start + 1; end < this.text.length; end++) {
      const code = this.text.charCodeAt(end);
      if (code < SPACE) throw this.fault("a line break or control character inside quotes", end);
      if (code === BACKSLASH) {
        plain = false;
        end++;
      } else if (code === QUOTE) {
        this.position = end + 1;
        return plain ? this.text.slice(start + 1, end) : this.unescape(start);
      }
    }
    throw this.fault("these quotes are never closed");
  }

  private unescape(start: number): string {
    try {
      return JSON.parse(this.text.slice(start, this.position)) as string;
    } catch {
      throw this.fault("a bad backslash escape inside these quotes", start);
    }
  }

  private scalar(): unknown {
    const start = this.position;
    NUMBER.lastIndex = start;
    if (NUMBER.test(this.text)) {
      this.position = NUMBER.lastIndex;
      return this.number(start, this.position);
    }
    for (const [word, value] of WORDS) {
      if (!this.text.startsWith(word, this.position)) continue;
      this.position += word.length;
      return value;
    }
    throw this.expected("a JSON value");
  }

  private number(start: number, end: number): number | WrittenNumber {
    const isNegative = this.text[start] === "-";
    let value = 0;
    for (let index = isNegative ? start + 1 : start; index < end; index++) {
      const code = this.text.charCodeAt(index);
      value = value * 10 + (code - ZERO);
      const isSafe = code >= ZERO && code <= NINE && value <= Number.MAX_SAFE_INTEGER;
      if (!isSafe) return new WrittenNumber(this.text.slice(start, end));
    }
    return isNegative ? 0 - value : value;
  }

  /** The next character that is not white space, or "" at the end. */
  private peek(): string {
    for (; ; this.position++) {
      const next = this.text.charAt(this.position);
      if (next !== " " && next !== "\n" && next !== "\r" && next !== "\t") return next;
    }
  }

  private take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.position++;
    return true;
  }

  private expected(what: string): InputError {
    const found = this.peek() === "" ? "the file ends" : `found ${quote(this.peek())}`;
    const before = this.text
      .slice(Math.max(0, this.position - 200), this.position)
      .trimEnd()
      .slice(-1);
    const around = before + this.text.slice(this.position, this.position + 10);
    const hint = HINTS.find(([pattern]) => pattern.test(around))?.[1];
    return this.fault(`expected ${what}, but ${found}${hint ? ` (${hint})` : ""}`);
  }

  private fault(message: string, position = this.position): InputError {
    const { line, column } = locate(this.text, position);
    return new InputError(`line ${line}, column ${column}: ${message}`);
  }
}

/** JSON for people and for diffs: a list or object with nothing nested inside it stays on one line. */
export function formatJson(value: unknown): string {
  try {
    // JSON may hold these control characters as they are, but a terminal would obey them.
    const text = `${layOut(plain(value), "")}\n`;
    return text.replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
  } catch (error) {
    if (!(error instanceof RangeError) || !error.message.includes("string length")) throw error;
    throw new InputError("the result is too large to be written as JSON");
  }
}

function isNested(value: unknown): value is { toJSON?: unknown } {
  return typeof value === "object" && value !== null;
}

function plain(value: unknown): unknown {
  return isNested(value) && typeof value.toJSON === "function" ? value.toJSON() : value;
}

function layOut(value: unknown, indent: string): string {
  if (!isNested(value)) return JSON.stringify(value) ?? "null";
  const inner = `${indent}  `;
  const pairs = Array.isArray(value)
    ? undefined
    : Object.entries(value).filter(([, entry]) => entry !== undefined);
  const children = Array.from(pairs?.map(([, entry]) => entry) ?? (value as unknown[]), plain);
  const entries = children.map((child, index) =>
    pairs ? `${JSON.stringify(pairs[index][0])}: ${layOut(child, inner)}` : layOut(child, inner),
  );
  const [open, close] = pairs ? "{}" : "[]";
  if (!children.some(isNested)) return open + entries.join(", ") + close;
  // Joining would copy the whole text again at each level of nesting.
  const body = entries.reduce((text, entry) => `${text},\n${inner}${entry}`);
  return `${open}\n${inner}${body}\n${indent}${close}`;
}
