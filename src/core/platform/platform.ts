// What the library needs from Node or from a browser. The rest of portable.ts's code is the same in both.

/** In megabytes. A thread that passes these is ended, and the process lives on. A browser has no such limits. */
export interface ThreadLimits {
  readonly maxOldGenerationSizeMb?: number;
  readonly maxYoungGenerationSizeMb?: number;
  readonly stackSizeMb?: number;
}

/** A built file of the package, or the text of a script that imports nothing. */
export type ThreadCode = { readonly file: URL } | { readonly source: string };

export interface ThreadListener<Reply> {
  onMessage(reply: Reply): void;
  /** The thread threw, and is of no more use. */
  onError(error: unknown): void;
  /** The thread ran out of memory, and is of no more use. */
  onOutOfMemory(): void;
}

export interface Thread<Request, Reply> {
  post(request: Request): void;
  /** A thread has one listener at a time. Without one it is idle, and does not hold the process open. */
  listen(listener: ThreadListener<Reply> | undefined): void;
  end(): Promise<void>;
}

/** The other end of a `Thread`. */
export interface Parent {
  post(reply: unknown): void;
  listen<Request>(handle: (request: Request) => unknown): void;
}

export interface Platform {
  /** False on the thread of a page, which long work would freeze. */
  readonly mayBlock: boolean;
  /** A browser shares memory between threads only under special HTTP headers, so there we never do. */
  readonly sharesMemory: boolean;
  readonly parent: Parent;
  startThread<Request, Reply>(code: ThreadCode, limits?: ThreadLimits): Thread<Request, Reply>;
  /** How many more threads the address space has room for: Infinity, unless it is limited. */
  roomForThreads(): number;
  cores(): number;
  /** In megabytes, about how much more memory the process may take. */
  freeMemory(): number;
  /** The share of this thread's heap that is in use, or 0 where nobody tells. */
  heapShare(): number;
  /** False in a browser and in a program that was bundled, where embedded copies stand in for them. */
  hasPackageFiles(): boolean;
  /** Lets the event loop run. */
  nextTurn(): Promise<void>;
  isUtf8(bytes: Uint8Array): boolean;
  warn(message: string, code: string): void;
}
