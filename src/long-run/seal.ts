// The lines of a checkpoint's files. Each holds a digest of its data and of all that came before it, so a line that
// is changed, dropped, doubled, moved or taken from another task is found out. It is no signature: whoever can write
// to the folder can also compute a digest.
import { decode, encode } from "../batch/pieces/encoding.js";
import { textLines } from "../batch/result-file.js";
import { InputError } from "../core/errors.js";
import { sha256 } from "../formats/digest.js";

const LINE = /^\{"sha256":"([0-9a-f]{64})","data":(.*)\}\n$/s;

export class Chain {
  /** `digest` starts as a name for what the file is about. */
  constructor(private digest: string) {}

  seal(data: unknown): string {
    const text = encode(data);
    this.digest = sha256(this.digest + text);
    return `{"sha256":"${this.digest}","data":${text}}\n`;
  }

  /** The data of a file's lines. Only a file that `mayBeTorn` may end in a line that was cut short. */
  read(path: string, mayBeTorn: boolean): { data: unknown[]; isTorn: boolean } {
    const data: unknown[] = [];
    for (const line of textLines(path)) {
      if (line === "" ? mayBeTorn || data.length > 0 : mayBeTorn && !line.endsWith("\n"))
        return { data, isTorn: line !== "" };
      const [, digest, text] = LINE.exec(line) ?? [];
      if (digest === undefined || digest !== sha256(this.digest + text))
        throw new InputError(
          `the checkpoint is damaged: line ${data.length + 1} of ${path} does not match its checksum. ` +
            (mayBeTorn && data.length > 1
              ? `Cut that file down to its first ${data.length} lines to carry on with those`
              : "Remove that file to carry on without it"),
        );
      this.digest = digest;
      data.push(decode(text));
    }
    return { data, isTorn: false };
  }
}
