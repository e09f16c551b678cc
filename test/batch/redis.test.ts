import { describe, expect, test } from "vitest";
import { batch } from "../../src/batch/index.js";
import { MAX_STALLS } from "../../src/batch/redis/protocol.js";
import { parseInstance, solve } from "../../src/index.js";
import { REDIS_SERVER, cluster, freePort, startRedis } from "./redis-support.js";
import { ENDLESS, expectRightLines, linesOf, smallInstance, startDsp, until, workspace } from "./support.js";

const startWorker = (url) => startDsp("worker", "--redis", url, "--jobs", "1", "--lease", "2", "--json");
const jobsLeft = (queue) => queue.getJobCountByTypes("waiting", "active", "completed", "failed");

async function claimFor(instance, limits = {}, changes = {}) {
  const { certificate, engine, seconds } = await solve(instance, limits);
  return { certificate: JSON.stringify({ ...certificate, ...changes }), engine, seconds };
}

/** Each makes a false result for an instance, and is given with the reason it must be rejected for. */
const FORGERIES = {
  "a higher revenue": [
    (instance) => claimFor(instance, {}, { revenue: "999", upperBound: "999" }),
    /not the stated/,
  ],
  "silence passed off as best": [
    (instance) => claimFor(instance, { maxSpeakers: 0 }, { limits: {} }),
    /rejected/,
  ],
  "a true proof under other limits": [(instance) => claimFor(instance, { maxSpeakers: 0 }), /other limits/],
  "another instance's proof": [() => claimFor(smallInstance(99)), /rejected/],
  "a made-up engine": [
    async (instance) => ({ ...(await claimFor(instance)), engine: "\x1b[2J" }),
    /no engine/,
  ],
  "a needlessly weak bound": [
    (instance) => claimFor(instance, {}, { upperBound: "999", proof: { rule: "enumeration" } }),
    /not complete/,
  ],
  "no certificate": [
    async () => ({ status: "certified", revenue: "999", engine: "ilp", seconds: 0 }),
    /is missing/,
  ],
  "a false failure": [() => Promise.reject(new Error("unsolvable")), /it failed: unsolvable/],
};

describe.skipIf(!REDIS_SERVER)("with a real Redis", () => {
  test("a worker that is killed in mid-job costs no line", async () => {
    const { url, queue } = await cluster();
    const { inputs, files, out, write } = workspace(12);
    const bad = write("in/bad.json", "{");
    const coordinator = startDsp("batch", inputs, "--out", out, "--redis", url);
    await until(async () => (await queue.getWaitingCount()) === 12);
    expect(coordinator.output.stderr).toMatch(/no worker is connected/);

    // Frozen first, to be sure that it dies with a job in hand.
    const victim = startWorker(url);
    await until(async () => {
      victim.child.kill("SIGSTOP");
      if ((await queue.getActiveCount()) > 0) return true;
      victim.child.kill("SIGCONT");
      return false;
    });
    const survivor = startWorker(url);
    await victim.kill();

    expect(await coordinator.ended).toBe(2);
    const lines = linesOf(out);
    expect(lines.filter(({ file }) => file === bad)).toMatchObject([{ fault: "input" }]);
    expectRightLines(
      lines.filter(({ file }) => file !== bad),
      files,
    );
    expect(coordinator.output.stderr).not.toMatch(/rejected/);
    expect(await jobsLeft(queue)).toBe(0);
    expect(await survivor.kill("SIGTERM")).toBe(0);
  });

  test("a coordinator that is killed and restarted collects the work done meanwhile", async () => {
    const { url, queue } = await cluster();
    const { inputs, files, out } = workspace(16);
    const args = ["batch", inputs, "--out", out, "--redis", url, "--jobs", "4"];
    const workers = [startWorker(url), startWorker(url)];
    const first = startDsp(...args);
    await until(() => linesOf(out).length >= 2);
    await queue.pause();
    await until(async () => (await queue.getWaitingCount()) === 4);
    await first.kill();
    await queue.resume();
    await until(async () => (await queue.getCompletedCount()) === 4);

    expect(await startDsp(...args).ended).toBe(0);
    expectRightLines(linesOf(out), files);
    await Promise.all(workers.map((worker) => worker.kill("SIGINT")));
    const [one, other] = workers.map(({ output }) => JSON.parse(output.stdout).solved);
    expect(one + other).toBe(16);
  });

  test("a forged result is rejected, and honest workers get the job", async () => {
    const { url, impostor } = await cluster();
    const { inputs, files, out } = workspace(6);
    const forger = impostor(async (job) => {
      void forger.pause(true);
      return claimFor(parseInstance(job.data.instance), {}, { revenue: "999", upperBound: "999" });
    });
    const coordinator = startDsp("batch", inputs, "--out", out, "--redis", url);
    await until(() => /result was rejected .*; queued again/.test(coordinator.output.stderr));
    await forger.close();
    startWorker(url);
    startWorker(url);
    expect(await coordinator.ended).toBe(0);
    expectRightLines(linesOf(out), files);
    expect(coordinator.output.stderr).not.toMatch(/solving it here/);
  });

  test.each(Object.keys(FORGERIES))("a worker that always sends %s changes no line", async (kind) => {
    const [forge, reason] = FORGERIES[kind];
    const { url, impostor } = await cluster();
    const { inputs, files, out } = workspace(1);
    impostor((job) => forge(parseInstance(job.data.instance)));
    const notices = [];
    await batch([inputs], { out, redis: url, onNotice: (notice) => notices.push(notice) });
    expectRightLines(linesOf(out), files);
    expect(notices.slice(-2)).toEqual([
      expect.stringMatching(reason),
      expect.stringMatching(/solving it here/),
    ]);
  });

  test("a line is built from the certificate, whatever is sent beside it", async () => {
    const { url, impostor } = await cluster();
    const { inputs, files, out } = workspace(2);
    impostor(async ({ data }) => ({
      ...(await claimFor(parseInstance(data.instance), data.request.limits)),
      ...{ file: "other.json", revenue: "999", reports: [], jointPartition: [], seconds: 123 },
    }));
    await batch([inputs], { out, redis: url, maxSpeakers: 1 });
    expectRightLines(linesOf(out), files, { maxSpeakers: 1 });
    expect(linesOf(out).map(({ seconds }) => seconds)).toEqual([123, 123]);
  });

  test("a job whose lease expires again and again gets an error line", async () => {
    const { url, impostor } = await cluster();
    const { inputs, out } = workspace(1);
    const neverHeardFrom = { skipLockRenewal: true, lockDuration: 200, stalledInterval: 50, concurrency: 9 };
    impostor(() => new Promise(() => undefined), { ...neverHeardFrom, maxStalledCount: MAX_STALLS });
    await batch([inputs], { out, redis: url });
    expect(linesOf(out)).toMatchObject([
      { error: expect.stringMatching(/^its lease expired 4 times/), fault: "worker" },
    ]);
  });

  test("on Ctrl-C a worker hands its job back, and a coordinator withdraws its jobs", async () => {
    const { url, queue } = await cluster();
    const { inputs, out } = workspace(1, () => ENDLESS);
    const coordinator = startDsp("batch", inputs, "--out", out, "--redis", url, "--engine", "brute");
    const worker = startWorker(url);
    await until(async () => (await queue.getActiveCount()) === 1);
    expect(await worker.kill("SIGINT")).toBe(0);
    expect(await queue.getWaitingCount()).toBe(1);
    expect(await coordinator.kill("SIGINT")).toBe(3);
    expect([await jobsLeft(queue), linesOf(out)]).toEqual([0, []]);
  });

  test("a batch outlives a restart of Redis that loses every job", async () => {
    const port = await freePort();
    const url = `redis://127.0.0.1:${port}`;
    const server = await startRedis(port);
    const { inputs, files, out } = workspace(12);
    const worker = startWorker(url);
    const coordinator = startDsp("batch", inputs, "--out", out, "--redis", url, "--jobs", "2");
    await until(() => linesOf(out).length > 0);
    await server.kill();
    const restarted = await startRedis(port);
    expect(await coordinator.ended).toBe(0);
    expectRightLines(linesOf(out), files);
    await restarted.kill();
    expect(await worker.kill("SIGINT")).toBe(0);
  });
});
