// What the public functions share: reading their arguments, and turning results on atoms into answers.
import { Deadline, type StopOptions } from "../../core/deadline.js";
import { InputError, quote } from "../../core/errors.js";
import { Instance, type InstanceInput, nameParts } from "../../core/instance.js";
import { canonical, countParts } from "../../core/partition.js";
import { type Problem, atomsOf, profileOnItems } from "../../core/problem.js";
import { type Profile, readReports, silentProfile, speaks } from "../../core/profile.js";
import { type Exact, Rational } from "../../core/rational.js";
import { revenueOf } from "../../core/revenue.js";
import { scaledWeights } from "../../core/weights.js";
import { type ProfileInput, resolveProfile } from "../../core/evaluate.js";
import { type OptionKeys, STOP_KEYS } from "../../core/option-keys.js";
import type { StopCause } from "../../solve/gap.js";
import { solve } from "../../solve/solve.js";
import { constantPotential } from "./coalitions.js";
import { GAME_LIMITS } from "./limits.js";
import { type ShareOption, readShare } from "./mechanism.js";
import type { Move, Position, Standing } from "./play.js";

/** "optimal" stands for the reports that `solve` finds. */
export type GameProfileInput = ProfileInput | "optimal";

export interface GameOptions extends ShareOption, StopOptions {}

export const GAME_KEYS: OptionKeys<GameOptions> = { ...STOP_KEYS, share: true };

export interface Payment {
  readonly mediator: string;
  /** Negative when the mediator's report lowers the revenue on average. */
  readonly payment: Exact;
}

/** A best response that pays a mediator more than its present report. */
export interface Deviation {
  readonly mediator: string;
  readonly partition: readonly (readonly string[])[];
  readonly gain: Exact;
}

export interface ChosenProfile {
  /** On items. */
  readonly profile: Profile;
  /** The same on atoms. */
  readonly position: Position;
  /** How many reports tell apart items that have some weight. */
  readonly speakers: number;
  /** Set when "optimal" was asked for, and the search was stopped before its proof. */
  readonly stoppedBy?: StopCause;
}

export interface Ending {
  /** Why the answer is not complete. Absent when it is. */
  readonly stoppedBy?: StopCause;
}

/** The rest of the time is kept for the work on the profile that the search finds. */
const SOLVING_SHARE = 0.5;

export class Setting {
  readonly instance: Instance;
  readonly problem: Problem;
  readonly share: Rational;
  readonly deadline: Deadline;
  readonly silentRevenue: Rational;

  constructor(input: InstanceInput, options: GameOptions) {
    this.deadline = new Deadline(options);
    this.share = readShare(options);
    this.instance = Instance.from(input);
    this.problem = atomsOf(this.instance).problem;
    this.silentRevenue = revenueOf(this.instance, []);
  }

  async choose(input: GameProfileInput): Promise<ChosenProfile> {
    const { instance, problem } = this;
    const solution = input === "optimal" && (await solve(instance, this.deadline.remaining(SOLVING_SHARE)));
    const profile = solution
      ? readReports(instance, solution.reports)
      : resolveProfile(instance, input as ProfileInput);
    const { itemsOfAtom } = atomsOf(instance);
    const onAtoms = profile.map((report) => canonical(itemsOfAtom.map(([item]) => report[item])));
    return {
      profile,
      position: { problem, profile: onAtoms },
      speakers: onAtoms.filter(speaks).length,
      ...(solution && solution.status !== "certified" && { stoppedBy: solution.stoppedBy }),
    };
  }

  /** Whether an answer is complete and, if not, why: from whether its job finished, and how the search ended. */
  ending(finished: boolean, search: Ending): Ending & { complete: boolean } {
    // Only the deadline and a lack of memory end a job early.
    const stoppedBy = finished ? search.stoppedBy : (this.deadline.cause() ?? "memory");
    return stoppedBy ? { complete: false, stoppedBy } : { complete: true };
  }

  /** Refuses an instance in which some mediator's best response is out of reach. */
  requireFewBlocks(): void {
    this.problem.knowledge.forEach((blocks, mediator) => {
      if (countParts(blocks) <= GAME_LIMITS.blocks) return;
      throw new InputError(
        `mediator ${quote(this.instance.mediators[mediator].name)} has ${countParts(blocks)} blocks, ` +
          `but exact best responses take at most ${GAME_LIMITS.blocks}`,
      );
    });
  }

  /** An amount in units of weight, as it is paid out. */
  paid(units: Exact | Rational): Rational {
    const amount = typeof units === "string" ? Rational.parse(units) : units;
    return amount.times(scaledWeights(this.instance).unit).times(this.share);
  }

  payments({ payments }: Standing): Payment[] {
    return this.instance.mediators.map(({ name }, mediator) => ({
      mediator: name,
      payment: this.paid(payments[mediator]).toString(),
    }));
  }

  potential({ potential }: Standing): Exact {
    const ground = constantPotential(this.silentRevenue.times(this.share), this.instance.mediators.length);
    return ground.plus(this.paid(potential)).toString();
  }

  /** A profile on items after a move on atoms. */
  after(profile: Profile, { mediator, report }: Move): Profile {
    const alone = silentProfile(report.length, profile.length).with(mediator, report);
    return profile.with(mediator, profileOnItems(this.instance, alone)[mediator]);
  }

  deviation(moved: Profile, { mediator, gain }: Move): Deviation {
    return {
      mediator: this.instance.mediators[mediator].name,
      partition: nameParts(this.instance, moved[mediator]),
      gain: this.paid(gain).toString(),
    };
  }
}

export function requireFewSpeakers({ speakers }: ChosenProfile, advice = ""): void {
  if (speakers <= GAME_LIMITS.speakers) return;
  throw new InputError(
    `${speakers} mediators speak, but exact payments take at most ${GAME_LIMITS.speakers}${advice}`,
  );
}
