// Clusters often limit a process's address space (ulimit -v). Node 20 reserves about 10 GB of it for each WebAssembly
// module, and aborts the whole process if a new thread finds none.
import { NoRoom } from "./errors.js";
import { platform } from "./platform/index.js";

export { NO_ROOM_FOR_THREAD, NoRoom } from "./errors.js";

declare const WebAssembly: { Memory: new (pages: { initial: number; maximum: number }) => unknown };

export const { roomForThreads } = platform;

/** Throws NoRoom if the process may not have WebAssembly, or its memory. */
export async function loadWebAssembly<T>(name: string, load: () => Promise<T>): Promise<T> {
  if (!("WebAssembly" in globalThis)) throw new NoRoom(`${name} needs WebAssembly, which is turned off here`);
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
  platform.warn(`${consequence}: ${reason}`, "DSP_NO_ROOM");
}

/** For the `catch` of an optional step. */
export function skipIfNoRoom(error: unknown): undefined {
  if (!(error instanceof NoRoom)) throw error;
}
