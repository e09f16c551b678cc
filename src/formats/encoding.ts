import { toHex, toLatin1 } from "../core/bytes.js";
import { InputError, quote } from "../core/errors.js";
import { platform } from "../core/platform/index.js";

export const { isUtf8 } = platform;

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

const CHUNK_BYTES = 2 ** 20;
const SAVE_AS_UTF8 = "save it as UTF-8";
/** Windows and Python know these by their numbers, as in cp949. */
const CODE_PAGES = new Map(
  Object.entries({ 874: "windows-874", 932: "shift_jis", 936: "gbk", 949: "euc-kr", 950: "big5" }),
);

/** UTF-16 shows in its byte order mark, or in the zero byte of a first ASCII character. */
export function detectUtf16([first, second]: Uint8Array): Encoding | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return undefined;
}

/** Bytes that Western text in Windows-1252 all but never holds: what looks like UTF-8, or like another script. */
const LIKE_UTF8 = /[\xc2-\xc5][\x80-\xbf]|[\xe0-\xf4](?!\xa0)[\x80-\xbf]{2}/;
const NOT_WESTERN = /[\x81-\x9f\xa1-\xff]{4}|[\x81\x8d\x8f\x90\x9d]|\x83.\x83/;

/** Any bytes decode as Windows-1252, so it is assumed only where nothing speaks against it. */
export function detectEncoding(bytes: Uint8Array, remedy = SAVE_AS_UTF8): Encoding {
  const start = toHex(bytes.subarray(0, 4));
  if (start === "fffe0000" || start === "0000feff")
    throw new InputError(`UTF-32 is not read: ${SAVE_AS_UTF8}`);
  const unicode = detectUtf16(bytes) ?? (isUtf8(bytes) ? "utf-8" : undefined);
  if (unicode) return unicode;
  const text = toLatin1(bytes);
  for (const pattern of [/\0/, LIKE_UTF8, NOT_WESTERN]) {
    const position = text.search(pattern);
    if (position < 0) continue;
    const { line, column } = locate(text, position);
    // A few letters of another code page may pass for UTF-8, but hardly a whole line.
    const end = position + text.slice(position).search(/[\r\n]|$/);
    const fault =
      text[position] === "\0"
        ? "this is not text"
        : isUtf8(bytes.subarray(position - column + 1, end))
          ? "the file holds UTF-8 and also bytes that are not UTF-8"
          : "the text is neither Unicode nor Windows-1252";
    throw new InputError(`line ${line}: ${fault}: ${remedy}`);
  }
  return "windows-1252";
}

/** The text in pieces, without its byte order mark. `encoding` is any label that TextDecoder knows. */
export function* decodeChunks(
  bytes: Uint8Array,
  encoding: string,
  chunkBytes = CHUNK_BYTES,
  Decoder = TextDecoder,
): Generator<string> {
  let decoder;
  try {
    decoder = new Decoder(
      CODE_PAGES.get(encoding.toLowerCase().replace(/^(cp|ms|windows)-?/, "")) ?? encoding,
      { fatal: true },
    );
  } catch {
    throw new InputError(
      `unknown encoding ${quote(encoding)}; try a name such as utf-8, windows-1251 or gbk`,
    );
  }
  try {
    // Streaming also avoids a fast path of Node 20 that reads Windows-1252 as Latin-1.
    for (let start = 0; start < bytes.length; start += chunkBytes) {
      yield decoder.decode(bytes.subarray(start, start + chunkBytes), { stream: true });
    }
    yield decoder.decode();
  } catch {
    throw new InputError(`the file is not valid ${encoding} text: it is damaged, cut short, or not text`);
  }
}

/** The text of a file, without its byte order mark. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = detectEncoding(bytes);
  return encoding === "utf-8" ? new TextDecoder().decode(bytes) : [...decodeChunks(bytes, encoding)].join("");
}

/** Where a position lies, counted from 1. Lines end with CR, LF or CRLF. */
export function locate(text: string, position: number): { line: number; column: number } {
  let [line, lineStart] = [1, 0];
  for (let index = 0; index < position; index++) {
    const character = text[index];
    if (character === "\n" || (character === "\r" && text[index + 1] !== "\n")) {
      line++;
      lineStart = index + 1;
    }
  }
  return { line, column: position - lineStart + 1 };
}
