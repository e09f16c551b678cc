import PQueue from "p-queue";

/**
 * Visits the items, `width` at a time, and draws the next only when there is room, so memory stays flat.
 * An abort or the first failure calls `cancel`, which must make the visits under way end soon; what they
 * throw after that is ignored. Settles when no visit is left.
 */
export async function forEachAtOnce<T>(
  items: Iterable<T>,
  visit: (item: T, stopped: AbortSignal) => Promise<void>,
  { width, signal, cancel }: { width: number; signal?: AbortSignal; cancel: () => void },
): Promise<void> {
  const queue = new PQueue({ concurrency: width });
  const controller = new AbortController();
  const failures: unknown[] = [];
  const stop = (): void => {
    if (controller.signal.aborted) return;
    controller.abort();
    queue.clear();
    cancel();
  };
  const fail = (error: unknown): void => {
    if (!controller.signal.aborted) failures.push(error);
    stop();
  };
  signal?.addEventListener("abort", stop);
  if (signal?.aborted) stop();
  for (const item of items) {
    if (controller.signal.aborted) break;
    void queue.add(() => visit(item, controller.signal).catch(fail));
    await queue.onEmpty();
  }
  await queue.onIdle();
  signal?.removeEventListener("abort", stop);
  if (failures.length > 0) throw failures[0];
}
