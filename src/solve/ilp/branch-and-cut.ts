// One run of the method: a program, the search over it, the SAT layer beside it, and the proof that results.
import { refine } from "../../core/partition.js";
import { partitionValue } from "../../core/revenue.js";
import type { Ledger, Task } from "../engine.js";
import { cutRow } from "../../proof/ilp/cut.js";
import { hasRoomForCut } from "../../proof/ilp/rule.js";
import { FORMULATIONS, type FormulationName } from "../../model/formulations.js";
import type { Program } from "../../model/program.js";
import type { Proof } from "../../proof/rule.js";
import type { AsyncPauses } from "../resumable.js";
import type { Backend } from "./backends/backend.js";
import { type Cut, checkMerges } from "./merge-check.js";
import {
  type Point,
  type Togetherness,
  isWholePoint,
  roundMerges,
  roundSlots,
  togethernessAt,
} from "./rounding.js";
import { Search } from "./search.js";
import { writeSteps } from "./tree.js";

export interface Method {
  readonly formulation: FormulationName;
  readonly backend: Backend;
  /** Whether conflicts become cuts. Default true. */
  readonly cuts?: boolean;
}

/** Each bound that is handed in on the way is checked from scratch, so the nodes between them grow by this factor. */
const REPORT_GROWTH = 3;
/** The share of the time so far that is kept back for checking the last proof. */
const CHECKING_SHARE = 0.1;

export class BranchAndCut {
  readonly program: Program;
  readonly search: Search;
  private readonly cuts = new Map<string, Cut>();

  constructor(
    private readonly task: Task,
    private readonly ledger: Ledger,
    private readonly method: Method,
  ) {
    this.program = FORMULATIONS[method.formulation].build(task.problem, task.limits);
    this.search = new Search(this.program, method.backend, ledger, (point) => this.inspect(point));
  }

  /** Searches to the end, or until it has to stop, and hands in the proof of what it reached. */
  async run(): Promise<void> {
    for (const nodes = this.nodes(); !(await nodes.next()).done;);
  }

  /** The same, with a pause after each node. */
  async *nodes(maxNodes = Infinity): AsyncPauses {
    const { ledger, search } = this;
    let [seconds, nextReport] = [0, 1];
    while (search.nodeCount < maxNodes && !ledger.shouldStop()) {
      const start = performance.now();
      if (!(await search.advance())) break;
      seconds += (performance.now() - start) / 1000;
      if (search.nodeCount >= nextReport && search.bound > ledger.enough) {
        ledger.prove(search.bound, this.proof());
        nextReport *= REPORT_GROWTH;
      }
      if (ledger.secondsLeft() < CHECKING_SHARE * seconds) break;
      yield search.bound;
    }
    ledger.prove(search.bound, this.proof());
  }

  proof(): Proof {
    return {
      rule: "ilp",
      formulation: this.method.formulation,
      cuts: Array.from(this.cuts.values(), (cut) => ({ ...cut, reason: writeSteps(cut.reason) })),
      tree: writeSteps(this.search.steps()),
    };
  }

  private async inspect(point: Point): Promise<void> {
    const { task, ledger, program } = this;
    const { problem, limits } = task;
    const size = problem.weights.length;
    if (this.method.formulation === "pair") {
      const rounded = roundSlots(problem, limits, program, point);
      const joint = refine(size, rounded);
      if (isWholePoint(program, point) && partitionValue(problem.weights, joint) > ledger.best.value)
        await this.askSat((one, other) => Number(joint[one] === joint[other]), false);
      ledger.offer(rounded);
    } else if (this.method.formulation === "compact") {
      ledger.offer(roundMerges(problem, limits, program, point));
    } else {
      // Without limits the link rows leave the SAT layer nothing to object to in a fractional point.
      if (Object.keys(limits).length > 0 || isWholePoint(program, point))
        await this.askSat(togethernessAt(size, program, point), this.method.cuts ?? true);
      ledger.offer(roundMerges(problem, limits, program, point));
    }
  }

  private async askSat(togetherness: Togetherness, mayCut: boolean): Promise<void> {
    const { ledger, program } = this;
    const answer = await checkMerges(this.task, togetherness, () => ledger.shouldStop());
    if (!answer) return;
    if ("profile" in answer) ledger.offer(answer.profile);
    else if (mayCut && hasRoomForCut(program, this.cuts.size)) {
      const { cut } = answer;
      // A faulty solver may return a point that breaks a cut which it was given.
      const key = JSON.stringify([cut.together, cut.apart]);
      if (this.cuts.has(key)) return;
      this.cuts.set(key, cut);
      program.addRow(cutRow(program, cut));
    }
  }
}
