import { setImmediate as turn } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { InputError } from "../../src/core/errors.js";
import { forEachAtOnce } from "../../src/batch/pool/for-each.js";
import { Pool, WorkerFault } from "../../src/batch/pool/pool.js";

function faultyPool(jobs) {
  const pool = new Pool(new URL("./faulty-thread.mjs", import.meta.url), { jobs, memoryLimit: 32 });
  onTestFinished(() => pool.close());
  return pool;
}

test("threads are reused, also after a task refuses its input", async () => {
  const pool = faultyPool(2);
  const identify = async () =>
    new Set(await Promise.all(Array.from({ length: 20 }, () => pool.run("identify"))));
  const threads = await identify();
  expect(threads.size).toBe(2);
  await expect(pool.run("refuse")).rejects.toStrictEqual(new InputError("not this one"));
  expect(await identify()).toEqual(threads);
});

test.each([
  ["throw", "the worker crashed: RangeError: a bug"],
  ["exit", "the worker ended with status 7"],
  ["exhaust", "the worker ran out of memory"],
])("a thread that dies (%s) costs only its task", async (task, message) => {
  const pool = faultyPool(1);
  const [before, lost, after] = await Promise.allSettled(
    ["identify", task, "identify"].map((name) => pool.run(name)),
  );
  expect(lost.reason).toStrictEqual(new WorkerFault(message));
  expect(after.value).toBeGreaterThan(before.value);
});

test("closing ends running and waiting tasks", async () => {
  const pool = faultyPool(1);
  await pool.run("identify");
  const tasks = Promise.allSettled([pool.run("spin"), pool.run("spin")]);
  await pool.close();
  for (const { reason } of await tasks) expect(reason).toBeInstanceOf(WorkerFault);
});

test("items are drawn only as there is room for them, and no more after a failure", async () => {
  let [drawn, finished, cancelled] = [0, 0, 0];
  function* items() {
    for (;;) yield drawn++;
  }
  const visit = async (item) => {
    expect(drawn - finished).toBeLessThanOrEqual(4);
    await turn();
    if (item >= 50) throw new Error(`item ${item}`);
    finished++;
  };
  await expect(forEachAtOnce(items(), visit, { width: 3, cancel: () => cancelled++ })).rejects.toThrow(
    "item 50",
  );
  expect([finished, cancelled]).toEqual([50, 1]);
});
