// The best different joint partitions that have been met.
import { type Labels, refine } from "../../core/partition.js";
import type { Problem } from "../../core/problem.js";
import { weightedKey } from "../../proof/rule.js";
import type { Incumbent } from "../engine.js";

export interface Ranked extends Incumbent {
  readonly joint: Labels;
  /** Equal for two joint partitions that count as one. */
  readonly key: string;
}

/** Whatever is added is on the list afterwards, or earns at most the floor. The floor never falls. */
export class Ranking {
  /** Best first. Of equals, the one that came first ranks higher. */
  readonly entries: Ranked[] = [];
  private readonly keys = new Set<string>();

  constructor(
    private readonly problem: Problem,
    private readonly size: number,
  ) {}

  /** What a newcomer must exceed, in units. It is -1 while there is room, as a revenue of 0 counts too. */
  get floor(): bigint {
    return this.entries[this.size - 1]?.value ?? -1n;
  }

  get joints(): Labels[] {
    return this.entries.map(({ joint }) => joint);
  }

  /** Says whether the profile has entered the list. The caller vouches for its value, and that it is admissible. */
  add({ profile, value }: Incumbent): boolean {
    const { problem, entries, keys } = this;
    if (value <= this.floor) return false;
    const joint = refine(problem.weights.length, profile);
    const key = weightedKey(problem, joint);
    if (keys.has(key)) return false;
    keys.add(key);
    entries.splice(entries.findLastIndex((entry) => entry.value >= value) + 1, 0, {
      profile,
      value,
      joint,
      key,
    });
    for (const dropped of entries.splice(this.size)) keys.delete(dropped.key);
    return true;
  }
}
