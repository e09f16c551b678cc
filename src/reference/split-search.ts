// The rule `split`, with its section "Nodes of splits".
import { isLargeEnough } from "./conditions.js";
import { must, wellFormed } from "./faults.js";
import { exactString, floorDivide } from "./fractions.js";
import type { JsonObject } from "./json.js";
import { bigSum, largest, splitBy, sum } from "./lists.js";
import type { Assumption } from "./pieces.js";
import { type Atoms, type Reduced, afterMeeting } from "./reduced.js";
import { type Shape, atLeast, having, integer, listOf, optional, whole } from "./shapes.js";
import { type Cell, SplitBounds } from "./split-bounds.js";
import { type Split, Splits, numberOf } from "./splits.js";
import { Steps } from "./steps.js";

const MOST_IN_CELL_TABLE = 22;

const units: Shape<bigint> = (value, place) => {
  if (typeof value !== "string") return BigInt(integer(value, place));
  wellFormed(/^-?\d+$/.test(value), `${place} must be an integer, or a string of digits`);
  return BigInt(value);
};

const splitKeys = having({
  order: listOf(whole),
  tableSize: atLeast(1),
  share: optional(exactString),
  floors: listOf(units),
  steps: listOf(integer),
});

interface Node {
  cells: Cell[];
  /** By mediator, its groups as sets of atoms. A public one is left silent here, as it counts against no limit. */
  profile: Atoms[][];
  candidates: Split[];
}

class SplitSearch {
  readonly steps: Steps;
  floorsRead = 0;
  /** The largest of the floors and revenues so far. */
  proved: bigint;
  private floor = 0n;
  /** A rounded amount is above the floor if it is above this. Where a double is not exact, no amount comes near. */
  private roundedFloor = 0;
  /** Those of the node at hand. A branching takes back what it has added. */
  private refused: Split[] = [];
  private readonly splits: Splits;
  private readonly bounds: SplitBounds;

  constructor(
    private readonly reduced: Reduced,
    private readonly keys: ReturnType<typeof splitKeys>,
    private readonly assumptions: Assumption[],
  ) {
    this.steps = new Steps(keys.steps);
    this.splits = new Splits(reduced);
    this.bounds = new SplitBounds(reduced, this.splits, keys.share);
    this.proved = keys.floors[0];
    this.readFloor();
  }

  visitRoot(): void {
    const { reduced, splits } = this;
    const { order, tableSize } = this.keys;
    const excluded = this.assumptions.flatMap(({ kind, noneOf }) => (kind === "split" ? noneOf : []));
    must(
      excluded.every((fact) => splits.exists(fact)),
      "an assumption names a split that does not exist",
    );
    const known = reduced.mediators.filter(({ isPublic }) => isPublic);
    const cover = this.bounds.rootCover(order.slice(0, tableSize));
    const parts = splitBy(order, (atom) => known.map(({ blockOf }) => blockOf[atom]).join());
    const cells = parts.map((atoms) => ({ atoms, cover }));
    this.refused = excluded.filter(this.cutsCell(cells));
    const numbers = new Set(this.refused.map(numberOf));
    const root: Node = { cells, profile: reduced.mediators.map(() => [reduced.atoms]), candidates: [] };
    // Narrowing as they are listed keeps millions of splits out of memory.
    const stays = this.stays(root);
    for (const split of splits.all())
      if (stays(split) && !numbers.has(numberOf(split))) root.candidates.push(split);
    this.visit(root);
  }

  private visit(node: Node): void {
    const parts = node.cells.map(({ atoms }) => atoms);
    this.proved = afterMeeting(this.reduced, this.proved, parts);
    this.narrow(node);
    while (node.candidates.length > 0) {
      const step = this.steps.argument();
      if (step === 1) return this.branch(node, this.byRisingBound(node, node.candidates));
      if (step >= 64) return this.branch(node, this.byRisingBound(node, this.partingPair(node, step)));
      if (step < 0) return this.branch(node, this.assumed(node, -1 - step));
      if (step === 4) return this.requireForced(node);
      if (step === 2) this.dropExactly(node);
      else {
        if (step === 3) this.readFloor();
        else this.cover(node, step - 32);
        this.narrow(node);
      }
    }
  }

  private readFloor(): void {
    this.steps.must(this.floorsRead < this.keys.floors.length, "there is no floor left to read");
    const floor = this.keys.floors[this.floorsRead++];
    this.steps.must(this.floorsRead === 1 || floor >= this.floor, "a floor lies below the one before it");
    this.floor = floor;
    this.roundedFloor = Number(floorDivide(floor, this.bounds.divisor));
    this.proved = largest([this.proved, floor]);
  }

  private cutsCell(cells: Cell[]): (split: Split) => boolean {
    return this.splits.cutTest(cells.map(({ atoms }) => atoms));
  }

  private narrow(node: Node): void {
    node.candidates = node.candidates.filter(this.stays(node));
  }

  private stays({ cells, profile }: Node): (split: Split) => boolean {
    const cutsCell = this.cutsCell(cells);
    return (split) =>
      cutsCell(split) &&
      this.bounds.ofPieces(cells, split) > this.roundedFloor &&
      !this.breaksLimit(profile, split) &&
      !this.breaksShare(cells, split);
  }

  private breaksLimit(profile: Atoms[][], split: Split): boolean {
    if (!this.splits.limitsBind) return false;
    const signals = profile.map((groups) => groups.length);
    signals[split.mediator] += profile[split.mediator].filter((group) =>
      this.splits.cuts(split, group),
    ).length;
    const { maxSignals, maxSpeakers } = this.reduced;
    return largest(signals) > maxSignals || signals.filter((count) => count > 1).length > maxSpeakers;
  }

  private breaksShare(cells: Cell[], split: Split): boolean {
    const { masses, totalMass, minShare } = this.reduced;
    if (minShare.top === 0n) return false;
    return cells
      .filter(({ atoms }) => this.splits.cuts(split, atoms))
      .flatMap(({ atoms }) => this.splits.piecesOf(split, atoms))
      .some((piece) => !isLargeEnough(piece, masses, totalMass, minShare));
  }

  private cover(node: Node, count: number): void {
    this.steps.must(count >= 1 && count <= MOST_IN_CELL_TABLE, "there is no such move");
    node.cells = node.cells.map((cell) => this.bounds.covering(cell, count));
  }

  private dropExactly(node: Node): void {
    this.steps.must(
      node.cells.every(({ atoms }) => atoms.length <= MOST_IN_CELL_TABLE),
      "a cell is too large for an exact table",
    );
    const terms = node.cells.map((cell) => this.bounds.exactly(cell));
    node.candidates = node.candidates.filter(
      (split) => bigSum(terms.map((term) => term(split))) > this.floor,
    );
  }

  /** "A pair". */
  private partingPair({ cells, candidates }: Node, step: number): Split[] {
    const [i, j] = [Math.floor(step / 64), step % 64];
    this.steps.must(j < i && i < this.keys.order.length, "there is no such pair of atoms");
    const pair = [this.keys.order[i], this.keys.order[j]];
    const cell = cells.find(({ atoms }) => pair.every((atom) => atoms.includes(atom)));
    must(cell !== undefined, "the atoms of a pair lie in different cells");
    this.steps.must(
      this.mustPart(cells, cell, pair),
      "the atoms of a pair may stay together above the floor",
    );
    return candidates.filter((split) => this.splits.cuts(split, pair));
  }

  private mustPart(cells: Cell[], cell: Cell, pair: number[]): boolean {
    const others = sum(cells.filter((other) => other !== cell).map((other) => this.bounds.of(other)));
    return (
      this.reduced.apart.some((stated) => pair.every((atom) => stated.includes(atom))) ||
      this.bounds.isPairAtMost(cell, pair, this.roundedFloor - others)
    );
  }

  /** "A forced split". */
  private requireForced({ cells }: Node): void {
    const known = new Map<string, boolean>();
    const parts = (cell: Cell, pair: number[]): boolean => {
      if (!known.has(pair.join())) known.set(pair.join(), this.mustPart(cells, cell, pair));
      return known.get(pair.join()) === true;
    };
    const isForced = (split: Split): boolean =>
      cells.every((cell) => {
        const [one, other = []] = this.splits.piecesOf(split, cell.atoms);
        return one.every((a) => other.every((b) => parts(cell, [Math.max(a, b), Math.min(a, b)])));
      });
    this.steps.must(
      !this.splits.limitsBind && this.refused.findLast(isForced) !== undefined,
      "no refused split is forced",
    );
  }

  /** "An assumption". */
  private assumed({ cells, candidates }: Node, number: number): Split[] {
    const { kind, anyOf } = this.assumptions[number] ?? {};
    must(kind === "split" && anyOf !== undefined, "there is no such assumption to branch on");
    this.steps.must(
      anyOf.every((fact) => this.splits.exists(fact)) && anyOf.every(this.cutsCell(cells)),
      "a fact of the assumption is no split that cuts a cell",
    );
    const byNumber = new Map(candidates.map((split) => [numberOf(split), split]));
    return [...new Set(anyOf.map(numberOf))].flatMap((fact) => byNumber.get(fact) ?? []);
  }

  private byRisingBound({ cells }: Node, splits: Split[]): Split[] {
    return splits
      .map((split) => ({ split, bound: this.bounds.ofPieces(cells, split) }))
      .sort((a, b) => a.bound - b.bound || numberOf(a.split) - numberOf(b.split))
      .map(({ split }) => split);
  }

  /** "A branching". It is the node's last move, so the node itself need not change. */
  private branch({ cells, profile, candidates }: Node, splits: Split[]): void {
    const { refused } = this;
    const branchedOn = new Set(splits);
    const others = candidates.filter((split) => !branchedOn.has(split));
    splits.forEach((split, place) => {
      if (this.bounds.ofPieces(cells, split) > this.roundedFloor) {
        const cut = (set: number[]): number[][] => this.splits.piecesOf(split, set);
        const child = {
          cells: cells.flatMap(({ atoms, cover }) => cut(atoms).map((piece) => ({ atoms: piece, cover }))),
          profile: profile.map((groups, index) => (index === split.mediator ? groups.flatMap(cut) : groups)),
        };
        if (!this.makesRefused(child))
          this.visit({ ...child, candidates: others.concat(splits.slice(place + 1)) });
      }
      refused.push(split);
    });
    refused.length -= splits.length;
  }

  private makesRefused({ cells, profile }: Omit<Node, "candidates">): boolean {
    if (!this.splits.limitsBind) return !this.refused.every(this.cutsCell(cells));
    const cutsGroup = profile.map((groups) => this.splits.cutTest(groups));
    return !this.refused.every((split) => cutsGroup[split.mediator](split));
  }
}

/** The rule `split`. */
export function splitBound(reduced: Reduced, proof: JsonObject, assumptions: Assumption[]): bigint {
  const keys = splitKeys(proof, "proof");
  const { order, tableSize, share, floors } = keys;
  const { atoms, weights } = reduced;
  must(
    atoms.length >= 1 && atoms.length <= 64 && weights.length >= 2,
    "this rule needs 1 to 64 atoms and two bidders",
  );
  must(
    order.length === atoms.length && atoms.every((atom) => order.includes(atom)),
    "the order must hold each atom once",
  );
  must(tableSize <= Math.min(28, atoms.length), "the table is too large");
  must(share === undefined || tableSize === atoms.length, "a table with a share must cover every atom");
  const search = new SplitSearch(reduced, keys, assumptions);
  search.visitRoot();
  search.steps.must(search.steps.ended, "steps are left over");
  must(search.floorsRead === floors.length, "floors are left over");
  return search.proved;
}
