// Shapley values without a pass over every coalition.
//
// The players are asked in a fixed order whether they are in the coalition, and only when the answer
// matters. A gain that needs `joined` players in and `absent` players out is a game of its own with a known
// Shapley value, and the whole game is the sum of these. With a players in and b out, each of the a gets the
// share (a-1)! b! / (a+b)!, its chance of joining last of them and ahead of all b, and each of the b is charged
// the share a! (b-1)! / (a+b)!. Payments are additive in games, so one walk over the gains gives them all.
// In the signalling game a gain is the split of a cell, and the walk stops at cells that nobody splits.
import { Rational, lcm } from "../../core/rational.js";

/** A coalition game as a process. A piece is a share of the value that develops apart from the others. */
export interface Unfolding<Piece> {
  readonly playerCount: number;
  /** Everything, before anybody has joined. */
  readonly start: Piece;
  /** What becomes of a piece when a player joins, or undefined if it stays as it is. */
  join(piece: Piece, player: number): readonly Piece[] | undefined;
  worth(piece: Piece): bigint;
}

export interface ShapleyValue {
  readonly payments: readonly Rational[];
  /** Measured from the empty coalition's potential, so a player who changes nothing can be left out. */
  readonly potential: Rational;
}

/** The least common multiple of 1..count. It clears the denominators of a game of `count` players. */
export function commonScale(count: number): bigint {
  let scale = 1n;
  for (let factor = 2; factor <= count; factor++) scale = lcm(scale, BigInt(factor));
  return scale;
}

/** The potential of a game of `playerCount` players in which every coalition is worth `value`. */
export function constantPotential(value: Rational, playerCount: number): Rational {
  const scale = commonScale(playerCount);
  let harmonic = 0n;
  for (let size = 1; size <= playerCount; size++) harmonic += scale / BigInt(size);
  return value.times(Rational.of(harmonic, scale));
}

/**
 * `chances[before][after] / scale` is the probability that a random order of the players puts `before`
 * given players ahead of a given one, and `after` given players behind it.
 */
export function orderChances(playerCount: number): { chances: bigint[][]; scale: bigint } {
  const scale = commonScale(playerCount);
  const chances = Array.from({ length: playerCount }, (_, before) => {
    const row = [scale / BigInt(before + 1)];
    for (let after = 1; before + after < playerCount; after++)
      row.push((row[after - 1] * BigInt(after)) / BigInt(before + after + 1));
    return row;
  });
  return { chances, scale };
}

export function shapleyValue<Piece>(game: Unfolding<Piece>): ShapleyValue {
  const { chances, scale } = orderChances(game.playerCount);
  const payments = new Array<bigint>(game.playerCount).fill(0n);
  // Running totals over all gains so far: what each pays one joined player, and costs one absent player.
  let [paidToJoined, chargedToAbsent] = [0n, 0n];

  function unfold(piece: Piece, first: number, joined: number, absentBefore: number): void {
    const absent: number[] = [];
    for (let player = first; player < game.playerCount; player++) {
      const successors = game.join(piece, player);
      if (!successors) continue;
      const absentCount = absentBefore + absent.length;
      let gain = -game.worth(piece);
      for (const successor of successors) gain += game.worth(successor);

      const paidEarlier = paidToJoined;
      paidToJoined += gain * chances[joined][absentCount];
      if (absentCount > 0) chargedToAbsent += gain * chances[joined + 1][absentCount - 1];
      for (const successor of successors) unfold(successor, player + 1, joined + 1, absentCount);
      // The player is absent from here to the end of the loop, and is charged the total's growth till then.
      payments[player] += paidToJoined - paidEarlier + chargedToAbsent;
      absent.push(player);
    }
    for (const player of absent) payments[player] -= chargedToAbsent;
  }

  unfold(game.start, 0, 0, 0);
  return {
    payments: payments.map((payment) => Rational.of(payment, scale)),
    potential: Rational.of(paidToJoined, scale),
  };
}
