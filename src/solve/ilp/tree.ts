// The search tree, which is also the proof.
import type { Box } from "../../proof/ilp/box.js";
import type { Combination, Step } from "../../proof/ilp/tree.js";
import { writeInteger } from "../../proof/rule.js";
import type { WorkingSet } from "./sifting.js";

export interface Assumption {
  readonly variable: number;
  readonly value: 0 | 1;
  /** How far the value is from that in the parent's relaxation. */
  readonly distance: number;
}

export class TreeNode {
  /** Applied in order, before any branching. */
  readonly steps: Combination[] = [];
  /** For the value 0, and for 1. */
  children: readonly TreeNode[] = [];
  /** The last duals that lowered the bound, here or above. */
  duals: Combination | undefined;
  /** Where the last sifting ended, here or above. */
  workingSet: WorkingSet | undefined;
  /** The binaries that were fixed here, each as twice the variable plus its value. */
  private fixed = new Int32Array();
  private lastStepOnlyBounds = false;

  constructor(
    /** No point in the node has a larger objective. */
    public bound: bigint,
    readonly parent?: TreeNode,
    readonly assumption?: Assumption,
  ) {
    this.duals = parent?.duals;
    this.workingSet = parent?.workingSet;
  }

  /** A step that fixed nothing is needed only until another one lowers the bound further. */
  record(step: Combination, fixes: boolean, lowersBound: boolean): void {
    if (lowersBound && this.lastStepOnlyBounds) this.steps.pop();
    this.steps.push(step);
    this.lastStepOnlyBounds = !fixes;
  }

  /** Sets the box to the state in which the parent was left, and returns the length of its trail. */
  restoreParent(box: Box): number {
    box.undo(0);
    for (let node = this.parent; node; node = node.parent) {
      for (const literal of node.fixed) {
        box.values[literal >> 1] = literal & 1;
        box.trail.push(literal >> 1);
      }
    }
    return box.trail.length;
  }

  branch(box: Box, inherited: number, variable: number, relaxedValue: number): void {
    this.fixed = Int32Array.from(box.trail.slice(inherited), (fixed) => 2 * fixed + box.values[fixed]);
    this.children = ([0, 1] as const).map(
      (value) =>
        new TreeNode(this.bound, this, { variable, value, distance: Math.abs(value - relaxedValue) }),
    );
  }
}

/** The steps that prove `bound`, which no open node may exceed. What lies under a node within it is left out. */
export function listSteps(root: TreeNode, bound: bigint): Step[] {
  const steps: Step[] = [];
  const waiting = [root];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    for (const step of node.steps) steps.push(step);
    const assumption = node.bound > bound ? node.children.at(0)?.assumption : undefined;
    steps.push(assumption?.variable ?? "closed");
    if (assumption) waiting.push(...node.children.toReversed());
  }
  return steps;
}

/** As JSON. Multipliers are divided by their common power of two, which is often most of their length. */
export function writeSteps(steps: readonly Step[]): unknown[] {
  return steps.map((step) => {
    if (typeof step !== "object") return step;
    const bits = step.times.reduce((bits, multiplier) => bits | multiplier, step.objective);
    const factor = bits & -bits || 1n;
    const write = (multiplier: bigint): number | string => writeInteger(multiplier / factor);
    return { objective: write(step.objective), rows: step.rows, times: step.times.map(write) };
  });
}

/** The nodes that wait, to be taken by the largest bound, and among equals the newest. */
export class OpenNodes {
  private readonly nodes: TreeNode[] = [];

  add(node: TreeNode): void {
    let [low, high] = [0, this.nodes.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.nodes[middle].bound <= node.bound) low = middle + 1;
      else high = middle;
    }
    this.nodes.splice(low, 0, node);
  }

  get largestBound(): bigint | undefined {
    return this.nodes.at(-1)?.bound;
  }

  /** The next node, unless no bound is above `value`. */
  takeAbove(value: bigint): TreeNode | undefined {
    return (this.largestBound ?? value) > value ? this.nodes.pop() : undefined;
  }
}
