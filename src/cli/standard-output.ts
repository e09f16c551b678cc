// Output that did not arrive whole must not pass for a result.
import { fstatSync, writeFileSync } from "node:fs";
import { fileError } from "../formats/files.js";
import { exitAfterWork } from "./interrupt.js";
import { EXIT, notice } from "./output.js";

export function guardStandardOutput(): void {
  const { stdout } = process;
  // Node writes to a file once, and overlooks that a disk which fills up takes only a part.
  if (fstatSync(stdout.fd).isFile()) {
    stdout._write = (chunk: Buffer, _encoding, done) => {
      try {
        writeFileSync(stdout.fd, chunk);
      } catch (error) {
        return done(error as Error);
      }
      done();
    };
  }
  stdout.once("error", (error: NodeJS.ErrnoException) => {
    stdout.on("error", () => undefined);
    // A reader such as `head` may close the pipe early, which is no fault.
    if (error.code === "EPIPE") return exitAfterWork(process.exitCode);
    notice(`dsp: ${fileError("write to", "standard output", error).message}`);
    exitAfterWork(EXIT.badInput);
  });
}
