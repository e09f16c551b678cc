// An engine that knows nothing of conditions works on the task without them. Its bounds hold for the real task
// too, and its profiles count if they happen to meet the conditions.
import { hasConditions, withoutConditions } from "../../core/constraints.js";
import { type Profile, readLimits } from "../../core/profile.js";
import { asRelaxation } from "../../proof/relaxation-rule.js";
import type { Engine } from "../engine-definition.js";
import type { Task } from "../engine.js";
import { CheckedLedger } from "../run/ledger.js";

/** Engines keep their tables under the task, so each relaxation is made once. */
const made = new WeakMap<Task, { readonly plain: Task; readonly withPublic: Task }>();

/** The task as the engine sees it, which is the same object if it ignores nothing that is set. */
export function taskFor({ ignores }: Pick<Engine, "ignores">, task: Task): Task {
  const { problem, limits } = task;
  if (!ignores || !hasConditions(limits)) return task;
  let relaxed = made.get(task);
  if (!relaxed) {
    const plain = { ...task, gap: undefined, ranking: undefined, limits: withoutConditions(problem, limits) };
    const withPublic = hasConditions({ ...limits, public: undefined })
      ? { ...plain, limits: { ...readLimits(limits), public: limits.public } }
      : task;
    made.set(task, (relaxed = { plain, withPublic }));
  }
  return ignores === "conditions but public" && limits.public ? relaxed.withPublic : relaxed.plain;
}

/** Keeps the best profile and bound of a relaxation, and passes them on to the run's ledger. */
export class RelaxedLedger extends CheckedLedger {
  constructor(
    relaxed: Task,
    private readonly real: CheckedLedger,
  ) {
    // The rule "groups" heeds public mediators and no other condition, so its proofs hold as they are.
    const wrap = hasConditions(relaxed.limits) ? undefined : asRelaxation;
    super(
      { ...relaxed, start: undefined },
      {
        clock: real.clock,
        onIncumbent: ({ profile }) => real.offer(profile),
        onBound: ({ bound, proof }) => real.adopt({ bound, proof: wrap?.(proof) ?? proof }),
      },
    );
    this.catchUp();
  }

  override offer(profile: Profile): boolean {
    const isBetter = super.offer(profile);
    this.report(0);
    return isBetter;
  }

  override report(work: number): void {
    this.real.report(this.work + work);
    this.work = 0;
    this.catchUp();
  }

  override get isSettled(): boolean {
    return super.isSettled || this.real.isSettled;
  }

  override secondsLeft(): number {
    return this.real.secondsLeft();
  }

  /** A profile of the real task is one of the relaxation, and a bound that is enough there is enough here. */
  private catchUp(): void {
    const { best, enough } = this.real;
    if (best.value > this.best.value) this.best = best;
    if (enough > this.enough) this.enough = enough;
  }
}
