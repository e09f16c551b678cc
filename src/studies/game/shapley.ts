import type { InstanceInput } from "../../core/instance.js";
import { type Report, toReports } from "../../core/profile.js";
import type { Exact } from "../../core/rational.js";
import { revenueOf } from "../../core/revenue.js";
import { warnOfUnused } from "../../core/option-keys.js";
import { runJob } from "./background.js";
import type { Standing } from "./play.js";
import {
  type ChosenProfile,
  type Ending,
  GAME_KEYS,
  type GameOptions,
  type GameProfileInput,
  type Payment,
  Setting,
  requireFewSpeakers,
} from "./setting.js";

/** How a profile's revenue is divided between the mediators and the auctioneer. */
export interface Division {
  readonly revenue: Exact;
  readonly silentRevenue: Exact;
  readonly share: Exact;
  /** The share of the gain over silence. The payments add up to it. */
  readonly totalPaid: Exact;
  /** The revenue less the payments. */
  readonly auctioneer: Exact;
  readonly reports: readonly Report[];
}

export interface ShapleyPayments extends Division, Ending {
  /** False when it was stopped before the payments were known, or before an "optimal" profile was proved. */
  readonly complete: boolean;
  /** In the mediators' order. Empty when it was stopped before they were known. */
  readonly payments: readonly Payment[];
  /** Null when it was stopped before the payments were known. */
  readonly potential: Exact | null;
}

export function divide({ instance, silentRevenue, share }: Setting, { profile }: ChosenProfile): Division {
  const revenue = revenueOf(instance, profile);
  const totalPaid = revenue.minus(silentRevenue).times(share);
  return {
    revenue: revenue.toString(),
    silentRevenue: silentRevenue.toString(),
    share: share.toString(),
    totalPaid: totalPaid.toString(),
    auctioneer: revenue.minus(totalPaid).toString(),
    reports: toReports(instance, profile),
  };
}

/** The exact Shapley payments for a profile. */
export async function shapley(
  input: InstanceInput,
  profile: GameProfileInput,
  options: GameOptions = {},
): Promise<ShapleyPayments> {
  warnOfUnused("shapley", options, GAME_KEYS);
  const setting = new Setting(input, options);
  const chosen = await setting.choose(profile);
  requireFewSpeakers(chosen, "; ask for an estimate with --estimate, or estimateShapley()");
  let standing: Standing | undefined;
  await runJob("pay", chosen.position, {
    evaluations: 2 ** chosen.speakers,
    deadline: setting.deadline,
    onResult: (result) => (standing = result),
  });
  return {
    ...setting.ending(standing !== undefined, chosen),
    payments: standing ? setting.payments(standing) : [],
    potential: standing ? setting.potential(standing) : null,
    ...divide(setting, chosen),
  };
}
