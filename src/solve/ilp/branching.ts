// Which binary to branch on: pseudo-costs, the mean share of the gap that earlier branches on it closed.
import { type Box, FREE } from "../../proof/ilp/box.js";
import type { Variable } from "../../model/program.js";
import { type Point, isWhole } from "./rounding.js";

/** These decide many other binaries, so they go first. */
const DECISIVE = new Set<Variable["role"]>(["merge", "used", "speaks"]);

export function freeBinaries(box: Box): number[] {
  const free: number[] = [];
  box.values.forEach((value, variable) => {
    if (value === FREE && box.isBinary(variable)) free.push(variable);
  });
  return free;
}

/** With every binary fixed, the row that holds a price down most. Its slack is the highest price left. */
export function tightestRow(box: Box, price: number): number {
  const { rows, rowsOf } = box.program;
  return rowsOf[price].reduce((one, other) => (box.slack(rows[one]) < box.slack(rows[other]) ? one : other));
}

class Mean {
  private sum = 0;
  private count = 0;

  add(value: number): void {
    this.sum += value;
    this.count++;
  }

  /** Counts `prior` as one more observation. */
  estimate(prior: number): number {
    return (this.sum + prior) / (this.count + 1);
  }
}

export class Branching {
  /** Under twice the variable plus the value assumed. */
  private readonly means = new Map<number, Mean>();
  private readonly overall = [new Mean(), new Mean()];

  /** Undefined when every binary is fixed. Without a point, any free binary will do. */
  choose(box: Box, point: Point | undefined): number | undefined {
    const free = freeBinaries(box);
    const fractional = point ? free.filter((variable) => !isWhole(point[variable])) : [];
    const pool = fractional.length > 0 ? fractional : free;
    const decisive = pool.filter((variable) => DECISIVE.has(box.program.variables[variable].role));
    let best: number | undefined;
    let bestScore = -1;
    for (const variable of decisive.length > 0 ? decisive : pool) {
      const value = point?.[variable] ?? 0;
      const score =
        fractional.length > 0 ? this.cost(variable, 0) * value * this.cost(variable, 1) * (1 - value) : value;
      if (score > bestScore) [best, bestScore] = [variable, score];
    }
    return best;
  }

  /** Notes that moving a binary by `distance`, to `value`, closed this share of the gap. */
  learn(variable: number, value: 0 | 1, distance: number, share: number): void {
    if (isWhole(distance)) return;
    let mean = this.means.get(2 * variable + value);
    if (!mean) this.means.set(2 * variable + value, (mean = new Mean()));
    for (const each of [mean, this.overall[value]]) each.add(share / Math.max(distance, 0.05));
  }

  private cost(variable: number, value: 0 | 1): number {
    const prior = this.overall[value].estimate(1);
    return this.means.get(2 * variable + value)?.estimate(prior) ?? prior;
  }
}
