import { describe, expect, test, vi } from "vitest";
import { loadBackend } from "../../../src/solve/ilp/backends/load.js";

const row = (values, limit, equal = false) => ({ columns: [...values.keys()], values, limit, equal });

describe.each(["glpk", "highs", "jslp"])("%s", (name) => {
  const solve = async (program, seconds = Infinity) => (await loadBackend(name)).solve(program, seconds);
  const rounded = (numbers) => Array.from(numbers, (number) => Math.round(1000 * number) / 1000 + 0);

  test("gives values, and duals with the agreed signs", async () => {
    const rows = [row([1, 1, 1], 4), row([1, -1, 0.5], 1, true), row([1, 2, 3], 100)];
    const answer = await solve({ gains: [1, 3, 2], upper: [10, Infinity, 1], rows });
    expect(answer.status).toBe("optimal");
    expect(rounded(answer.values)).toEqual([1.75, 1.25, 1]);
    expect(rounded(answer.duals)).toEqual([2, -1, 0]);
  });

  test("tells an infeasible program", async () => {
    expect(await solve({ gains: [1, 1], upper: [1, 1], rows: [row([1, 1], 3, true)] })).toEqual({
      status: "infeasible",
    });
  });

  test("calls a time-out a failure, not infeasibility, and works afterwards", async () => {
    const indices = [...Array(60).keys()];
    const rows = indices.map((i) =>
      row(
        indices.map((j) => 1 + ((i * j + i + 3 * j) % 17)),
        100 + i,
      ),
    );
    const program = { gains: indices.map((j) => 1 + (j % 7)), upper: indices.map(() => 1), rows };
    expect(await solve(program, 0)).toEqual({ status: "failed" });
    expect((await solve(program)).status).toBe("optimal");
  });
});

test.each(["glpk", "highs"])(
  "%s survives a program that it refuses with an error or an abort",
  async (name) => {
    const backend = await loadBackend(name);
    const twice = { columns: [0, 0], values: [1, 1], limit: 1, equal: false };
    expect(await backend.solve({ gains: [1], upper: [1], rows: [twice] }, 10)).toEqual({ status: "failed" });
    expect((await backend.solve({ gains: [1], upper: [1], rows: [row([2], 1)] }, 10)).values[0]).toBe(0.5);
  },
);

test("an abort of glpk writes nothing to standard output", async () => {
  const log = vi.spyOn(console, "log");
  const backend = await loadBackend("glpk");
  const twice = { columns: [0, 0], values: [1, 1], limit: 1, equal: false };
  // The first abort makes it load afresh, now with the spy in place.
  for (let run = 0; run < 2; run++) await backend.solve({ gains: [1], upper: [1], rows: [twice] }, 10);
  expect(log).not.toHaveBeenCalled();
  expect(console.log).toBe(log);
  log.mockRestore();
});
