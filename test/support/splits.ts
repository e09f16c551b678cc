// Instances for the rule "split" with their optima by brute force, and proofs of it that make arbitrary moves.
import fc from "fast-check";
import { atomsIn } from "../../src/bounds/central/atom-sets.js";
import { caseOf, factOf } from "../../src/core/assumptions.js";
import { Rejection } from "../../src/core/rejection.js";
import { scaledWeights } from "../../src/core/weights.js";
import { Instance, Rational } from "../../src/index.js";
import { verifyBy } from "../../src/proof/certificate.js";
import { joinProofs } from "../../src/proof/pieces-rule.js";
import { followGuide } from "../../src/proof/split/guided.js";
import { splitRefusal } from "../../src/proof/split/rule.js";
import { splittersOf } from "../../src/proof/split/splits.js";
import { SPLIT_MOVE } from "../../src/proof/split/steps.js";
import { signalLimits } from "./arbitraries.js";
import { meets, restrictedInstances } from "./conditions.js";
import { everyProfile, revenueFunction } from "./oracle.js";

/** Each with no restriction, with limits, or with conditions and perhaps limits. */
export const withOptions = (instances) =>
  fc.noBias(
    fc.oneof(fc.tuple(instances, fc.constant({})), fc.tuple(instances, signalLimits), {
      arbitrary: restrictedInstances({ instances }),
      weight: 2,
    }),
  );

/**
 * Undefined if no profile meets the options, or if the rule does not apply. `poorest` is a certificate without a proof.
 * Its reports earn least, which leaves room to claim a bound below the optimum.
 */
export function subjectOf([data, options]) {
  const revenueOf = revenueFunction(data);
  const ranked = everyProfile(data)
    .filter((profile) => meets(data, options, profile))
    .map((profile) => ({ profile, revenue: revenueOf(profile) }))
    .sort((a, b) => a.revenue.compare(b.revenue));
  if (ranked.length === 0) return undefined;
  const { maxSignals, maxSpeakers, ...conditions } = options;
  const poorest = JSON.parse(
    JSON.stringify({
      format: "dsp-certificate/1",
      revenue: ranked[0].revenue.toString(),
      upperBound: "1e999",
      reports: data.mediators.map(({ name }, index) => ({
        mediator: name,
        partition: ranked[0].profile[index],
      })),
      limits: { maxSignals, maxSpeakers },
      conditions,
    }),
  );
  let claim;
  verifyBy((own) => (claim = own), data, poorest, {});
  if (splitRefusal(claim)) return undefined;
  const { unit } = scaledWeights(Instance.from(data));
  const optimum = ranked.at(-1).revenue.dividedBy(unit).numerator;
  return {
    data,
    options,
    poorest,
    claim,
    optimum,
    exact: (units) => unit.times(Rational.of(units)).toString(),
  };
}

export const subjectsOf = (instances, count) =>
  fc.sample(withOptions(instances), count).flatMap((drawn) => subjectOf(drawn) ?? []);

/** The proofs of the rule "split" within a proof. */
export const leavesOf = (proof) => (proof.rule === "pieces" ? proof.proofs.flatMap(leavesOf) : [proof]);

export const MOVE_NAMES = ["all", "assumption", "exact", "floor", "forced", "pair", "tables"];

export function nameOfMove(step) {
  if (step < 0) return "assumption";
  if (step >= SPLIT_MOVE.pair) return "pair";
  return step > SPLIT_MOVE.tables
    ? "tables"
    : Object.keys(SPLIT_MOVE).find((name) => SPLIT_MOVE[name] === step);
}

/** On both sides of the least shares that the tests draw. */
const SHARES = ["-1/3", "0", "1/20", "0.125", "1/5", "1/3", "3/2"];

/** No floor lies above `highest`. The move "forced" tests many pairs, so it is left out on large instances. */
function randomGuide(random, highest, assumed, divides, forces) {
  const below = () =>
    highest < 0n ? 0n : (highest * BigInt(random.pick([0, 0, 1, 10, 50, 300, 1000]))) / 1000n;
  let floor;
  return {
    nextFloor() {
      const drawn = highest - below() - BigInt(random.pick([0, 0, 1]));
      return (floor = floor === undefined || drawn > floor ? drawn : floor);
    },
    wantsToDivide: () => divides && random.chance(1, 4),
    next(node) {
      if (forces && node.isForced(Infinity, 200)) return SPLIT_MOVE.forced;
      const cells = node.cells().map(atomsIn);
      const kind = random.below(10);
      if (kind === 0) return SPLIT_MOVE.floor;
      if (kind <= 2) return SPLIT_MOVE.tables + random.between(1, 11);
      if (kind === 3 && cells.every((cell) => cell.length <= 10)) return SPLIT_MOVE.exact;
      if (kind <= 6 && assumed.length > 0) return -1 - assumed.pop();
      for (let tries = kind === 9 ? 0 : 12; tries > 0; tries--) {
        const [other, one] = random
          .shuffled(random.pick(cells))
          .slice(0, 2)
          .sort((a, b) => a - b);
        if (one !== undefined && node.mustPart(one, other, 200)) return SPLIT_MOVE.pair * one + other;
      }
      return SPLIT_MOVE.all;
    },
  };
}

/** `{ bound, proof }`, where the bound is the one that the checker gave while it followed the guides. */
export function randomProof({ problem, limits }, highestFloor, random) {
  const atoms = [...problem.weights.keys()];
  const facts = splittersOf(problem, limits, atoms).flatMap(({ splitCount }, mediator) =>
    Array.from({ length: splitCount }, (_, index) => factOf(mediator, index + 1)),
  );
  const someOf = (list) => Array.from({ length: random.below(4) }, () => random.pick(list));
  // Pieces that share an order share a board, whatever their tables and floors.
  const usualOrder = random.shuffled(atoms);

  function divide(assumptions, division, first) {
    const cases = Array.from({ length: division.lists.length + 1 }, (_, index) =>
      index === 0 && first ? first : prove([...assumptions, caseOf(division, index)]),
    );
    const bound = cases.map((each) => each.bound).reduce((a, b) => (b > a ? b : a));
    return {
      bound,
      proof: joinProofs(
        division,
        cases.map(({ proof }) => proof),
      ),
    };
  }

  function follow(assumptions, assumed) {
    const order = random.chance(1, 4) ? random.shuffled(atoms) : usualOrder;
    const settings =
      atoms.length <= 14 && random.chance(limits.minShare ? 6 : 1, 8)
        ? { order, tableSize: atoms.length, share: random.pick(SHARES) }
        : { order, tableSize: random.between(1, Math.min(atoms.length, 12)) };
    const guide = randomGuide(
      random,
      highestFloor,
      assumed,
      assumptions.length < 2 && random.chance(1, 2),
      atoms.length <= 32,
    );
    try {
      return followGuide({ problem, limits, assumptions }, settings, guide);
    } catch (error) {
      // A guide cannot see whether all the splits of an assumption still cut a cell.
      if (error instanceof Rejection && error.message.includes("cuts no cell"))
        return follow(assumptions, []);
      throw error;
    }
  }

  function prove(assumptions) {
    if (facts.length > 0 && assumptions.length < 2 && random.chance(1, 5)) {
      const lists = Array.from({ length: random.below(3) }, () => someOf(facts));
      return divide(assumptions, { kind: random.pick(["split", "split", "signal"]), lists });
    }
    const usable = assumptions.flatMap(({ kind, anyOf }, index) =>
      kind === "split" && anyOf ? [index] : [],
    );
    const { proved, facts: children, first } = follow(assumptions, random.shuffled(usable));
    if (proved) return proved;
    const lists = first ? [children.slice(0, first.count), someOf(children)] : [someOf(children)];
    return divide(assumptions, { kind: "split", lists }, first);
  }
  return prove([]);
}
