// A file within the limit on bytes can still hold far more than memory can. This counts what is in a JSON file
// while it is being read, and builds nothing, so that such a file is refused early. Syntax is the parser's job.
import { toUtf8 } from "../core/bytes.js";
import { InputError } from "../core/errors.js";
import { SIZE_LIMITS, requireAtMost } from "../core/size-limits.js";
import { detectUtf16 } from "./encoding.js";

/** The most entries of any list under a key of the document, and of all the lists in that list together. */
export interface ListLimit {
  readonly what: string;
  readonly entries: number;
  readonly inner?: { readonly what: string; readonly entries: number };
}

export interface DocumentLimits {
  readonly lists?: ReadonlyMap<string, ListLimit>;
  /** Of one name or number. */
  readonly tokenBytes?: number;
}

const [QUOTE, BACKSLASH, COMMA, SPACE, LF] = toUtf8('"\\, \n');
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = toUtf8("[]{}");
const LONGEST_KEY = 20;

export class JsonCensus {
  private transcoder: InstanceType<typeof TextDecoder> | null | undefined;
  private inString = false;
  private escaped = false;
  private depth = 0;
  private line = 1;
  private containers = 0;
  private commas = 0;
  private tokenBytes = 0;
  /** The latest string directly inside the document, which is a key whenever a list or object follows. */
  private key = "";
  private limit: ListLimit | undefined;
  private entries = 0;
  private innerEntries = 0;

  constructor(private readonly limits: DocumentLimits = {}) {}

  /** Takes the next bytes of the file. Throws an InputError once a limit is passed. */
  count(chunk: Uint8Array): void {
    if (this.transcoder === undefined) {
      const utf16 = detectUtf16(chunk);
      this.transcoder = utf16 ? new TextDecoder(utf16) : null;
    }
    this.scan(this.transcoder ? toUtf8(this.transcoder.decode(chunk, { stream: true })) : chunk);
    this.checkList();
    requireAtMost(this.containers, SIZE_LIMITS.jsonContainers, "lists and objects or more");
    requireAtMost(this.commas, SIZE_LIMITS.jsonEntries, "entries or more");
    requireAtMost(this.tokenBytes, this.limits.tokenBytes ?? Infinity, "bytes or more in one name or number");
  }

  private scan(bytes: Uint8Array): void {
    for (let index = 0; index < bytes.length; index++) {
      const byte = bytes[index];
      if (this.inString) {
        this.tokenBytes++;
        if (this.escaped) this.escaped = false;
        else if (byte === BACKSLASH) this.escaped = true;
        else if (byte === QUOTE || byte === LF) this.inString = false;
        else if (this.depth === 1 && this.key.length < LONGEST_KEY) this.key += String.fromCharCode(byte);
      } else if (byte === COMMA) {
        this.commas++;
        this.tokenBytes = 0;
        if (this.depth === 2) this.entries++;
        else if (this.depth === 3) this.innerEntries++;
      } else if (byte === QUOTE) {
        this.inString = true;
        if (this.depth === 1) this.key = "";
      } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) this.open();
      else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) this.depth--;
      else if (byte > SPACE) this.tokenBytes++;
      else if (byte === LF) this.line++;
    }
  }

  private open(): void {
    this.containers++;
    if (++this.depth > SIZE_LIMITS.nesting) {
      throw new InputError(`line ${this.line}: nested deeper than the limit of ${SIZE_LIMITS.nesting}`);
    }
    if (this.depth === 3) this.innerEntries++;
    if (this.depth !== 2) return;
    this.checkList();
    this.limit = this.limits.lists?.get(this.key);
    [this.entries, this.innerEntries] = [1, 0];
  }

  private checkList(): void {
    if (!this.limit) return;
    const { what, entries, inner } = this.limit;
    requireAtMost(this.entries, entries, `${what} or more`);
    if (inner) requireAtMost(this.innerEntries, inner.entries, `${inner.what} or more`);
  }
}
