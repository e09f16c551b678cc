// A text file as UTF-8 in short pieces, so that no second copy of a large file is ever held.
import { toHex, toUtf8 } from "../../core/bytes.js";
import { SIZE_LIMITS, requireAtMost } from "../../core/size-limits.js";
import { decodeChunks, isUtf8 } from "../encoding.js";

const [CR, LF] = toUtf8("\r\n");
const PIECE_BYTES = 2 ** 16;

export class TextLines {
  private readonly isUtf8: boolean;

  /** Holds the file to its limits, far sooner than a parser could. */
  constructor(
    private readonly bytes: Uint8Array,
    private readonly encoding: string,
    private readonly Decoder: typeof TextDecoder,
  ) {
    this.isUtf8 = encoding === "utf-8" && isUtf8(bytes);
    const counter = new LineCounter();
    for (const piece of this.pieces()) {
      counter.advance(piece, Infinity);
      requireAtMost(counter.line - 1, SIZE_LIMITS.tableRows, "lines or more");
      requireAtMost(counter.lineBytes, SIZE_LIMITS.rowBytes, `bytes or more in line ${counter.line}`);
    }
  }

  *from(line: number): Generator<Uint8Array> {
    const counter = new LineCounter();
    for (const piece of this.pieces()) {
      const start = counter.advance(piece, line);
      if (start < piece.length) yield piece.subarray(start);
    }
  }

  private *pieces(): Generator<Uint8Array> {
    if (!this.isUtf8) {
      for (const text of decodeChunks(this.bytes, this.encoding, PIECE_BYTES, this.Decoder))
        yield toUtf8(text);
      return;
    }
    const markLength = toHex(this.bytes.subarray(0, 3)) === "efbbbf" ? 3 : 0;
    for (let start = markLength; start < this.bytes.length; start += PIECE_BYTES) {
      yield this.bytes.subarray(start, start + PIECE_BYTES);
    }
  }
}

class LineCounter {
  line = 1;
  lineBytes = 0;
  private afterCr = false;

  /** Moves through the piece up to the start of the line `goal`, and returns how far it came. */
  advance(piece: Uint8Array, goal: number): number {
    let { line, lineBytes, afterCr } = this;
    let index = 0;
    for (; index < piece.length; index++) {
      const byte = piece[index];
      const endsCrLf = afterCr && byte === LF;
      afterCr = false;
      if (endsCrLf) continue;
      if (line >= goal) break;
      lineBytes++;
      if (byte !== CR && byte !== LF) continue;
      line++;
      lineBytes = 0;
      afterCr = byte === CR;
    }
    Object.assign(this, { line, lineBytes, afterCr });
    return index;
  }
}
