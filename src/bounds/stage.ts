import { type Labels, countParts, refine } from "../core/partition.js";
import type { Problem } from "../core/problem.js";
import type { Swap } from "./twins.js";

/** A point in the search: which mediators have yet to report, and how many of them may still speak. */
export class Stage {
  readonly id: number;
  /** The blocks of the mediator that reports next. When none is left, one block. */
  readonly blocks: Labels;
  readonly blockCount: number;
  /** No mediator reports after the next one. */
  readonly isLast: boolean;
  /** Atoms that the mediators still to report cannot separate. */
  readonly classes: Labels;
  private readonly followers: (Stage | undefined)[] = [];

  static first(
    problem: Problem,
    order: readonly number[],
    twins: readonly Swap[],
    maxSpeakers = Infinity,
  ): Stage {
    return new Stage(problem, twins, new Map(), maxSpeakers === 0 ? [] : order, maxSpeakers);
  }

  private constructor(
    private readonly problem: Problem,
    private readonly twins: readonly Swap[],
    private readonly known: Map<string, Stage>,
    readonly mediators: readonly number[],
    private readonly speakersLeft: number,
  ) {
    const partitions = mediators.map((mediator) => problem.knowledge[mediator]);
    this.id = known.size;
    this.blocks = partitions[0] ?? new Int32Array(problem.weights.length);
    this.blockCount = countParts(this.blocks);
    this.isLast = mediators.length <= 1;
    this.classes = refine(problem.weights.length, partitions);
    known.set(`${speakersLeft}:${mediators.join()}`, this);
  }

  /** After the next mediator has separated two blocks. */
  afterSpeech(): Stage {
    return (this.followers[0] ??= this.follower(this.mediators.slice(1), this.speakersLeft - 1));
  }

  /** After it has put the subset `group` in one part. Unless that is all its blocks, it may yet speak. */
  afterOnePart(group: number): Stage {
    if (group !== 2 ** this.blockCount - 1) {
      return (this.followers[1] ??= this.follower(this.mediators.slice(1), this.speakersLeft));
    }
    return (this.followers[2] ??= this.follower(this.withoutSilencedTwins(), this.speakersLeft));
  }

  private withoutSilencedTwins(): number[] {
    const silent = new Set([this.mediators[0]]);
    for (const [earlier, later] of this.twins) if (silent.has(earlier)) silent.add(later);
    return this.mediators.filter((mediator) => !silent.has(mediator));
  }

  private follower(waiting: readonly number[], speakersLeft: number): Stage {
    const mediators = speakersLeft === 0 ? [] : waiting;
    const speakers = Math.min(speakersLeft, mediators.length);
    const known = this.known.get(`${speakers}:${mediators.join()}`);
    return known ?? new Stage(this.problem, this.twins, this.known, mediators, speakers);
  }
}
