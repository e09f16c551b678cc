// Unpacking, by the inflater that Node and browsers have built in.

const PIECE_BYTES = 2 ** 16;

export function* piecesOf(bytes: Uint8Array): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += PIECE_BYTES)
    yield bytes.subarray(start, start + PIECE_BYTES);
}

/** In short pieces both ways, since a browser unpacks all that it is given, and hands it on in any size. */
export async function* inflate(packed: Uint8Array): AsyncGenerator<Uint8Array> {
  const pieces = piecesOf(packed);
  const reader = new ReadableStream({
    pull(controller) {
      const { done, value } = pieces.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  })
    .pipeThrough<Uint8Array>(new DecompressionStream("deflate-raw"))
    .getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield* piecesOf(next.value);
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

const CRC_OF_BYTE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** `before` is the checksum of the bytes that came first. */
export function crc32(bytes: Uint8Array, before = 0): number {
  let crc = ~before;
  for (let index = 0; index < bytes.length; index++)
    crc = CRC_OF_BYTE[(crc ^ bytes[index]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
