import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { createServer } from "node:tls";
import { describe, expect, onTestFinished, test } from "vitest";
import { VISITORS } from "../support/cli.js";
import { REDIS_SERVER, cluster, freePort, startRedis } from "./redis-support.js";
import { ENDLESS, smallInstance, startDsp, until, workspace } from "./support.js";

async function startWorker(url, lease = 1) {
  const worker = startDsp("worker", "--redis", url, "--jobs", "1", "--lease", String(lease));
  await until(() => worker.output.stderr !== "");
  return worker;
}

const says = ({ output }, words) => until(() => words.test(output.stderr));

test("rediss:// sends the server's name", async () => {
  const names = [];
  const SNICallback = (name, done) => done(new Error(`no certificate for ${names.push(name)}`));
  const server = createServer({ SNICallback }).listen(0, "localhost");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  expect(await startDsp("worker", "--redis", `rediss://localhost:${server.address().port}`).ended).toBe(2);
  expect(names).toContain("localhost");
});

describe.skipIf(!REDIS_SERVER)("with a real Redis", () => {
  test("a worker with a long lease, of this release or an older one, does not hold up recovery", async () => {
    const { url, queue, connection } = await cluster();
    const key = queue.toKey("stalled-check");
    await (await startWorker(url, 3600)).kill("SIGTERM");
    expect(await connection.pttl(key)).toBeLessThanOrEqual(1000);

    await connection.set(key, "0", "EX", 900);
    startDsp("batch", workspace(1, () => ENDLESS).inputs, "--redis", url, "--engine", "brute");
    const victim = await startWorker(url);
    await until(async () => (await queue.getActiveCount()) === 1);
    await victim.kill();
    await startWorker(url, 3600);
    await until(async () => (await queue.getActive())[0]?.stalledCounter === 1);
  });

  test("the coordinator counts the workers of its database, and tells when the last is gone", async () => {
    const { url } = await cluster();
    await startWorker(`${url}/1`);
    const batch = startDsp("batch", workspace(1, () => ENDLESS).inputs, "--redis", url, "--engine", "brute");
    await says(batch, /no worker is connected yet/);
    const worker = await startWorker(url, 60);
    await says(batch, /a worker has joined/);
    worker.child.kill("SIGSTOP");
    await says(batch, /no worker answers any more/);
    worker.child.kill("SIGCONT");
    await says(batch, /joined.*joined/s);
    await worker.kill();
    await says(batch, /no worker is connected any more/);
  });

  test.each([
    ["a replica", async () => ["--replicaof", "127.0.0.1", String(await freePort())]],
    [
      "a node of a cluster",
      async () => ["--cluster-enabled", "yes", "--cluster-port", String(await freePort())],
    ],
    ["allowed to run scripts", () => "--user default on nopass ~* +@all -@scripting".split(" ")],
  ])("both commands refuse a server with the words %j", async (words, settings) => {
    const port = await freePort();
    await startRedis(port, ...(await settings()));
    for (const command of [["worker"], ["batch", VISITORS]]) {
      const { ended, output } = startDsp(...command, "--redis", `redis://127.0.0.1:${port}`);
      expect([await ended, output.stderr]).toEqual([2, expect.stringContaining(words)]);
    }
  });

  test("a worker whose server turns into a replica waits for it without spinning", async () => {
    const { url, connection } = await cluster();
    const worker = await startWorker(url);
    await connection.replicaof("127.0.0.1", await freePort());
    await says(worker, /READONLY/);
    await connection.config("RESETSTAT");
    const start = performance.now();
    await sleep(2000);
    const errors = Number(/total_error_replies:(\d+)/.exec(await connection.info("stats"))[1]);
    // A worker retries on each of its two queues.
    expect(errors / 2).toBeLessThan((performance.now() - start) / 50);
    await connection.replicaof("NO", "ONE");
    expect(await startDsp("batch", VISITORS, "--redis", url).ended).toBe(0);
    expect(await worker.kill("SIGTERM")).toBe(0);
  });

  test("a user who may not run INFO or CLIENT can do all the rest", async () => {
    const { url, connection } = await cluster();
    await connection.acl("SETUSER", "me", "on", ">pw", "~bull:*", "+@all", "-@dangerous", "-client");
    const limited = url.replace("//", "//me:pw@");
    const worker = await startWorker(limited);
    const batch = startDsp("batch", VISITORS, "--redis", limited);
    expect([await batch.ended, JSON.parse(batch.output.stdout).revenue]).toEqual([0, "50"]);
    expect(await worker.kill("SIGTERM")).toBe(0);
    expect(worker.output.stderr).toMatch(/^taking jobs[^\n]*\n$/);
  });

  test("a batch whose reader has gone leaves no job behind, and frees the worker", async () => {
    const { url, queue } = await cluster();
    const { inputs } = workspace(6, (index) => (index === 0 ? smallInstance(1) : ENDLESS));
    const batch = startDsp("batch", inputs, "--redis", url, "--engine", "brute");
    batch.child.stdout.destroy();
    await until(async () => (await queue.getWaitingCount()) === 6);
    const worker = startDsp("worker", "--redis", url, "--jobs", "6");
    expect(await batch.ended).toBe(0);
    expect(await queue.getJobCountByTypes("waiting", "active", "completed", "failed")).toBe(0);
    await says(worker, /a job was dropped/);
    expect(await startDsp("batch", VISITORS, "--redis", url).ended).toBe(0);
  });
});
