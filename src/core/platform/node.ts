// Node's modules are asked for when they are used, and not imported, so that a browser can load this file too.
import type { Worker, WorkerOptions } from "node:worker_threads";
import { NO_ROOM_FOR_THREAD, NoRoom } from "../errors.js";
import { packageFile } from "../package-file.js";
import type { Platform, Thread, ThreadCode, ThreadLimits, ThreadListener } from "./platform.js";

/** In megabytes. Node's default of 512 for a thread's compiled code would leave room for few threads. */
const CODE_SPACE = 64;
/** That, a stack, the allocator's arenas, and some heap. On Node 26, an idle thread takes 395. */
const THREAD_SPACE = 450;

let addressLimit: number | undefined;
let hasFiles: boolean | undefined;

/** In megabytes. Only Linux tells, and enforces the limit. */
function readFigure(file: string, pattern: RegExp, unit: number): number | undefined {
  try {
    const text = process.getBuiltinModule("node:fs").readFileSync(`/proc/self/${file}`, "latin1");
    const figure = pattern.exec(text);
    return figure ? Number(figure[1]) / unit : undefined;
  } catch {
    return undefined;
  }
}

function roomForThreads(): number {
  addressLimit ??= readFigure("limits", /^Max address space\s+(\d+)/m, 2 ** 20) ?? Infinity;
  if (addressLimit === Infinity) return Infinity;
  const used = readFigure("status", /^VmSize:\s+(\d+)/m, 2 ** 10) ?? 0;
  return Math.max(0, Math.floor((addressLimit - used) / THREAD_SPACE));
}

/** Throws NoRoom where Node would abort the whole process. */
export function startWorker(script: URL | string, options: WorkerOptions = {}): Worker {
  const room = roomForThreads();
  if (room === 0) throw new NoRoom(NO_ROOM_FOR_THREAD);
  const resourceLimits = {
    ...options.resourceLimits,
    ...(room < Infinity && { codeRangeSizeMb: CODE_SPACE }),
  };
  const threads = process.getBuiltinModule("node:worker_threads");
  // Flags such as --input-type belong to the caller's entry point, and would stop this one from loading.
  return new threads.Worker(script, { execArgv: [], ...options, resourceLimits });
}

function startThread<Request, Reply>(
  code: ThreadCode,
  resourceLimits?: ThreadLimits,
): Thread<Request, Reply> {
  const worker = startWorker("file" in code ? code.file : code.source, {
    eval: "source" in code,
    resourceLimits,
  });
  let listener: ThreadListener<Reply> | undefined;
  worker.on("message", (reply: Reply) => listener?.onMessage(reply));
  worker.on("error", (error: NodeJS.ErrnoException) =>
    error?.code === "ERR_WORKER_OUT_OF_MEMORY" ||
    /allocation failed|maximum size exceeded/.test(error?.message)
      ? listener?.onOutOfMemory()
      : listener?.onError(error),
  );
  return {
    post: (request) => worker.postMessage(request),
    listen(next) {
      listener = next;
      if (next) worker.ref();
      else worker.unref();
    },
    async end() {
      listener = undefined;
      await worker.terminate();
    },
  };
}

function findPackageFiles(): boolean {
  try {
    return process.getBuiltinModule("node:fs").existsSync(packageFile("dist/bundle/engine-thread.js"));
  } catch {
    // A bundle in CommonJS does not know where it lies.
    return false;
  }
}

export const node: Platform = {
  mayBlock: true,
  sharesMemory: true,
  parent: {
    post: (reply) => process.getBuiltinModule("node:worker_threads").parentPort?.postMessage(reply),
    listen: (handle) => process.getBuiltinModule("node:worker_threads").parentPort?.on("message", handle),
  },
  startThread,
  roomForThreads,
  cores: () => process.getBuiltinModule("node:os").availableParallelism(),
  // Half of the machine's or the container's. What is reported as free leaves out caches that would make way.
  freeMemory: () =>
    Math.min(process.getBuiltinModule("node:os").totalmem(), process.constrainedMemory() || Infinity) /
    2 ** 21,
  heapShare() {
    const heap = process.getBuiltinModule("node:v8").getHeapStatistics();
    return heap.used_heap_size / heap.heap_size_limit;
  },
  hasPackageFiles: () => (hasFiles ??= findPackageFiles()),
  nextTurn: () => new Promise((resolve) => setImmediate(resolve)),
  isUtf8: (bytes) => process.getBuiltinModule("node:buffer").isUtf8(bytes),
  warn: (message, code) => process.emitWarning(message, { code }),
};
