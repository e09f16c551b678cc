import { once } from "node:events";
import { createServer } from "node:net";
import { Queue, Worker } from "bullmq";
import { Redis } from "ioredis";
import { onTestFinished } from "vitest";
import { QUEUE_NAME } from "../../src/batch/redis/protocol.js";
import { outsideProgram, scratch } from "../support/cli.js";
import { start, until } from "./support.js";

export const REDIS_SERVER = outsideProgram("redis-server");

/** A loopback server that accepts connections and never says a word. */
export async function muteServer() {
  const server = createServer((socket) => socket.resume().on("error", () => undefined));
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { port: server.address().port, close: () => new Promise((resolve) => server.close(resolve)) };
}

export async function freePort() {
  const { port, close } = await muteServer();
  await close();
  return port;
}

/** A Redis server of the running test's own, which keeps nothing on disk. */
export async function startRedis(port, ...settings) {
  const where = ["--bind", "127.0.0.1", "--port", String(port), "--dir", scratch().folder];
  const server = start(REDIS_SERVER, [...where, "--save", "", ...settings]);
  await until(() => /Ready to accept/.test(server.output.stdout) || server.child.exitCode !== null);
  if (server.child.exitCode !== null) throw new Error(server.output.stdout);
  return server;
}

/** A server, a view of its queue, and a way to join it as a worker that does as it likes. */
export async function cluster(...settings) {
  const port = await freePort();
  await startRedis(port, ...settings);
  const connection = new Redis(port, "127.0.0.1", { maxRetriesPerRequest: null });
  const queue = new Queue(QUEUE_NAME, { connection });
  onTestFinished(() => queue.close().then(() => connection.disconnect()));
  const impostor = (work, options = {}) => {
    const worker = new Worker(QUEUE_NAME, work, { connection, ...options });
    onTestFinished(() => worker.close(true));
    return worker;
  };
  return { url: `redis://127.0.0.1:${port}`, queue, impostor, connection };
}
