import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../../src/core/errors.js";
import { shapleyMechanism } from "../../../src/studies/game/index.js";
import { averageOverOrders, exact, potentialByFormula, sum } from "./definitions.js";

// Four players with the strategies 0 (null), 1 and 2, and any value for each of the 81 profiles.
const NULLS = [0, 0, 0, 0];
const gameOf = (value) => ({ nullStrategies: NULLS, value });
const fraction = fc
  .tuple(fc.integer({ min: -50, max: 50 }), fc.integer({ min: 1, max: 9 }))
  .map((terms) => terms.join("/"));
const games = fc
  .array(fraction, { minLength: 81, maxLength: 81 })
  .map((values) => gameOf((profile) => values[parseInt(profile.join(""), 3)]));
const strategy = fc.integer({ min: 0, max: 2 });
const profiles = fc.tuple(strategy, strategy, strategy, strategy);
const holds = (...parts) => fc.assert(fc.property(...parts));

describe("the mechanism in any game", () => {
  test("pays the average over orders, and gives the potential of the formula", () => {
    holds(games, profiles, (game, profile) => {
      expect(shapleyMechanism(game, profile)).toEqual({
        payments: averageOverOrders(game, profile),
        potential: potentialByFormula(game, profile),
      });
    });
  });

  test("pays out exactly the share of the surplus", () => {
    holds(games, profiles, fc.constantFrom("1", "0.3", "2/7"), (game, profile, share) => {
      const surplus = exact(game.value(profile)).minus(exact(game.value(NULLS)));
      expect(sum(shapleyMechanism(game, profile, { share }).payments)).toEqual(surplus.times(exact(share)));
    });
  });

  test("a deviation changes the payment and the potential by the same amount", () => {
    holds(games, profiles, fc.nat(3), strategy, (game, profile, player, other) => {
      const [before, after] = [profile, profile.with(player, other)].map((played) =>
        shapleyMechanism(game, played, { share: 0.5 }),
      );
      expect(exact(after.potential).minus(exact(before.potential))).toEqual(
        exact(after.payments[player]).minus(exact(before.payments[player])),
      );
    });
  });

  test("players on their null strategy cost no work", () => {
    let calls = 0;
    const nullStrategies = new Array(500).fill("out");
    const value = (profile) => (calls++, profile.filter((played) => played === "in").length ** 2);
    const { payments } = shapleyMechanism(
      { nullStrategies, value },
      nullStrategies.with(7, "in").with(90, "in"),
    );
    expect([payments[7], payments[90], calls]).toEqual(["2", "2", 4]);
  });

  test.each([
    [
      "a short profile",
      () =>
        shapleyMechanism(
          gameOf(() => 0),
          [1],
        ),
      /1 strategies for 4 players/,
    ],
    [
      "a value that is no number",
      () =>
        shapleyMechanism(
          gameOf(() => NaN),
          NULLS,
        ),
      /value: "NaN" is not a number/,
    ],
    [
      "a missing value",
      () =>
        shapleyMechanism(
          gameOf(() => undefined),
          NULLS,
        ),
      /must be a number, not nothing/,
    ],
    [
      "a share of 0",
      () =>
        shapleyMechanism(
          gameOf(() => 0),
          NULLS,
          { share: 0 },
        ),
      /above 0 and at most 1/,
    ],
    [
      "too many players",
      () =>
        shapleyMechanism({ nullStrategies: new Array(21).fill(0), value: () => 0 }, new Array(21).fill(1)),
      /21 players are off their null strategy, but the limit is 20/,
    ],
  ])("refuses %s", (_, call, message) => {
    expect(call).toThrow(InputError);
    expect(call).toThrow(message);
  });
});

describe("the axioms of Theorem 4.10", () => {
  const splitEvenly = (surplus, among) =>
    among.map((strategy) =>
      strategy
        ? exact(surplus)
            .dividedBy(exact(among.filter(Boolean).length))
            .toString()
        : "0",
    );

  test("normalisation: a null strategy is paid nothing", () => {
    holds(games, profiles, fc.nat(3), (game, profile, player) => {
      expect(shapleyMechanism(game, profile.with(player, 0)).payments[player]).toBe("0");
    });
  });

  test("anonymity: at the one profile of any value, its players split that evenly", () => {
    holds(profiles, fraction, (special, surplus) => {
      const game = gameOf((profile) => (profile.join() === special.join() ? surplus : 0));
      expect(shapleyMechanism(game, special).payments).toEqual(splitEvenly(surplus, special));
    });
  });

  test("anonymity: in a unanimity game, at every profile", () => {
    holds(profiles, profiles, fraction, (needed, played, surplus) => {
      const value = (profile) =>
        needed.every((want, player) => !want || profile[player] === want) ? surplus : 0;
      expect(shapleyMechanism(gameOf(value), played).payments).toEqual(splitEvenly(value(played), needed));
    });
  });

  test("anonymity, read for every profile as the paper states it, fails", () => {
    const game = { nullStrategies: [0, 0], value: ([first, second]) => (first && !second ? 1 : 0) };
    expect(shapleyMechanism(game, [1, 1]).payments).toEqual(["1/2", "-1/2"]);
  });

  test("additivity: the payments of a sum of games are the sums of the payments", () => {
    holds(games, games, profiles, (first, second, profile) => {
      const both = gameOf((played) => sum([first.value(played), second.value(played)]));
      const [left, right, total] = [first, second, both].map(
        (game) => shapleyMechanism(game, profile).payments,
      );
      expect(total).toEqual(left.map((payment, player) => sum([payment, right[player]]).toString()));
    });
  });
});
