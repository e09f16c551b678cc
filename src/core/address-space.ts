// Clusters often limit a process's address space (ulimit -v). Node 20 reserves about 10 GB of it for each WebAssembly
// module, and aborts the whole process if a new thread finds none.
import { readFileSync } from "node:fs";
import { Worker, type WorkerOptions } from "node:worker_threads";
import { InputError } from "./errors.js";

declare const WebAssembly: { Memory: new (pages: { initial: number; maximum: number }) => unknown };

/** A step that could not start. Where it is optional, the work goes on without it. */
export class NoRoom extends InputError {}

/** In megabytes. Node's default of 512 for a thread's compiled code would leave room for few threads. */
const CODE_SPACE = 64;
/** That, a stack, the allocator's arenas, and some heap. */
const THREAD_SPACE = 400;

let limit: number | undefined;

/** In megabytes. Only Linux tells, and enforces the limit. */
function readFigure(file: string, pattern: RegExp, unit: number): number | undefined {
  try {
    const figure = pattern.exec(readFileSync(`/proc/self/${file}`, "latin1"));
    return figure ? Number(figure[1]) / unit : undefined;
  } catch {
    return undefined;
  }
}

/** How many more threads the address space has room for: Infinity, unless it is limited. */
export function roomForThreads(): number {
  limit ??= readFigure("limits", /^Max address space\s+(\d+)/m, 2 ** 20) ?? Infinity;
  if (limit === Infinity) return Infinity;
  const used = readFigure("status", /^VmSize:\s+(\d+)/m, 2 ** 10) ?? 0;
  return Math.max(0, Math.floor((limit - used) / THREAD_SPACE));
}

export const NO_ROOM_FOR_THREAD =
  "there is no room for a thread in this process's address space; raise ulimit -v";

/** Throws NoRoom where Node would abort. */
export function startWorker(script: URL, options: WorkerOptions = {}): Worker {
  const room = roomForThreads();
  if (room === 0) throw new NoRoom(NO_ROOM_FOR_THREAD);
  const resourceLimits = {
    ...options.resourceLimits,
    ...(room < Infinity && { codeRangeSizeMb: CODE_SPACE }),
  };
  // Flags such as --input-type belong to the caller's entry point, and would stop this one from loading.
  return new Worker(script, { execArgv: [], ...options, resourceLimits });
}

/** Throws NoRoom if the process may not have WebAssembly, or its memory. */
export async function loadWebAssembly<T>(name: string, load: () => Promise<T>): Promise<T> {
  if (!("WebAssembly" in globalThis))
    throw new NoRoom(`${name} needs WebAssembly, which is turned off in this Node`);
  try {
    // A loader prints its own failure, so the reservation is tried first.
    if (roomForThreads() < Infinity) new WebAssembly.Memory({ initial: 1, maximum: 1 });
    return await load();
  } catch (error) {
    if (!/out of memory|could not allocate|cannot allocate/i.test(String(error))) throw error;
    throw new NoRoom(
      `there is no room for ${name} in this process's address space; ` +
        "raise ulimit -v, or set NODE_OPTIONS=--disable-wasm-trap-handler",
    );
  }
}

export function warnOfNoRoom(consequence: string, reason: string): void {
  process.emitWarning(`${consequence}: ${reason}`, { code: "DSP_NO_ROOM" });
}

/** For the `catch` of an optional step. */
export function skipIfNoRoom(error: unknown): undefined {
  if (!(error instanceof NoRoom)) throw error;
}
