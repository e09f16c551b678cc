// What a checkpoint keeps of one task: the best profile, the lowest bound, and a log of the finished pieces.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { AppendLog } from "../batch/append-log.js";
import { encode } from "../batch/pieces/encoding.js";
import { textLines } from "../batch/result-file.js";
import type { Profile } from "../core/profile.js";
import { profileValue } from "../core/revenue.js";
import { sha256 } from "../formats/digest.js";
import { writeAtomically } from "../formats/files.js";
import type { Incumbent, Task } from "../solve/engine.js";
import type { PieceRecord } from "../solve/pieces/order.js";
import type { CreditedBound } from "../solve/run/ledger.js";
import type { Journal, Stored } from "../solve/run/seams.js";
import { LatestFile } from "./latest-file.js";
import { Chain } from "./seal.js";

/** A piece is closed against the best profile of its time, so that profile stands before it in the log. */
type LogEntry = { readonly best: Profile } | { readonly piece: PieceRecord };

const NAME_DIGITS = 12;

/** Of all that a proved bound depends on. */
function digestOf(task: Task): string {
  const unused = {
    solver: undefined,
    sat: undefined,
    gap: undefined,
    start: undefined,
    pieceBudget: undefined,
  };
  return sha256(encode({ ...task, ...unused }));
}

export class TaskFiles implements Journal {
  readonly stored: Stored;
  private readonly bestFile: LatestFile<Profile>;
  private readonly boundFile: LatestFile<CreditedBound>;
  private readonly logPath: string;
  private readonly chain: Chain;
  private readonly isTorn: boolean;
  private log: AppendLog | undefined;
  private bestValue = -1n;
  private bound: bigint | undefined;
  private unlogged: Profile | undefined;

  /** Nothing is written before every file has been read and found whole. */
  static async open(folder: string, task: Task): Promise<TaskFiles> {
    const files = new TaskFiles(folder, task);
    if (files.isTorn) await writeAtomically(files.logPath, endedLines(files.logPath));
    return files;
  }

  private constructor(folder: string, task: Task) {
    const digest = digestOf(task);
    // A piece that is closed within a gap is still open without it.
    const logDigest = sha256(`${digest} ${task.gap ?? 0}`);
    const latest = <T>(kind: string): [LatestFile<T>, T | undefined] => {
      const path = join(folder, `${kind}-${digest.slice(0, NAME_DIGITS)}.json`);
      const chain = (): Chain => new Chain(`${kind} ${digest}`);
      const stored = existsSync(path) ? (chain().read(path, false).data[0] as T) : undefined;
      return [new LatestFile(path, (value) => chain().seal(value)), stored];
    };
    const [[bestFile, best], [boundFile, proved]] = [latest<Profile>("best"), latest<CreditedBound>("bound")];
    [this.bestFile, this.boundFile, this.bound] = [bestFile, boundFile, proved?.bound];

    this.logPath = join(folder, `pieces-${logDigest.slice(0, NAME_DIGITS)}.jsonl`);
    this.chain = new Chain(`pieces ${logDigest}`);
    const { data, isTorn } = existsSync(this.logPath)
      ? this.chain.read(this.logPath, true)
      : { data: [], isTorn: false };
    const entries = data as LogEntry[];
    this.isTorn = isTorn;
    const logged = entries.findLast((entry) => "best" in entry)?.best;
    const valueOf = (profile?: Profile): bigint =>
      profile ? profileValue(task.problem.weights, profile) : -1n;
    this.bestValue = valueOf(best);
    const pieces = entries.flatMap((entry) => ("piece" in entry ? [entry.piece] : []));
    this.stored = { best: valueOf(logged) > this.bestValue ? logged : best, proved, pieces };
    this.unlogged = this.stored.best === logged ? undefined : this.stored.best;
  }

  onBest({ profile, value }: Incumbent): void {
    if (value <= this.bestValue) return;
    [this.bestValue, this.unlogged] = [value, profile];
    this.bestFile.set(profile);
  }

  onBound(proved: CreditedBound): void {
    if (this.bound !== undefined && proved.bound >= this.bound) return;
    this.bound = proved.bound;
    this.boundFile.set(proved);
  }

  onPiece(piece: PieceRecord): void {
    const entries: LogEntry[] = this.unlogged ? [{ best: this.unlogged }, { piece }] : [{ piece }];
    this.unlogged = undefined;
    this.log ??= new AppendLog(this.logPath, "run");
    this.log.append(entries.map((entry) => this.chain.seal(entry)).join(""));
  }

  /** `last` is where the run has ended, which it may have reached without a word to its journal. */
  async close(last?: { best: Incumbent; proved: CreditedBound }): Promise<void> {
    try {
      if (last) this.onBest(last.best);
      if (last) this.onBound(last.proved);
      await Promise.all([this.bestFile.close(), this.boundFile.close()]);
    } finally {
      this.log?.close();
    }
  }
}

function* endedLines(path: string): Generator<string> {
  for (const line of textLines(path)) if (line.endsWith("\n")) yield line;
}
