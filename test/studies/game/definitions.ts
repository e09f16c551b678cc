// The game as its definition reads: orders listed one by one, and every deviation tried.
import fc from "fast-check";
import { Rational } from "../../../src/core/rational.js";
import { blocksOf, coarsenings, everyProfile, revenueFunction } from "../../support/oracle.js";

export const exact = (number) => Rational.parse(String(number));
export const sum = (numbers) => numbers.reduce((total, number) => total.plus(exact(number)), Rational.ZERO);

const factorial = (count) => (count < 2 ? 1 : count * factorial(count - 1));
const orders = (players) =>
  players.length === 0
    ? [[]]
    : players.flatMap((first) =>
        orders(players.filter((player) => player !== first)).map((rest) => [first, ...rest]),
      );
const only = (game, profile, members) =>
  profile.map((strategy, player) => (members.includes(player) ? strategy : game.nullStrategies[player]));

export function averageOverOrders(game, profile) {
  const players = [...profile.keys()];
  const worth = (members) => exact(game.value(only(game, profile, members)));
  return players.map((player) => {
    const gains = orders(players).map((order) => {
      const before = order.slice(0, order.indexOf(player));
      return worth([...before, player]).minus(worth(before));
    });
    return sum(gains).dividedBy(exact(gains.length)).toString();
  });
}

export function potentialByFormula(game, profile) {
  const coalitions = profile.reduce(
    (sets, _, player) => sets.flatMap((set) => [set, [...set, player]]),
    [[]],
  );
  const terms = coalitions.slice(1).map((members) => {
    const weight = factorial(members.length - 1) * factorial(profile.length - members.length);
    return exact(game.value(only(game, profile, members))).times(exact(weight));
  });
  return sum(terms)
    .dividedBy(exact(factorial(profile.length)))
    .toString();
}

/** The same text for two lists of partitions exactly when they are the same profile. */
export const keyOf = (profile) =>
  JSON.stringify(profile.map((report) => report.map((part) => part.toSorted()).sort()));

export const partitionsOf = (reports) => reports.map(({ partition }) => partition);
export const reportsOf = (data, profile) =>
  profile.map((partition, index) => ({ mediator: data.mediators[index].name, partition }));
export const strategiesOf = (data) => data.mediators.map((known) => coarsenings(blocksOf(data, known)));

function remembering(compute) {
  const known = new Map();
  return (profile) => {
    const key = keyOf(profile);
    if (!known.has(key)) known.set(key, compute(profile));
    return known.get(key);
  };
}

export function signallingGame(data) {
  const game = {
    nullStrategies: data.mediators.map(() => [data.items]),
    value: remembering(revenueFunction(data)),
  };
  const strategies = strategiesOf(data);
  const payments = remembering((profile) => averageOverOrders(game, profile).map(exact));
  /** The most that a mediator gains by another report. */
  const bestGain = (profile, mediator) =>
    strategies[mediator]
      .map((report) => payments(profile.with(mediator, report))[mediator].minus(payments(profile)[mediator]))
      .reduce((best, gain) => (gain.compare(best) > 0 ? gain : best));
  const isEquilibrium = (profile) => profile.every((_, mediator) => bestGain(profile, mediator).isZero());
  return {
    ...game,
    payments,
    bestGain,
    isEquilibrium,
    equilibria: () => everyProfile(data).filter(isEquilibrium),
  };
}

export const withProfile = (instances) =>
  instances.chain((data) =>
    fc.tuple(
      fc.constant(data),
      fc.tuple(...strategiesOf(data).map((all) => fc.noBias(fc.constantFrom(...all)))),
    ),
  );
