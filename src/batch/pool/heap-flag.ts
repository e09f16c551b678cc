// Node's --max-old-space-size holds for every thread of a process, and overrides a thread's own limit.
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import type { Worker } from "node:worker_threads";

const FLAG = /--max[-_]old[-_]space[-_]size(?:=(\d+)|[-_]percentage)/g;

let starting = 0;

/** Lifts the flag, if it is set, until the thread has made its heap. Heaps that exist keep their size. */
export function withoutHeapFlag(start: () => Worker): Worker {
  const flag = [...[process.env.NODE_OPTIONS, ...process.execArgv].join(" ").matchAll(FLAG)].at(-1);
  if (!flag) return start();
  const megabytes = flag[1] ?? Math.floor(getHeapStatistics().heap_size_limit / 2 ** 20);
  let restored = false;
  const restore = (): void => {
    if (!restored && --starting === 0) setFlagsFromString(`--max-old-space-size=${megabytes}`);
    restored = true;
  };
  starting++;
  setFlagsFromString("--max-old-space-size=0");
  try {
    return start().once("online", restore).once("exit", restore);
  } catch (error) {
    restore();
    throw error;
  }
}
