import { Queue, Worker } from "bullmq";
import { Redis } from "ioredis";
import { describe, expect, onTestFinished, test } from "vitest";
import { PIECE_QUEUE } from "../../src/batch/redis/protocol.js";
import { generate, solve, verify } from "../../src/index.js";
import { REDIS_SERVER, freePort, startRedis } from "../batch/redis-support.js";
import { ENDLESS, startDsp, until, workspace } from "../batch/support.js";
import { VISITORS, scratch } from "../support/cli.js";
import { GRID, draws, expectOptimum, loggedPieces, solveInPieces, startRun } from "./support.js";

async function pieceCluster() {
  const port = await freePort();
  const server = await startRedis(port);
  const connection = new Redis(port, "127.0.0.1", { maxRetriesPerRequest: null }).on(
    "error",
    () => undefined,
  );
  const where = { prefix: PIECE_QUEUE.prefix, connection };
  const queue = new Queue(PIECE_QUEUE.name, where).on("error", () => undefined);
  onTestFinished(() => connection.disconnect());
  const redis = `redis://127.0.0.1:${port}`;
  return {
    port,
    server,
    redis,
    queue,
    connection,
    startWorker: (lease = 1) =>
      startDsp("worker", "--redis", redis, "--jobs", "2", "--lease", String(lease), "--json"),
    impostor(work, options = {}) {
      const worker = new Worker(PIECE_QUEUE.name, work, { ...where, ...options }).on(
        "error",
        () => undefined,
      );
      onTestFinished(() => worker.close(true));
      return worker;
    },
  };
}

/** Starts a run in this process, and collects its notices. */
function watchedRun(options, instance = GRID) {
  const notices = [];
  const solution = solveInPieces({ ...options, onNotice: (text) => notices.push(text) }, instance);
  return { solution, notices, says: (words) => until(() => notices.some((text) => words.test(text))) };
}

test("a server that is not there is reported at once", async () => {
  const redis = `redis://127.0.0.1:${await freePort()}`;
  await expect(solve(GRID, { redis })).rejects.toThrow(/cannot reach Redis/);
});

describe.skipIf(!REDIS_SERVER)("with a real Redis", () => {
  test("workers do every piece of the run on threads, and leave no job behind", async () => {
    const { redis, queue, connection, startWorker } = await pieceCluster();
    const worker = startWorker();
    const remote = await solveInPieces({ redis });
    const local = await solveInPieces({ checkpoint: scratch().path("work"), threads: 2 });
    expectOptimum(remote);
    expect(remote.certificate).toEqual(local.certificate);
    expect(await queue.getJobCountByTypes("waiting", "active", "completed", "failed")).toBe(0);
    expect(await connection.keys("*:task-*")).toEqual([]);
    const command = startDsp("solve", VISITORS, "--engine", "search", "--redis", redis, "--json");
    expect([await command.ended, JSON.parse(command.output.stdout).revenue]).toEqual([0, "50"]);
    await worker.kill("SIGTERM");
    expect(JSON.parse(worker.output.stdout).solved).toBeGreaterThanOrEqual(remote.stats.pieces.count);
  });

  test.each([
    ["without a checkpoint", () => undefined],
    ["with a checkpoint", () => scratch().path("work")],
  ])("a coordinator that is killed at random moments loses no finished piece, %s", async (_, folder) => {
    const { redis, queue, startWorker } = await pieceCluster();
    const [checkpoint, worker] = [folder(), startWorker(60)];
    for (const more of draws(5, 40, 2)) {
      const before = await queue.getCompletedCount();
      const run = startRun({ redis, checkpoint });
      await until(
        async () => (await queue.getCompletedCount()) >= before + more || run.child.exitCode !== null,
      );
      await run.kill();
    }
    const kept = checkpoint ? loggedPieces(checkpoint).length : 0;
    const solution = await solveInPieces({ redis, checkpoint });
    expectOptimum(solution);
    await worker.kill("SIGTERM");
    // Only a piece that was handed out under a lower floor is asked for anew.
    const spare = checkpoint ? 30 : 0;
    expect(JSON.parse(worker.output.stdout).solved).toBeLessThanOrEqual(
      kept + solution.stats.pieces.count + spare,
    );
  });

  test("a run outlasts a killed worker and a server that loses all its data", async () => {
    const { port, server, redis, queue, startWorker } = await pieceCluster();
    const [first, second] = draws(5, 40, 2);
    const victim = startWorker();
    const run = watchedRun({ redis });
    await until(async () => (await queue.getCompletedCount()) >= first);
    await victim.kill();
    const heir = startWorker();
    await until(async () => (await queue.getCompletedCount()) >= first + second);
    await server.kill();
    await run.says(/Redis at .* failed: .*; waiting for it/);
    await startRedis(port);
    expectOptimum(await run.solution);
    expect(run.notices).toContainEqual(expect.stringMatching(/is back/));
    expect(await heir.kill("SIGTERM")).toBe(0);
  });

  test("a run and a batch both say that they wait for a dead worker's lease", async () => {
    const { redis, queue, connection, startWorker, impostor } = await pieceCluster();
    impostor(() => new Promise(() => undefined), { lockDuration: 60_000, skipLockRenewal: true });
    const stop = new AbortController();
    const run = watchedRun({ redis, signal: stop.signal });
    await until(async () => (await queue.getActiveCount()) === 1);
    const batch = startDsp(
      "batch",
      workspace(1, () => ENDLESS).inputs,
      "--redis",
      redis,
      "--engine",
      "brute",
    );
    const victim = startWorker(60);
    await until(async () => (await connection.keys("*:lock")).length === 2);
    await victim.kill();
    const words = /a worker has fallen silent with a job in hand; waiting \d\d s for its lease to run out/;
    await Promise.all([run.says(words), until(() => words.test(batch.output.stderr))]);
    stop.abort();
    const { status, stoppedBy, certificate } = await run.solution;
    expect([status, stoppedBy, verify(GRID, certificate).valid]).toEqual(["bounded", "signal", true]);
  });

  const SMALL = generate("grid", { shape: [4, 4], bidders: 4, seed: 1 });

  test.each([
    ["fails", () => Promise.reject(new Error("no disk")), "no disk"],
    ["answers nonsense", async () => '{"work":1}', "the work is malformed"],
  ])("a piece is done by the coordinator if its worker twice %s", async (_, work, reason) => {
    const { redis, impostor } = await pieceCluster();
    impostor(work);
    const run = watchedRun({ redis }, SMALL);
    expect((await run.solution).status).toBe("certified");
    expect(run.notices).toEqual(
      expect.arrayContaining(
        ["queued again", "doing it here"].map((next) => `a worker failed at a piece (${reason}); ${next}`),
      ),
    );
  });

  test("a bound that is below a known profile is an error, and verify refuses any other false one", async () => {
    const { redis, impostor } = await pieceCluster();
    let claim = () => "0";
    impostor(async ({ data }) => {
      const bound = { $bigint: claim(JSON.parse(data.order).job.floor.$bigint) };
      return JSON.stringify({
        work: 1,
        seconds: 0,
        profiles: [],
        proved: { bound, proof: { rule: "ceiling" } },
      });
    });
    await expect(solveInPieces({ redis }, SMALL)).rejects.toThrow(/from a worker is false/);
    claim = (floor) => floor;
    expect(verify(GRID, (await solveInPieces({ redis })).certificate).valid).toBe(false);
  });
});
