// What Node's Buffer does for text, for a browser too.

const CODES_PER_CALL = 2 ** 13;

export function toUtf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** A character for each byte. What TextDecoder calls Latin-1 is Windows-1252. */
export function toLatin1(bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let start = 0; start < bytes.length; start += CODES_PER_CALL)
    pieces.push(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + CODES_PER_CALL)));
  return pieces.join("");
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const codes = atob(text);
  const bytes = new Uint8Array(codes.length);
  for (let index = 0; index < codes.length; index++) bytes[index] = codes.charCodeAt(index);
  return bytes;
}
