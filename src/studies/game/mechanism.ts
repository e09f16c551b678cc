// The Shapley mechanism for any finite game in which every player has a null strategy.
import { asList, describe } from "../../core/document.js";
import { InputError, at } from "../../core/errors.js";
import type { NumberInput } from "../../core/instance.js";
import { type Exact, Rational, lcm } from "../../core/rational.js";
import { requireAtMost } from "../../core/size-limits.js";
import { warnOfUnused } from "../../core/option-keys.js";
import { constantPotential, shapleyValue } from "./coalitions.js";
import { GAME_LIMITS } from "./limits.js";

export interface NullStrategyGame<Strategy> {
  /** For each player, the strategy that stands for staying out. */
  readonly nullStrategies: readonly Strategy[];
  /** What a strategy for each player is worth. It may be negative. */
  value(profile: readonly Strategy[]): NumberInput;
}

export interface ShareOption {
  /** The part of the surplus that is paid out, above 0 and at most 1. Default 1. */
  readonly share?: NumberInput;
}

export interface MechanismOutcome {
  /** They add up to the share of the profile's value less that of the null profile. */
  readonly payments: readonly Exact[];
  /** When one player changes strategy, this changes by exactly as much as that player's payment. */
  readonly potential: Exact;
}

function readNumber(input: unknown, place: string): Rational {
  if (input instanceof Rational) return input;
  if (!["number", "string", "bigint"].includes(typeof input))
    throw new InputError(`${place} must be a number, not ${describe(input)}`);
  return at(place, () => Rational.parse(String(input)));
}

export function readShare({ share = 1 }: ShareOption): Rational {
  const number = readNumber(share, "the share");
  if (number.numerator <= 0n || number.compare(Rational.ONE) > 0)
    throw new InputError(`the share must be above 0 and at most 1, not ${String(share).slice(0, 40)}`);
  return number;
}

/** Pays each player its average gain on joining, over all orders in which the players could leave null. */
export function shapleyMechanism<Strategy>(
  game: NullStrategyGame<Strategy>,
  profile: readonly Strategy[],
  options: ShareOption = {},
): MechanismOutcome {
  warnOfUnused("shapleyMechanism", options, { share: true });
  const share = readShare(options);
  const playerCount = asList(game.nullStrategies, "nullStrategies").length;
  if (asList(profile, "the profile").length !== playerCount)
    throw new InputError(`the profile has ${profile.length} strategies for ${playerCount} players`);
  const active = [...profile.keys()].filter((player) => profile[player] !== game.nullStrategies[player]);
  requireAtMost(active.length, GAME_LIMITS.activePlayers, "players are off their null strategy");

  const values = Array.from({ length: 2 ** active.length }, (_, coalition) => {
    const played = [...game.nullStrategies];
    active.forEach((player, bit) => (coalition >> bit) & 1 && (played[player] = profile[player]));
    return readNumber(game.value(played), "the game's value");
  });
  const scale = values.reduce((common, { denominator }) => lcm(common, denominator), 1n);
  const value = shapleyValue<number>({
    playerCount: active.length,
    start: 0,
    join: (coalition, bit) => [coalition | (1 << bit)],
    worth: (coalition) => values[coalition].numerator * (scale / values[coalition].denominator),
  });

  const unit = share.dividedBy(Rational.of(scale));
  const payments = profile.map(() => "0");
  active.forEach((player, bit) => (payments[player] = value.payments[bit].times(unit).toString()));
  const ground = constantPotential(values[0].times(share), playerCount);
  return { payments, potential: ground.plus(value.potential.times(unit)).toString() };
}
