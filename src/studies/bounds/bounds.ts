// What more knowledge and more freedom would earn: five figures, each at most the next.
import { Deadline, type StopOptions } from "../../core/deadline.js";
import { Instance, type InstanceInput } from "../../core/instance.js";
import { STOP_KEYS, warnOfUnused } from "../../core/option-keys.js";
import { countParts } from "../../core/partition.js";
import { type Exact, Rational, sumOf } from "../../core/rational.js";
import { revenueOf } from "../../core/revenue.js";
import { fromUnits, isQuickToEvaluate, scaledWeights } from "../../core/weights.js";
import type { StopCause } from "../../solve/gap.js";
import { solve } from "../../solve/solve.js";
import { DEFAULT_TIME_LIMIT } from "../approx/approximate.js";
import { topBids } from "../approx/top-bids.js";
import { blendBound, schemeRevenues } from "./check-mixed.js";
import { findMixed } from "./find-mixed.js";

/** Beyond these, mixed signalling is not tried: its check alone would take many seconds. */
const MOST_PAIRS = 100_000;
const MOST_ITEMS_TIMES_PAIRS = 20_000_000;

export interface BoundsOptions extends StopOptions {
  /** In seconds, for all figures together. Default 30. */
  readonly timeLimit?: number;
}

export interface MixedSignal {
  /** Each share is the probability that this signal is sent when the item is drawn. */
  readonly items: readonly { readonly item: string; readonly share: Exact }[];
  readonly revenue: Exact;
}

export interface ProvedRange {
  readonly lowerBound: Exact;
  readonly upperBound: Exact;
}

/** Whatever was not proved in time is null. */
export interface Bounds {
  readonly silent: Exact;
  readonly optimum: Exact | null;
  /** The optimum of one mediator who knows every item. */
  readonly centralised: Exact | null;
  /** The same when an item may be split between signals. */
  readonly mixed: Exact | null;
  /** The expected highest value. */
  readonly welfare: Exact;
  /** It earns `mixed`. */
  readonly scheme: readonly MixedSignal[] | null;
  /** The proof that no scheme earns more: for each pair of bidders, the first one's share in a mean of their bids. */
  readonly blends: readonly { readonly bidders: readonly [string, string]; readonly share: Exact }[] | null;
  /** Why a figure is null. Absent if the only reason is that the instance is too large for `mixed`. */
  readonly stoppedBy?: StopCause;
  readonly ranges: Readonly<Record<"optimum" | "centralised" | "mixed", ProvedRange>>;
}

interface Range {
  readonly low: Rational;
  readonly high: Rational;
  /** Of a search that left `low` below `high`. */
  readonly stoppedBy?: StopCause;
}

/** The same market, with one mediator who knows every item. */
export function centralise(instance: Instance): Instance {
  const { items, prior, values } = instance;
  return Instance.from({ items, prior, values, mediators: [{ name: "centre", expert: items }] });
}

/** Sets the optimum beside silence, one mediator who knows everything, mixed signalling and the welfare. */
export async function bounds(input: InstanceInput, options: BoundsOptions = {}): Promise<Bounds> {
  warnOfUnused("bounds", options, STOP_KEYS);
  const deadline = new Deadline({ ...options, timeLimit: options.timeLimit ?? DEFAULT_TIME_LIMIT });
  const instance = Instance.from(input);
  const { weights } = scaledWeights(instance);
  const silent = revenueOf(instance, []);
  const welfare = fromUnits(
    instance,
    topBids(weights).reduce((sum, { weight }) => sum + weight, 0n),
  );

  const pairs = (instance.bidders.length * (instance.bidders.length - 1)) / 2;
  const triesMixed = pairs <= MOST_PAIRS && pairs * instance.items.length <= MOST_ITEMS_TIMES_PAIRS;
  const proof = triesMixed ? await proveMixed(instance, new Deadline(deadline.remaining(1 / 2))) : undefined;
  const split = proof ?? { low: silent, high: welfare };
  const isCentral = instance.mediators.some(({ blocks }) => countParts(blocks) === blocks.length);
  const own = await solvedRange(instance, deadline.remaining(isCentral ? 1 : 1 / 2));
  const central =
    isCentral || own.low.equals(split.high)
      ? own
      : await centralRange(instance, { low: silent, high: welfare }, deadline);

  const [optimum, centralised, mixed] = narrow([own, central, split], { low: silent, high: welfare });
  const proved = proof?.low.equals(proof.high) ? proof : undefined;
  const settled = ({ lowerBound, upperBound }: ProvedRange): Exact | null =>
    lowerBound === upperBound ? lowerBound : null;
  const stoppedBy = [
    settled(optimum) === null && own.stoppedBy,
    settled(centralised) === null && (central.stoppedBy ?? own.stoppedBy),
    triesMixed && !proved && (deadline.cause() ?? "time"),
  ].find(Boolean);
  return {
    silent: silent.toString(),
    optimum: settled(optimum),
    centralised: settled(centralised),
    mixed: proved?.low.toString() ?? null,
    welfare: welfare.toString(),
    scheme: proved?.scheme ?? null,
    blends: proved?.blends ?? null,
    ...(stoppedBy && { stoppedBy }),
    ranges: { optimum, centralised, mixed },
  };
}

async function solvedRange(instance: Instance, stop: StopOptions): Promise<Range> {
  const { revenue, upperBound, stoppedBy } = await solve(instance, stop);
  return {
    low: Rational.parse(revenue),
    high: Rational.parse(upperBound),
    ...(revenue !== upperBound && { stoppedBy }),
  };
}

/** Building a large instance anew is not begun once time is up. */
async function centralRange(instance: Instance, outer: Range, deadline: Deadline): Promise<Range> {
  if (!isQuickToEvaluate(instance) && (await deadline.poll()))
    return { ...outer, stoppedBy: deadline.cause() };
  return solvedRange(centralise(instance), deadline.remaining());
}

/** Of figures that rise along the chain, each is at least what earlier ones reach, and at most what later ones can. */
function narrow(chain: readonly Range[], outer: Range): ProvedRange[] {
  return chain.map((_, place) => {
    const low = chain.slice(0, place + 1).reduce((a, { low: b }) => (b.compare(a) > 0 ? b : a), outer.low);
    const high = chain.slice(place).reduce((a, { high: b }) => (b.compare(a) < 0 ? b : a), outer.high);
    if (low.compare(high) > 0) throw new Error("two proved bounds contradict each other");
    return { lowerBound: low.toString(), upperBound: high.toString() };
  });
}

async function proveMixed(
  instance: Instance,
  deadline: Deadline,
): Promise<(Range & Pick<Bounds, "scheme" | "blends">) | undefined> {
  const { items, bidders } = instance;
  const { weights, unit } = scaledWeights(instance);
  const found = await findMixed(weights, deadline, !isQuickToEvaluate(instance));
  if (!found) return undefined;
  const { scheme, blends } = found;
  const revenues = schemeRevenues(weights, scheme).map((revenue) => revenue.times(unit));
  return {
    low: sumOf(revenues),
    high: blendBound(weights, blends).times(unit),
    scheme: scheme.map((signal, index) => ({
      items: signal.map(({ item, share }) => ({ item: items[item], share: share.toString() })),
      revenue: revenues[index].toString(),
    })),
    blends: blends.map(({ first, second, share }) => ({
      bidders: [bidders[first], bidders[second]],
      share: share.toString(),
    })),
  };
}
