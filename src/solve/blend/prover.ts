// Lowers the bound of the rule "blends". A depth-first tree proves nothing until it is done, so each aims a
// little below the last bound, at a depth that should make it a few times the size of the last.
import type { Problem } from "../../core/problem.js";
import type { Ledger, Method } from "../engine.js";
import type { Meter } from "../meter.js";
import { NeighbourhoodSearch } from "./neighbourhood-search.js";
import type { SingleSpeaker } from "./single-speaker.js";
import { BlendTree, SHARE_ERROR } from "./tree.js";

const WORK_PER_STEP = 3e6;
const GROWTH = 2.5;
/** Keeps a certificate at some tens of megabytes. */
const MAX_STEPS = 4e6;

export class BlendProver implements Method {
  isDone = false;
  bound: bigint | undefined;
  private opened: { readonly search: NeighbourhoodSearch; readonly tree: BlendTree } | undefined;
  /** How far the next aim lies below the bound. */
  private stride = 0;
  private lastNodes = 1;

  /** Where one mediator knows everything, its heuristic shares the best assignment. */
  constructor(
    private readonly problem: Problem,
    private readonly ledger: Ledger,
    private readonly meter: Meter,
    private readonly heuristic?: SingleSpeaker,
  ) {}

  step(): void {
    const { ledger, meter } = this;
    const { search, tree } = (this.opened ??= this.open());
    if (tree.isFinished) tree.begin(this.nextAim(search, tree), search.root);
    if (tree.target < ledger.enough) tree.target = ledger.enough;
    for (const end = meter.work + WORK_PER_STEP; !tree.isFinished && meter.work < end && !meter.isStopped;)
      tree.visit();
    this.heuristic?.handIn();
    if (tree.isFinished) this.submit(search, tree);
    else if (tree.nodes > 10 * this.lastNodes + 200 || tree.steps.length > MAX_STEPS) this.giveUp(tree);
  }

  private open(): { search: NeighbourhoodSearch; tree: BlendTree } {
    const search = this.heuristic?.search ?? new NeighbourhoodSearch(this.problem.weights, this.meter);
    return { search, tree: new BlendTree(search.best, this.meter) };
  }

  private nextAim({ best, rootValue }: NeighbourhoodSearch, { places }: BlendTree): bigint {
    if (this.bound === undefined)
      return places.toUnits(Math.max(0, rootValue + 2 * SHARE_ERROR * places.mass));
    const known = best.exact?.value ?? 0n;
    const floor = known > this.ledger.enough ? known : this.ledger.enough;
    const gap = places.estimate(this.bound - floor);
    this.stride ||= gap / 16;
    // An aim that is nearly at the floor would cost nearly as much as the whole proof.
    return gap <= 1.3 * this.stride ? floor : this.bound - 1n - places.toUnits(this.stride);
  }

  private submit({ best }: NeighbourhoodSearch, { target, steps, nodes }: BlendTree): void {
    const growth = nodes / (this.lastNodes + 5);
    this.stride *= Math.max(0.5, Math.min(2, Math.sqrt((GROWTH - 1) / Math.max(0.01, growth - 1))));
    const isLower = this.bound === undefined || target < this.bound;
    [this.lastNodes, this.bound] = [nodes, target];
    this.ledger.prove(target, { rule: "blends", steps });
    this.isDone = !isLower || target <= (best.exact?.value ?? 0n);
  }

  private giveUp(tree: BlendTree): void {
    if (tree.steps.length > MAX_STEPS) this.isDone = tree.nodes < 2 * this.lastNodes;
    else this.lastNodes = 1.5 * this.lastNodes + 20;
    this.stride = Math.min(this.stride, tree.places.estimate((this.bound ?? tree.target) - tree.target)) / 3;
    tree.isFinished = true;
  }
}
