// A queue as a coordinator uses it.
import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import type { Connection } from "./connection.js";
import { KEEP_SECONDS, type QueueName } from "./protocol.js";

export function openQueue<Data>(
  { bullmq, client, skipVersionCheck }: Connection,
  { name, prefix }: QueueName,
): Queue<Data, unknown> {
  const expiry = { age: KEEP_SECONDS };
  const queue = new bullmq.Queue<Data, unknown>(name, {
    ...(prefix && { prefix }),
    connection: client,
    skipVersionCheck,
    defaultJobOptions: { removeOnComplete: expiry, removeOnFail: expiry },
    // Nothing here reads BullMQ's events, and they hold a copy of every result.
    streams: { events: { maxLen: 1 } },
  });
  // An error that matters also fails a command.
  return queue.on("error", () => undefined);
}

/** Only a job without a lease can be removed. Its worker drops it on finding the lease gone. */
export async function cancelJob(
  queue: Pick<Queue, "toKey" | "remove" | "getJobState">,
  client: Redis,
  id: string,
): Promise<void> {
  do await client.del(queue.toKey(`${id}:lock`));
  while ((await queue.remove(id)) === 0 && (await queue.getJobState(id)) === "active");
}
