import { jointParts, labelsOf } from "./lists.js";
import type { Mediator, Reduced } from "./reduced.js";
import type { Twin } from "./twins.js";

/** Its `blocks` and `blockOf` are those of the first mediator of its list. */
export interface Stage extends Mediator {
  list: number[];
  speakers: number;
  isLast: boolean;
  /** By atom. */
  classOf: number[];
  /** The values of `separate` so far, by set of atoms. */
  known: Map<string, number>;
}

/** "Stages". Stages that are the same are one object, so they share their lemmas. */
export class Stages {
  private readonly made = new Map<string, Stage>();

  constructor(
    private readonly reduced: Reduced,
    private readonly twins: Twin[],
  ) {}

  stage(waiting: number[], allowed: number): Stage {
    const list = allowed === 0 ? [] : waiting;
    const speakers = Math.min(allowed, list.length);
    const key = `${list};${speakers}`;
    const stage = this.made.get(key) ?? this.make(list, speakers);
    this.made.set(key, stage);
    return stage;
  }

  afterSpeech({ list, speakers }: Stage): Stage {
    return this.stage(list.slice(1), speakers - 1);
  }

  /** `blockCount` is the size of the group. */
  afterOnePart({ list, speakers, blocks }: Stage, blockCount: number): Stage {
    const dropped = new Set([list[0]]);
    if (blockCount === blocks.length)
      for (const { mediators } of this.twins) if (dropped.has(mediators[0])) dropped.add(mediators[1]);
    return this.stage(
      list.filter((mediator) => !dropped.has(mediator)),
      speakers,
    );
  }

  private make(list: number[], speakers: number): Stage {
    const { atoms, mediators } = this.reduced;
    const first = list.length > 0 ? mediators[list[0]] : { blocks: [atoms], blockOf: atoms.map(() => 0) };
    const classes = jointParts(
      atoms.length,
      list.map((mediator) => mediators[mediator].blockOf),
    );
    return {
      ...first,
      list,
      speakers,
      isLast: list.length <= 1,
      classOf: labelsOf(classes),
      known: new Map(),
    };
  }
}
