// Branch and bound, best bound first. A solver suggests duals and a point, and every inference is then made
// in the checker's own arithmetic, so a wrong suggestion costs time and nothing else.
import type { Ledger } from "../engine.js";
import { Box } from "../../proof/ilp/box.js";
import { type Combination, type Step, combine } from "../../proof/ilp/tree.js";
import type { Program } from "../../model/program.js";
import type { Backend } from "./backends/backend.js";
import { Branching, freeBinaries, tightestRow } from "./branching.js";
import { RelaxationSolver } from "./relaxation-solver.js";
import { Relaxation, denominatorOf } from "./relaxation.js";
import type { Point } from "./rounding.js";
import { OpenNodes, TreeNode, listSteps } from "./tree.js";

/** A gap this many times smaller than the objective's largest term calls for refined duals. */
const NEAR_TIE = 1n << 20n;
/** Refinement goes on while each round divides the gap by this much. */
const PROGRESS = 1n << 8n;

/** Looks for a better profile near a point, and may add rows to the program that cut the point off. */
export type Inspector = (point: Point) => Promise<void>;

/** Of one node's linear programs, very roughly. */
const WORK_PER_ROW = 20_000;

export class Search {
  private readonly box: Box;
  private readonly solver: RelaxationSolver;
  private readonly root: TreeNode;
  private readonly open = new OpenNodes();
  private readonly branching = new Branching();
  private readonly denominator: bigint;
  private readonly largestTerm: bigint;
  nodeCount = 0;

  constructor(
    private readonly program: Program,
    backend: Backend,
    private readonly ledger: Ledger,
    private readonly inspect: Inspector,
  ) {
    const terms = program.variables.map(({ gain, upper }) => gain * upper);
    this.largestTerm = terms.reduce((most, term) => (term > most ? term : most), 0n);
    this.denominator = denominatorOf(program);
    this.box = new Box(program);
    this.solver = new RelaxationSolver(program, backend, ledger);
    this.root = new TreeNode(terms.reduce((sum, term) => sum + term, 0n));
    this.root.record({ objective: 1n, rows: [], times: [] }, false, true);
    this.open.add(this.root);
  }

  /** What the tree proves as it stands. It equals the incumbent's value once the search is over. */
  get bound(): bigint {
    const { value } = this.ledger.best;
    const largest = this.open.largestBound ?? value;
    return largest > value ? largest : value;
  }

  steps(): Step[] {
    return listSteps(this.root, this.bound);
  }

  /** Closes the most promising node or branches on it. Returns false when none is left. */
  async advance(): Promise<boolean> {
    const node = this.bound > this.ledger.enough && this.open.takeAbove(this.ledger.best.value);
    if (!node) return false;
    const { box } = this;
    const { assumption } = node;
    this.nodeCount++;
    this.ledger.report(WORK_PER_ROW * this.program.rows.length);
    const inherited = node.restoreParent(box);
    if (assumption) box.assume(assumption.variable, assumption.value);
    else box.applyRows();

    const gapBefore = this.gap(node);
    const point = await this.tighten(node);
    if (assumption) {
      const left = this.isClosed(node) ? 0 : Number((1024n * this.gap(node)) / gapBefore) / 1024;
      this.branching.learn(assumption.variable, assumption.value, assumption.distance, 1 - left);
    }
    if (this.isClosed(node)) return true;

    const variable = this.branching.choose(box, point);
    if (variable === undefined) await this.settle(node);
    else node.branch(box, inherited, variable, point?.[variable] ?? 0);
    for (const child of node.children) this.open.add(child);
    return true;
  }

  private gap(node: TreeNode): bigint {
    return node.bound - this.ledger.best.value;
  }

  private isClosed(node: TreeNode): boolean {
    return this.box.empty || this.gap(node) <= 0n;
  }

  /** Solves the node's relaxation, and again after a cut or to refine the duals. Returns the last point. */
  private async tighten(node: TreeNode): Promise<Point | undefined> {
    let point: Point | undefined;
    for (let round = 0; !this.isClosed(node); round++) {
      const gap = this.gap(node);
      const free = freeBinaries(this.box).length;
      // Where few binaries are left, branching to the end is quicker than refining thousands of digits.
      if (round >= 2 * free) break;
      const base = gap * NEAR_TIE < this.largestTerm ? node.duals : undefined;
      const relaxation = new Relaxation(this.box, this.denominator, base && { base, gap });
      const relaxed = relaxation.optimality();
      const answer = await this.solver.solve(relaxed, node);
      if (answer.status === "infeasible") await this.refute(node, relaxation);
      if (answer.status !== "optimal") break;

      const rowCount = this.program.rows.length;
      point = relaxation.point(answer.values);
      await this.inspect(point);
      this.apply(node, relaxed.combination(answer.duals));
      this.box.applyRows(rowCount);
      const left = this.gap(node);
      const refinable = left * NEAR_TIE < this.largestTerm && (!base || left * PROGRESS < gap);
      if (this.program.rows.length === rowCount && !refinable) break;
    }
    return point;
  }

  private async refute(node: TreeNode, relaxation: Relaxation): Promise<void> {
    const relaxed = relaxation.feasibility();
    const answer = await this.solver.solve(relaxed, node);
    if (answer.status === "optimal") this.apply(node, relaxed.combination(answer.duals));
  }

  private apply(node: TreeNode, combination: Combination): void {
    const { box } = this;
    const { value } = this.ledger.best;
    const inequality = combine(this.program, value + 1n, combination);
    const slack = box.slack(inequality);
    const bound =
      slack < 0n
        ? value
        : combination.objective > 0n
          ? value + 1n + slack / combination.objective
          : node.bound;
    const fixedBefore = box.trail.length;
    box.apply(inequality);
    const lowers = bound < node.bound;
    const fixes = box.empty || box.trail.length > fixedBefore;
    if (lowers || fixes) node.record(combination, fixes, lowers);
    if (lowers) [node.bound, node.duals] = [bound, combination];
  }

  /** With every binary fixed, the node is one profile, and each price is held down by the smaller bid. */
  private async settle(node: TreeNode): Promise<void> {
    const { box, program } = this;
    await this.inspect(box.values);
    const rows = program.variables.flatMap((_, variable) => {
      if (box.isBinary(variable)) return [];
      return tightestRow(box, variable);
    });
    this.apply(node, { objective: 1n, rows, times: rows.map(() => 1n) });
    if (!this.isClosed(node)) throw new Error("a whole point of the program earns more than its profile");
  }
}
