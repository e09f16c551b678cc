import type { Platform, Thread, ThreadCode, ThreadListener } from "./platform.js";

/** As much of a browser as is used here. Its own types would let any file use it. */
interface Port {
  postMessage(message: unknown): void;
  onmessage: ((event: { data: never }) => void) | null;
}
declare const self: Port & { reportError(error: unknown): void };
declare const navigator: { hardwareConcurrency?: number; deviceMemory?: number };
declare const MessageChannel: new () => { port1: Port & { close(): void }; port2: Port };
declare const Worker: new (url: string) => Port & {
  onerror: (event: { message?: string; preventDefault(): void }) => void;
  terminate(): void;
};

/** A worker's stack is far smaller than that of a thread in Node, so the end of it counts too. */
const OUT_OF_MEMORY =
  /allocation failed|maximum size exceeded|out of memory|call stack size|too much recursion/i;
const NO_START = "a worker could not start; a content security policy must allow worker-src blob:";
const CHUNK_BYTES = 2 ** 20;

const addresses = new WeakMap<ThreadCode, string>();

function addressOf(code: ThreadCode): string {
  if ("file" in code) return code.file.href;
  const address =
    addresses.get(code) ?? URL.createObjectURL(new Blob([code.source], { type: "text/javascript" }));
  addresses.set(code, address);
  return address;
}

function startThread<Request, Reply>(code: ThreadCode): Thread<Request, Reply> {
  const worker = new Worker(addressOf(code));
  let listener: ThreadListener<Reply> | undefined;
  worker.onmessage = ({ data }) => listener?.onMessage(data);
  worker.onerror = (event) => {
    event.preventDefault();
    const message = event.message || NO_START;
    if (OUT_OF_MEMORY.test(message)) listener?.onOutOfMemory();
    else listener?.onError(new Error(message));
  };
  return {
    post: (request) => worker.postMessage(request),
    listen: (next) => void (listener = next),
    async end() {
      listener = undefined;
      worker.terminate();
    },
  };
}

/** A timer would do, but browsers hold timers back, in a hidden tab for as long as a minute. */
function nextTurn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}

function isUtf8(bytes: Uint8Array): boolean {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  try {
    for (let start = 0; start < bytes.length; start += CHUNK_BYTES)
      decoder.decode(bytes.subarray(start, start + CHUNK_BYTES), { stream: true });
    decoder.decode();
    return true;
  } catch {
    return false;
  }
}

export const browser: Platform = {
  mayBlock: !("document" in globalThis),
  sharesMemory: false,
  parent: {
    post: (reply) => self.postMessage(reply),
    listen(handle) {
      self.onmessage = async ({ data }) => {
        try {
          await handle(data);
        } catch (error) {
          // The parent hears of a thrown error, but not of a rejected promise.
          self.reportError(error);
        }
      };
    },
  },
  startThread,
  roomForThreads: () => Infinity,
  cores: () => navigator.hardwareConcurrency ?? 1,
  freeMemory: () => 512 * (navigator.deviceMemory ?? 4),
  heapShare: () => 0,
  hasPackageFiles: () => false,
  nextTurn,
  isUtf8,
  warn: (message, code) => console.warn(`[${code}] ${message}`),
};
