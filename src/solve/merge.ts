// Of two profiles that earn the same, the one with fewer signals is the better advice.
import { type Labels, canonical, countParts, listParts, refine } from "../core/partition.js";
import { type Profile, speaks } from "../core/profile.js";
import { bitLength } from "../core/rational.js";
import { secondPrice, sumBids } from "../core/revenue.js";
import type { Weights } from "../core/weights.js";
import type { Incumbent } from "./engine.js";
import { silenceNeedless } from "./silence.js";

/** Additions of short numbers. It comes after the time limit, so it must stay within a fraction of a second. */
const MAX_WORK = 4e6;

/** By cell that the other reports cut, a signal's bids and their price. */
type Signal = Map<number, { readonly bids: readonly bigint[]; readonly price: bigint }>;

/** Merges signals, and silences mediators, for as long as that loses nothing and passes `isAllowed`. */
export function mergeNeedless(
  weights: Weights,
  incumbent: Incumbent,
  isAllowed?: (profile: Profile) => boolean,
): Incumbent {
  const profile = [...incumbent.profile];
  let { value } = incumbent;
  const rowWork = (weights[0]?.length ?? 0) * (1 + bitLength(value) / 500);
  let work = 0;

  const gainOfMerging = (one: Signal, other: Signal): bigint => {
    let gain = 0n;
    for (const [cell, { bids, price }] of other) {
      const there = one.get(cell);
      if (there) gain += secondPrice(add(there.bids, bids)) - there.price - price;
    }
    work += other.size * rowWork;
    return gain;
  };

  const merged = (mediator: number): Labels => {
    const others = profile.filter((report, other) => other !== mediator && speaks(report));
    const cells = refine(weights.length, others);
    const kept: Signal[] = [];
    work += weights.length * (rowWork + profile.length / 8);
    if (work >= MAX_WORK) return profile[mediator];
    const targets: number[] = [];
    const mayJoin = (target: number): boolean => {
      if (!isAllowed) return true;
      work += weights.length * (profile.length + 1);
      const tried = [...targets, target];
      return isAllowed(
        profile.with(mediator, canonical(profile[mediator].map((signal) => tried[signal] ?? ~signal))),
      );
    };
    const targetOf = (atoms: readonly number[]): number => {
      const signal: Signal = new Map();
      for (const piece of listParts(canonical(atoms.map((atom) => cells[atom])))) {
        const bids = sumBids(
          weights,
          piece.map((index) => atoms[index]),
        );
        signal.set(cells[atoms[piece[0]]], { bids, price: secondPrice(bids) });
      }
      for (let target = 0; target < kept.length && work < MAX_WORK; target++) {
        const gain = gainOfMerging(kept[target], signal);
        if (gain < 0n || !mayJoin(target)) continue;
        value += gain;
        for (const [cell, own] of signal) {
          const bids = add(own.bids, kept[target].get(cell)?.bids);
          kept[target].set(cell, { bids, price: secondPrice(bids) });
        }
        return target;
      }
      return kept.push(signal) - 1;
    };
    for (const atoms of listParts(profile[mediator])) targets.push(targetOf(atoms));
    return canonical(profile[mediator].map((signal) => targets[signal]));
  };

  const countSignals = (reports: readonly Labels[]): number =>
    reports.reduce((sum, report) => sum + countParts(report), 0);
  const before = countSignals(profile);
  for (let mediator = 0; mediator < profile.length && work < MAX_WORK; mediator++) {
    // Merging two signals out of two is silence, which has been tried.
    if (countParts(profile[mediator]) > 2) profile[mediator] = merged(mediator);
  }
  if (countSignals(profile) === before) return incumbent;
  const simpler = silenceNeedless(weights, { profile, value }, isAllowed);
  return work < MAX_WORK / 4 ? mergeNeedless(weights, simpler, isAllowed) : simpler;
}

function add(bids: readonly bigint[], more?: readonly bigint[]): readonly bigint[] {
  return more ? bids.map((bid, bidder) => bid + more[bidder]) : bids;
}
