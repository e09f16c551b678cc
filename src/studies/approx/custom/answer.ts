// What a user's algorithm answers. It is believed in nothing: all that is taken from it is legal profiles.
import { asList, asObject } from "../../../core/document.js";
import { InputError, at } from "../../../core/errors.js";
import type { Instance, NumberInput } from "../../../core/instance.js";
import { NumberReader } from "../../../core/number-reader.js";
import {
  type Profile,
  type Report,
  type SignalLimits,
  readReports,
  toReports,
  withinLimits,
} from "../../../core/profile.js";
import { type Exact, Rational, sumOf } from "../../../core/rational.js";
import { revenueOf } from "../../../core/revenue.js";

/** Reports, or a lottery over them whose probabilities add up to exactly 1. Null declines the instance. */
export type CustomAnswer =
  | readonly Report[]
  | null
  | { readonly reports: readonly Report[] | null }
  | {
      readonly lottery: readonly { readonly probability: NumberInput; readonly reports: readonly Report[] }[];
    };

export interface LotteryOutcome {
  readonly probability: Exact;
  readonly revenue: Exact;
  readonly reports: readonly Report[];
}

export interface Earnings {
  /** For a lottery, the expected revenue. */
  readonly revenue: Exact;
  /** For a lottery, those of its likeliest outcome. */
  readonly reports: readonly Report[];
  /** Only if the answer was one. */
  readonly lottery?: readonly LotteryOutcome[];
}

interface Draw {
  readonly probability: Rational;
  readonly profile: Profile;
}

export interface Answer {
  /** Plain reports are one draw of probability 1. */
  readonly draws: readonly Draw[];
  readonly isLottery: boolean;
}

/** Null if the instance is declined. */
export function readAnswer(instance: Instance, answer: unknown, limits: SignalLimits): Answer | null {
  const { reports, lottery } =
    answer === null || Array.isArray(answer)
      ? { reports: answer, lottery: undefined }
      : asObject(answer, "the answer");
  const readProfile = (input: unknown): Profile => {
    const profile = readReports(instance, input, { anyOrder: true });
    if (withinLimits(profile, limits)) return profile;
    throw new InputError(`the reports break the limits ${JSON.stringify(limits)}`);
  };
  if (lottery === undefined || lottery === null) {
    if (reports === null) return null;
    return { draws: [{ probability: Rational.ONE, profile: readProfile(reports) }], isLottery: false };
  }
  if (reports !== undefined && reports !== null)
    throw new InputError('give "reports" or "lottery", not both');
  return { draws: readDraws(lottery, readProfile), isLottery: true };
}

function readDraws(lottery: unknown, readProfile: (reports: unknown) => Profile): Draw[] {
  const numbers = new NumberReader();
  const draws = Array.from(asList(lottery, '"lottery"'), (entry, index) => {
    const place = `outcome ${index + 1} of the lottery`;
    const { probability, reports } = asObject(entry, place);
    return {
      probability: at(`the probability of ${place}`, () => numbers.read(probability)),
      profile: at(place, () => readProfile(reports)),
    };
  });
  const total = sumOf(draws.map(({ probability }) => probability));
  if (total.equals(Rational.ONE)) return draws;
  throw new InputError(
    `the lottery's probabilities add up to ${total}, not 1; they are read exactly, so write a third as "1/3"`,
  );
}

export function earningsOf(instance: Instance, { draws, isLottery }: Answer): Earnings {
  const revenues = draws.map(({ profile }) => revenueOf(instance, profile));
  const likeliest = draws.reduce((a, b) => (b.probability.compare(a.probability) > 0 ? b : a));
  return {
    revenue: sumOf(draws.map(({ probability }, index) => probability.times(revenues[index]))).toString(),
    reports: toReports(instance, likeliest.profile),
    ...(isLottery && {
      lottery: draws.map(({ probability, profile }, index) => ({
        probability: probability.toString(),
        revenue: revenues[index].toString(),
        reports: toReports(instance, profile),
      })),
    }),
  };
}

/** Whether two answers give each profile the same probability, however they are written. */
export function isSameAnswer(first: Answer | null, second: Answer | null): boolean {
  const balance = new Map<string, Rational>();
  for (const [sign, answer] of [[1, first] as const, [-1, second] as const]) {
    for (const { probability, profile } of answer?.draws ?? []) {
      const key = profile.join(";");
      balance.set(key, probability.times(Rational.of(sign)).plus(balance.get(key) ?? Rational.ZERO));
    }
  }
  return [...balance.values()].every((difference) => difference.isZero());
}
