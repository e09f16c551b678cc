// Cell search in pieces, without the scheduler, and with a budget so small that a small instance is divided.
import { atomsOf } from "../../src/core/problem.js";
import { silentProfile } from "../../src/core/profile.js";
import { profileValue } from "../../src/core/revenue.js";
import { scaledWeights } from "../../src/core/weights.js";
import { Instance, Rational, evaluate } from "../../src/index.js";
import { ceiling } from "../../src/proof/mixed-rule.js";
import { PieceSearch } from "../../src/solve/pieces/piece-search.js";
import { workPiece } from "../../src/solve/pieces/work-piece.js";
import { cellPieces } from "../../src/solve/search/piece-engine.js";

/** Whether the rule `cells` applies at all. */
export function isSearchable(data) {
  const { problem } = atomsOf(Instance.from(data));
  return problem.bidderCount > 1 && problem.weights.length > 0;
}

/** Does every job of an engine's search, from a profile that the task admits. */
export async function workAllPieces(engine, task, incumbent, budget) {
  const { problem } = task;
  const search = new PieceSearch(engine.planner(task));
  const value = () => profileValue(problem.weights, incumbent);
  const done = [];
  for (let job; (job = search.take({ bound: ceiling(problem) + 1n, enough: value(), incumbent }));) {
    const outcome = await workPiece(engine, task, { ...job, budget }, () => false);
    incumbent = outcome.profiles.at(-1) ?? incumbent;
    search.commit(job, outcome);
    done.push({ job: { ...job, budget }, outcome, bound: search.proved?.bound });
  }
  return { done, value: value(), proved: search.proved };
}

export async function searchInPieces(data, limits = {}, budget = 0) {
  const instance = Instance.from(data);
  const { problem } = atomsOf(instance);
  const task = { problem, limits, solver: "glpk", sat: "cadical" };
  const silence = silentProfile(problem.weights.length, problem.knowledge.length);
  const { done, value, proved } = await workAllPieces(cellPieces, task, silence, budget);
  const exact = (units) => scaledWeights(instance).unit.times(Rational.of(units)).toString();
  // Silent reports leave a test room to claim a bound below the optimum.
  const certificate = {
    format: "dsp-certificate/1",
    revenue: evaluate(instance, "silent").revenue,
    upperBound: exact(proved.bound),
    reports: data.mediators.map(({ name }) => ({ mediator: name, partition: [data.items] })),
    limits,
    proof: JSON.parse(JSON.stringify(proved.proof)),
  };
  return { task, done, revenue: exact(value), certificate };
}
