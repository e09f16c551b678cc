// A user's program that answers each line of its input with a line of output.
import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { setTimeout } from "node:timers/promises";
import { InputError, quote } from "../../../core/errors.js";

/** How long the program may take to end by itself once its input has. */
const GRACE_MILLISECONDS = 1000;
const NEWLINE = 10;
/**
 * The command gets a process group of its own, so that all it starts can be ended with it. The first half
 * ends that group when the pipe 3 closes, which it does however this process dies.
 */
const GUARDED = '( (read _ <&3; kill -KILL 0) </dev/null >/dev/null 2>&1 & ); exec /bin/sh -c "$0" 3<&-';

function start(command: string): ChildProcess {
  return process.platform === "win32"
    ? spawn(command, { shell: true, stdio: ["pipe", "pipe", "inherit"] })
    : spawn("/bin/sh", ["-c", GUARDED, command], {
        detached: true,
        stdio: ["pipe", "pipe", "inherit", "pipe"],
      });
}

export class Program {
  private readonly child: ChildProcess;
  private readonly exited: Promise<void>;
  /** All its output is in. */
  private readonly closed: Promise<void>;
  private isKilled = false;
  /** How it ended, once all its output is in. */
  private ending: string | undefined;
  private output: Buffer[] = [];
  /** For the answer, in bytes. Reports are no longer than the question, but a lottery may hold very many. */
  private room = 0;
  private onNews = (): void => undefined;

  constructor(command: string) {
    this.child = start(command);
    // A program that stops reading is reported by how it ends, or by its silence.
    this.child.stdin?.on("error", () => undefined);
    this.child.stdout?.on("data", (chunk: Buffer) => {
      this.output.push(chunk);
      this.room -= chunk.length;
      if (this.room < 0) this.child.stdout?.pause();
      if (this.room < 0 || chunk.includes(NEWLINE)) this.onNews();
    });
    const end = (how: string): void => {
      this.ending ??= how;
      this.onNews();
    };
    this.child.on("error", ({ message }) => end(`could not be started (${message})`));
    this.child.on("close", (status, signal) =>
      end(signal ? `was ended by ${signal}` : `ended with status ${status}`),
    );
    // What it left running would hold its output open.
    this.child.on("exit", () => this.kill());
    this.exited = new Promise((resolve) => this.child.on("exit", resolve).on("error", () => resolve()));
    this.closed = new Promise((resolve) => this.child.on("close", resolve));
  }

  /** Rejects with an InputError that says what the program did instead of answering. */
  async ask(question: string): Promise<string> {
    const surplus = this.takeOutput();
    if (surplus !== "") throw new InputError(`it wrote ${quote(surplus)} after its last answer`);
    this.room = 2 ** 26 + 16 * question.length;
    this.child.stdin?.write(`${question}\n`);
    for (;;) {
      const text = Buffer.concat(this.output).toString().trimStart();
      const end = text.indexOf("\n");
      if (end >= 0 || (this.ending && text !== "")) {
        this.output = end < 0 ? [] : [Buffer.from(text.slice(end))];
        return end < 0 ? text : text.slice(0, end);
      }
      if (this.room < 0) throw new InputError("it wrote far more than an answer needs, and no end of line");
      if (this.ending) {
        const advice = this.child.exitCode === 0 ? "; it must answer every line until its input ends" : "";
        throw new InputError(`it ${this.ending} before it answered${advice}`);
      }
      await new Promise<void>((resolve) => (this.onNews = resolve));
    }
  }

  /** Whether it has written anything since its last answer. */
  hasSurplus(): boolean {
    return this.output.some((chunk) => chunk.toString().trim() !== "");
  }

  /** Ends its input, lets it finish by itself, and returns what it wrote after its last answer. */
  async finish(): Promise<string> {
    this.child.stdin?.end();
    await Promise.race([this.closed, setTimeout(GRACE_MILLISECONDS, null, { ref: false })]);
    return this.takeOutput();
  }

  /** Ends the program and all that it started. */
  async close(): Promise<void> {
    this.kill();
    await this.exited;
    for (const stream of this.child.stdio) stream?.destroy();
  }

  private takeOutput(): string {
    return Buffer.concat(this.output.splice(0)).toString().trim();
  }

  /** Only once, since the number may later belong to another process. */
  private kill(): void {
    const { pid } = this.child;
    if (pid === undefined || this.isKilled) return;
    this.isKilled = true;
    try {
      if (process.platform !== "win32") process.kill(-pid, "SIGKILL");
      else if (this.child.exitCode === null) spawnSync("taskkill", ["/pid", `${pid}`, "/t", "/f"]);
    } catch {
      // Nothing of the group is left.
    }
  }
}
