let abortWork: (() => void) | undefined;
let afterWork: (() => never) | undefined;

/** Runs `work` with a signal that Ctrl-C or SIGTERM aborts. A second one ends the process as usual. */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const release = (): void => void process.off("SIGINT", abort).off("SIGTERM", abort);
  const abort = (): void => {
    release();
    controller.abort();
  };
  process.on("SIGINT", abort).on("SIGTERM", abort);
  abortWork = abort;
  try {
    return await work(controller.signal);
  } finally {
    release();
    abortWork = undefined;
    afterWork?.();
  }
}

/** Ends the process, but first lets interruptible work tidy up, as a batch withdraws its jobs. */
export function exitAfterWork(status: typeof process.exitCode): void {
  afterWork = () => process.exit(status);
  (abortWork ?? afterWork)();
}
