// Judging a profile and improving it, on atoms. Numbers are in units of weight.
import type { Labels } from "../../core/partition.js";
import type { Problem } from "../../core/problem.js";
import type { Profile } from "../../core/profile.js";
import { type Exact, Rational } from "../../core/rational.js";
import { Responder } from "./best-response.js";
import { Cells, signallingValue } from "./cells.js";
import type { ShapleyValue } from "./coalitions.js";

export interface Position {
  readonly problem: Problem;
  readonly profile: Profile;
}

/** A `ShapleyValue` as plain data. */
export interface Standing {
  readonly payments: readonly Exact[];
  readonly potential: Exact;
}

/** A best response that is paid strictly more than the mediator's present report. */
export interface Move {
  readonly mediator: number;
  readonly report: Labels;
  readonly gain: Exact;
}

function toStanding({ payments, potential }: ShapleyValue): Standing {
  return { payments: payments.map(String), potential: potential.toString() };
}

function findMove(
  responder: Responder,
  profile: Profile,
  mediator: number,
  paid: Rational,
): Move | undefined {
  const best = responder.bestResponses(profile, mediator);
  if (best.payment.compare(paid) <= 0) return undefined;
  const [report] = best.reports();
  return { mediator, report, gain: best.payment.minus(paid).toString() };
}

export function* pay({ problem, profile }: Position): Generator<Standing> {
  yield toStanding(signallingValue(new Cells(problem.weights), profile));
}

/** The best move of each mediator that has one. */
export function* findMoves({ problem, profile }: Position): Generator<Move> {
  const responder = new Responder(problem);
  const { payments } = signallingValue(responder.cells, profile);
  for (const [mediator, paid] of payments.entries()) {
    const move = findMove(responder, profile, mediator, paid);
    if (move) yield move;
  }
}

/** The start, and then each move with its outcome. Mediators take turns until all pass in a row. */
export function* takeTurns({ problem, profile }: Position): Generator<{ move?: Move; standing: Standing }> {
  const responder = new Responder(problem);
  let value = signallingValue(responder.cells, profile);
  yield { standing: toStanding(value) };
  for (let turn = 0, passes = 0; passes < profile.length; turn++) {
    const mediator = turn % profile.length;
    const move = findMove(responder, profile, mediator, value.payments[mediator]);
    passes = move ? 0 : passes + 1;
    if (!move) continue;
    profile = profile.with(mediator, move.report);
    const promised = value.potential.plus(Rational.parse(move.gain));
    value = signallingValue(responder.cells, profile);
    if (!value.potential.equals(promised)) throw new Error("a best response did not gain what it promised");
    yield { move, standing: toStanding(value) };
  }
}
