// The rule "split": a search over sets of splits, from all mediators at once, bounded by what a mediator who
// knew everything could earn from each cell.
import { MAX_ATOMS } from "../../bounds/central/short-weights.js";
import type { Constraints, LeastMass } from "../../core/constraints.js";
import { ceilingBy } from "../../core/division.js";
import { asList, asText, asWholeNumber } from "../../core/document.js";
import { at } from "../../core/errors.js";
import { type Exact, Rational } from "../../core/rational.js";
import { ensure } from "../../core/rejection.js";
import { type Claim, asInteger } from "../rule.js";
import { readSteps } from "../steps.js";
import { withBoard } from "./board.js";
import { type BranchListener, SplitReplay, type SplitSettings } from "./replay.js";
import { MAX_SPLIT_BLOCKS, splittersOf } from "./splits.js";
import { MAX_ROOT_TABLE, SPLIT_MOVE, type SplitSteps } from "./steps.js";

/** Why the rule cannot speak of a problem, or undefined if it can. */
export function splitRefusal({ problem, limits }: Pick<Claim, "problem" | "limits">): string | undefined {
  const { length } = problem.weights;
  if (length === 0 || problem.bidderCount < 2) return "it needs an atom and two bidders";
  if (length > MAX_ATOMS) return `there are ${length} atoms, and it accepts at most ${MAX_ATOMS}`;
  const large = splittersOf(problem, limits, [...problem.weights.keys()]).find(
    ({ splitCount }) => splitCount >= 2 ** (MAX_SPLIT_BLOCKS - 1),
  );
  return large && `a mediator has ${large.blockCount} blocks, and it accepts at most ${MAX_SPLIT_BLOCKS}`;
}

/** The bound that the steps prove, in units. Throws a Rejection if they prove none. */
export function deriveSplitBound(
  claim: Omit<Claim, "bound">,
  settings: SplitSettings,
  steps: SplitSteps,
  listener?: BranchListener,
): bigint {
  const { order, tableSize, share } = settings;
  const refusal = splitRefusal(claim);
  ensure(refusal === undefined, `the rule "split" does not apply: ${refusal}`);
  ensure(
    order.length === claim.problem.weights.length &&
      order.toSorted((a, b) => a - b).every((atom, index) => atom === index),
    "the order does not list every atom once",
  );
  ensure(tableSize <= Math.min(order.length, MAX_ROOT_TABLE), "the table is too large");
  ensure(share === undefined || tableSize === order.length, "a table with a share does not cover every atom");
  return withBoard(claim, order, tableShare(claim.limits, share), (board) =>
    new SplitReplay(claim, board, settings, steps, listener).run(),
  );
}

function tableShare({ minShare }: Constraints, share: Exact | undefined): LeastMass | undefined {
  if (!minShare || share === undefined) return undefined;
  const { numerator, denominator } = Rational.parse(share);
  const least = ceilingBy(denominator)(numerator * minShare.masses.reduce((sum, mass) => sum + mass));
  return least > 0n
    ? { masses: minShare.masses, least: least < minShare.least ? least : minShare.least }
    : undefined;
}

export function readSplitSettings(proof: {
  readonly order?: unknown;
  readonly tableSize?: unknown;
  readonly share?: unknown;
}): SplitSettings {
  const share = proof.share === undefined ? undefined : asText(proof.share, '"share"');
  if (share !== undefined) at('"share"', () => Rational.parse(share));
  return {
    order: Array.from(asList(proof.order, '"order"'), (atom) => asWholeNumber(atom, 'an entry of "order"')),
    tableSize: asWholeNumber(proof.tableSize, '"tableSize"', 1),
    ...(share !== undefined && { share }),
  };
}

export function checkSplit(claim: Claim, proof: Readonly<Record<string, unknown>>): void {
  const settings = readSplitSettings(proof);
  const floors = Array.from(asList(proof.floors, '"floors"'), (floor) => asInteger(floor, "a floor"));
  const list = readSteps(proof.steps);
  let floorsRead = 0;
  const steps: SplitSteps = {
    next() {
      const move = list.move();
      ensure(move !== SPLIT_MOVE.stop, "a node that has candidates has no move");
      return move;
    },
    nextFloor() {
      ensure(floorsRead < floors.length, "there are too few floors");
      return floors[floorsRead++];
    },
  };
  ensure(deriveSplitBound(claim, settings, steps) <= claim.bound, "the steps prove only a weaker bound");
  ensure(
    list.ended() && floorsRead === floors.length,
    "steps or floors are left over after the proof is complete",
  );
}
