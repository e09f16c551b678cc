// The only place that loads bullmq and ioredis, which are optional.
import { isIP } from "node:net";
import type * as BullMQ from "bullmq";
import type { Redis } from "ioredis";
import { InputError } from "../../core/errors.js";
import { type RedisAddress, describeRedisError } from "./address.js";
import { Outage } from "./outage.js";
import { QUEUE_NAME } from "./protocol.js";

export interface Connection {
  readonly bullmq: typeof BullMQ;
  /** Ready, and it reconnects by itself. */
  readonly client: Redis;
  /** True where the user may not run INFO, without which BullMQ would not start. */
  readonly skipVersionCheck: boolean;
}

const CONNECT_SECONDS = 5;
const RECONNECT_MILLISECONDS = 500;
const UNFIT: readonly (readonly [RegExp, string])[] = [
  [/READONLY|MASTERDOWN/, "it is a replica; name its primary"],
  [/CROSSSLOT|CLUSTERDOWN|^MOVED|cluster mode/, "it is a node of a cluster; name a single server"],
  [/NOPERM/, `the user must be allowed to run scripts on the keys bull:${QUEUE_NAME}:*`],
];

async function loadLibraries(): Promise<[typeof BullMQ, { Redis: typeof Redis }]> {
  try {
    // Only in this form do bundlers see that the two may be missing.
    return [await import("bullmq"), await import("ioredis")];
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw error;
    throw new InputError(
      "working through Redis needs two optional packages: run `npm install bullmq ioredis` " +
        "where dsp-exact is installed (with --global, if it is global)",
    );
  }
}

/** The client waits for ever by itself, as BullMQ requires, so each wait that must end goes through here. */
export async function within<T>(seconds: number, work: Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const deadline = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`no answer in ${seconds} s`)), 1000 * seconds).unref();
  });
  return Promise.race([work, deadline]).finally(() => clearTimeout(timer));
}

/** A server that is not there at the start is reported at once: that is far more often a typo than a blip. */
export async function connect(address: RedisAddress): Promise<Connection> {
  const [bullmq, { Redis }] = await loadLibraries();
  const { host, port, db, username, password, encrypted } = address;
  const client = new Redis({
    ...{ host, port, db, username, password },
    // Hosted servers choose their certificate and their back-end by the name.
    tls: encrypted ? { servername: isIP(host) ? undefined : host } : undefined,
    enableReadyCheck: false,
    maxRetriesPerRequest: null,
    retryStrategy: () => RECONNECT_MILLISECONDS,
    disconnectTimeout: 0,
  });
  let failure = "cannot reach";
  try {
    const ready = new Promise((resolve, reject) => client.once("ready", resolve).on("error", reject));
    await within(CONNECT_SECONDS, ready);
    failure = "cannot use";
    const info = await within(CONNECT_SECONDS, probe(client));
    // The check makes a later connection wait while the server loads its data, but it needs INFO.
    client.options.enableReadyCheck = info !== undefined;
    return { bullmq, client, skipVersionCheck: info === undefined };
  } catch (error) {
    client.disconnect();
    const reason = describeRedisError(error, address);
    const cause = UNFIT.find(([reply]) => reply.test(reason))?.[1];
    throw new Outage(`${failure} Redis at ${address.label}: ${cause ? `${cause} (${reason})` : reason}`);
  }
}

/** Tries what the queue needs: a script that writes to several of its keys. Returns INFO, if that is allowed. */
async function probe(client: Redis): Promise<string | undefined> {
  const keys = ["a", "b"].map((name) => `bull:${QUEUE_NAME}:probe-${name}`);
  await client.eval("return redis.call('del', unpack(KEYS))", keys.length, ...keys);
  return client.info().catch(() => undefined);
}
