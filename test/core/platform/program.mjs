// A user's program, which reaches every thread and every solver. It is run as it is, and bundled.
import {
  InputError,
  evaluate,
  feasible,
  generate,
  importTable,
  reportPage,
  shapley,
  solve,
  verify,
} from "dsp-exact";

const COLUMNS = { bidder: "who", attributes: ["a"], value: "bid" };

async function proved(instance, options) {
  const { status, revenue, reports, certificate } = await solve(instance, options);
  const earned = evaluate(instance, reports).revenue;
  return { status, revenue, earned, reports, valid: verify(instance, certificate).valid };
}

/** Stops a run that would take hours as soon as it has something to lose. */
async function stopped() {
  const instance = generate("grid", { shape: [18, 18] });
  const silent = evaluate(instance, "silent").revenue;
  const stop = new globalThis.AbortController();
  const onProgress = ({ revenue }) => revenue !== silent && stop.abort();
  const { status, revenue, certificate } = await solve(instance, { signal: stop.signal, onProgress });
  return { status, kept: revenue !== silent, valid: verify(instance, certificate).valid };
}

async function imported(bytes) {
  try {
    const { instance, summary } = await importTable(Uint8Array.from(bytes), COLUMNS);
    return { instance: instance.toJSON(), summary };
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** `files` are lists of bytes. */
export async function run(files) {
  const small = generate("grid", { shape: [3, 3] });
  const results = { grid: await proved(generate("grid", { shape: [9, 9] })), stopped: await stopped() };
  for (const [solver, sat] of [
    ["glpk", "cadical"],
    ["highs", "minisat"],
    ["jslp", "cadical"],
  ]) {
    results[solver] = await proved(small, { engine: "ilp", solver, sat, maxSignals: 2 });
    results[sat] = await feasible(small, { sat, apart: [small.items.slice(0, 2)], maxSignals: 2 });
  }
  results.priced = await proved(generate("centralised", { items: 10 }), { engine: "price", solver: "highs" });
  // With over 14 atoms, the tables are filled in WebAssembly.
  results.split = await proved(generate("grid", { shape: [3, 3, 2] }), { engine: "split" });
  results.payments = await shapley(generate("binary", { items: 40, mediators: 12 }), "full");
  results.page = (await reportPage(small)).html;
  results.tables = await Promise.all(files.map(imported));
  return JSON.stringify(results);
}
