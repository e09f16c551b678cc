// The constructions of Feldman, Tennenholtz and Weinstein, "Distributed Signaling Games", and the two cycles.
import { describe } from "../../core/document.js";
import { InputError, at } from "../../core/errors.js";
import type { NumberInput } from "../../core/instance.js";
import { Rational } from "../../core/rational.js";
import { SIZE_LIMITS } from "../../core/size-limits.js";
import { type Edge, checkNodeCount } from "../../formats/graphs/graph.js";
import { reductionInstance } from "./reduction-instance.js";
import { type Family, numbered, partitionBy, requireRoom } from "./family.js";

function readFraction(input: NumberInput, place: string): Rational {
  if (input instanceof Rational) return input;
  if (typeof input === "object") throw new InputError(`${place} must be a number, not ${describe(input)}`);
  return at(place, () => Rational.parse(String(input), SIZE_LIMITS.digits));
}

function readEpsilon(input: NumberInput): Rational {
  const epsilon = readFraction(input, "epsilon");
  if (epsilon.compare(Rational.ZERO) > 0 && epsilon.compare(Rational.ONE) < 0) return epsilon;
  throw new InputError(`epsilon must lie strictly between 0 and 1, not at ${epsilon.toString()}`);
}

export const identity: Family = {
  summary: "each bidder values one item; one mediator knows pairs, the other odd from even",
  aliases: ["identityexample", "identitymatrix"],
  sizes: ["items"],
  seeded: false,
  build({ items: count = 4 }) {
    requireRoom(count, count, 2);
    const items = numbered("i", count);
    return {
      name: `identity-${count}`,
      items,
      bidders: numbered("b", count),
      values: items.map((own) => items.map((item) => (item === own ? 100 : 0))),
      mediators: [
        { name: "pair", partition: partitionBy(items, (position) => position >> 1) },
        { name: "parity", partition: partitionBy(items, (position) => position & 1) },
      ],
    };
  },
};

/**
 * "broad" values each b at epsilon and every other item at 1. Each b, and d, has one more bidder, who values
 * that item alone, at 1. One expert knows the a and b items, the other the b and c items.
 */
export const stability: Family = {
  summary: "two local experts whose Shapley game has price of stability n, for n of 2 or more",
  aliases: ["stabilityfamily", "priceofstability"],
  sizes: ["n", "epsilon"],
  seeded: false,
  build({ n = 2, ...sizes }) {
    requireRoom(3 * n + 1, n + 2, 2);
    // The usual 1/n² is not below 1 when n is 1.
    const epsilon = readEpsilon(sizes.epsilon ?? Rational.of(1, Math.max(n * n, 2)));
    const [a, b, c] = ["a", "b", "c"].map((letter) => numbered(letter, n));
    const items = [...a, ...b, ...c, "d"];
    const singleMinded = ["d", ...b];
    return {
      name: `stability-${n}`,
      items,
      bidders: ["broad", ...singleMinded.map((item) => `only-${item}`)],
      values: [
        items.map((item) => (item.startsWith("b") ? epsilon : 1)),
        ...singleMinded.map((own) => items.map((item) => (item === own ? 1 : 0))),
      ],
      mediators: [
        { name: "ab", expert: [...a, ...b] },
        { name: "bc", expert: [...b, ...c] },
      ],
    };
  },
};

/** docs/proofs.md proves that it has one equilibrium. */
export const cycle: Family = {
  summary: "two mediators who pair 2n items around a cycle, with a price of stability near n",
  aliases: [],
  sizes: ["n", "epsilon"],
  seeded: false,
  build({ n = 2, ...sizes }) {
    requireRoom(2 * n, n + 1, 2);
    const epsilon = readEpsilon(sizes.epsilon ?? "1/1000");
    const [x, y] = ["x", "y"].map((letter) => numbered(letter, n));
    const items = [...x, ...y];
    const pairs = (shift: number): string[][] => x.map((item, index) => [item, y[(index + shift) % n]]);
    return {
      name: `cycle-${n}`,
      items,
      bidders: ["broad", ...x.map((item) => `only-${item}`)],
      values: [
        items.map((item) => (item.startsWith("x") && item !== "x1" ? epsilon : 1)),
        ...x.map((own) => items.map((item) => (item === own ? 1 : 0))),
      ],
      mediators: [
        { name: "same", partition: pairs(0) },
        { name: "next", partition: pairs(1) },
      ],
    };
  },
};

/**
 * The cycle on a full grid: x(i) is the cell (i, i), y(i) is the cell before it in its row, and nobody values
 * the other cells. Rows and columns then pair x and y as the cycle's mediators do, so the game is the same.
 */
export const gridCycle: Family = {
  summary: "the cycle on a full n×n grid, whose mediators know the row and the column",
  aliases: ["gridcycle"],
  sizes: ["n", "epsilon"],
  seeded: false,
  build({ n = 3, ...sizes }) {
    requireRoom(n * n, n + 1, 2);
    const epsilon = readEpsilon(sizes.epsilon ?? "1/1000");
    const cells = Array.from({ length: n * n }, (_, cell) => [Math.floor(cell / n), cell % n]);
    const items = cells.map(([row, column]) => `r${row + 1}c${column + 1}`);
    const diagonal = items.filter((_, cell) => cell % (n + 1) === 0);
    return {
      name: `grid-cycle-${n}`,
      items,
      bidders: ["broad", ...diagonal.map((item) => `only-${item}`)],
      values: [
        cells.map(([row, column]) => {
          if (row === column) return row === 0 ? 1 : epsilon;
          return row === (column + 1) % n ? 1 : 0;
        }),
        ...diagonal.map((own) => items.map((item) => (item === own ? 1 : 0))),
      ],
      mediators: ["row", "column"].map((name, axis) => ({
        name,
        partition: partitionBy(items, (cell) => cells[cell][axis]),
      })),
    };
  },
};

export const reduction: Family = {
  summary: "the reduction from Maximum Independent Set, on a random graph",
  aliases: ["mis", "independentset", "graph", "randomgraph", "misreduction"],
  sizes: ["nodes", "density", "copies"],
  seeded: true,
  build({ nodes = 4, density = "1/2", copies = nodes + 1 }, random) {
    checkNodeCount(nodes);
    const { numerator, denominator } = readFraction(density, "density");
    if (numerator < 0n || numerator > denominator) throw new InputError("density must lie between 0 and 1");
    const edges: Edge[] = [];
    for (let node = 1; node < nodes; node++) {
      for (let earlier = 0; earlier < node; earlier++) {
        if (BigInt(random.next()) * denominator < numerator << 32n) edges.push([earlier, node]);
      }
    }
    return { ...reductionInstance({ nodes, edges }, copies).toJSON(), name: `reduction-${nodes}x${copies}` };
  },
};
