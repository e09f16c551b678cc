import { closingValue } from "./closings.js";
import { must } from "./faults.js";
import { type Layout, layOut } from "./group-cells.js";
import { checkLemmas, lemmaShape } from "./group-lemmas.js";
import type { JsonObject } from "./json.js";
import { largest, least, range, sum } from "./lists.js";
import type { Reduced } from "./reduced.js";
import { boundOfReports } from "./reports.js";
import { roundWeights } from "./rounding.js";
import { having, listOf, only, whole } from "./shapes.js";
import { Steps } from "./steps.js";
import { bestPartition, secondBidTable } from "./subsets.js";
import { readShares } from "./sum-rules.js";

const caseShape = only({
  short: listOf(whole),
  tables: listOf(whole),
  steps: listOf(whole),
  lemmas: listOf(lemmaShape),
  closings: listOf(only({ lemma: whole, target: whole })),
});

/** The subsets of that size, in lexicographic order. */
function* subsetsOf(list: number[], size: number): Generator<number[]> {
  if (size === 0) yield [];
  for (let first = 0; size > 0 && first + size <= list.length; first++)
    for (const rest of subsetsOf(list.slice(first + 1), size - 1)) yield [list[first], ...rest];
}

function speakersByCase({ mediators, maxSpeakers }: Reduced, caseCount: number): number[][] {
  const informed = range(mediators.length).filter((mediator) => mediators[mediator].blocks.length >= 2);
  if (caseCount === 1) return [informed];
  const able = informed.filter((mediator) => !mediators[mediator].isPublic);
  const known = informed.filter((mediator) => mediators[mediator].isPublic);
  must(maxSpeakers < able.length, "without a limit on speakers that binds, there must be one case");
  const sets: number[][] = [];
  for (const set of subsetsOf(able, maxSpeakers))
    must(sets.push([...set, ...known]) <= 100, "there are over 100 sets of speakers");
  must(sets.length === caseCount, "each set of speakers needs one case");
  return sets;
}

/** The rule `groups`. */
export function groupsBound(reduced: Reduced, proof: JsonObject): bigint {
  const { cases } = having({ cases: listOf(caseShape) })(proof, "proof");
  const shares = readShares(reduced, proof);
  const rounding = roundWeights(reduced);
  return largest(
    speakersByCase(reduced, cases.length).map((speakers, index) =>
      caseBound(layOut(rounding, speakers, cases[index].short), shares, cases[index]),
    ),
  );
}

/** The first of a cell's bounds, from its bids by long block and bidder. The sum is below 2^46. */
function blendedBound(bidsByBlock: number[][], shares: number[]): number {
  let total = 0;
  for (const bids of bidsByBlock) {
    let most = 0;
    for (let b = 1, pair = 0; b < bids.length; b++)
      for (let a = 0; a < b; a++, pair++)
        most = Math.max(most, shares[pair] * bids[a] + (65536 - shares[pair]) * bids[b]);
    total += most;
  }
  return Math.floor(total / 65536);
}

function caseBound(on: Layout, shares: number[], written: ReturnType<typeof caseShape>): bigint {
  const { fields, cellCount, maxSignals } = on;
  const { closings } = written;
  const tables = new Set(written.tables);
  for (const cell of tables) must(cell < cellCount && on.long.length <= 20, `cell ${cell} can have no table`);
  const lemmas = checkLemmas(on, written.lemmas);
  for (const { lemma, target } of closings)
    must(lemma < lemmas.length && target <= 2 ** 30, "a closing has no lemma, or too large a target");

  const byLemma = new Map<number, number>();
  for (const { cells, bound } of lemmas)
    if (cells.length === 1) byLemma.set(cells[0], Math.min(bound, byLemma.get(cells[0]) ?? Infinity));
  function cellBound(cell: number): number {
    const bids = on.bids(cell);
    const byTable = tables.has(cell) ? bestPartition(secondBidTable<number>(bids, 0), on.capacity) : Infinity;
    return least([blendedBound(bids, shares), byTable, byLemma.get(cell) ?? Infinity]);
  }

  const known = range(fields.length + 1).map(() => new Map<number, number>());
  function alone(i: number, cell: number): number {
    const value =
      known[i].get(cell) ?? (i === fields.length ? cellBound(cell) : bestReport(i, earnings(i, [cell])));
    known[i].set(cell, value);
    return value;
  }
  const singles = (i: number): number[] => range(fields[i].width).map((bit) => 2 ** bit);
  const bestReport = (i: number, earns: number[]): number =>
    fields[i].isPublic ? sum(singles(i).map((group) => earns[group])) : bestPartition(earns, maxSignals);
  const bound = (cell: number): number => alone(fields.length, cell);
  const cut = (i: number, cells: number[], group: number): number[] =>
    cells.map((cell) => cell + (group << fields[i].shift));
  const earnings = (i: number, cells: number[]): number[] =>
    range(2 ** fields[i].width).map(
      (group) => group && sum(cut(i, cells, group).map((cell) => alone(i + 1, cell))),
    );

  const steps = new Steps(written.steps);
  /** Takes the lemma's cells out of those that are left. */
  function spend(lemma: number, left: Set<number>): number {
    steps.must(lemma < lemmas.length, "there is no such lemma");
    for (const cell of lemmas[lemma].cells)
      steps.must(left.delete(cell), `lemma ${lemma} does not fit these cells`);
    return lemmas[lemma].bound;
  }

  function cover(cells: number[]): number {
    const left = new Set(cells);
    let value = 0;
    for (let step = steps.choice(); step !== 0; step = steps.choice()) value += spend(step - 1, left);
    return value + sum([...left].map(bound));
  }

  const used = new Set<(typeof closings)[number]>();
  function leaf(cells: number[]): number {
    const [step, left] = [steps.choice(), new Set(cells)];
    if (step === 0) return Infinity;
    steps.must(step <= closings.length, "there is no such closing");
    spend(closings[step - 1].lemma, left);
    steps.must([...left].flatMap(on.pieces).flat().length === 0, "a closing leaves out an atom");
    used.add(closings[step - 1]);
    return 0;
  }

  function report(i: number, cells: number[]): number {
    if (i === fields.length) return leaf(cells);
    return boundOfReports<number>(steps, maxSignals, {
      isPublic: fields[i].isPublic,
      alone: earnings(i, cells),
      groupOf: (step) => (step < 2 ** fields[i].width ? step : 0),
      piecesIn: (group) => cut(i, cells, group),
      follow: (pieces, _, isLast) =>
        Math.min(
          i === fields.length - 1 ? cover(pieces) : Infinity,
          isLast ? report(i + 1, pieces) : Infinity,
        ),
    });
  }

  const stepped = Math.min(report(0, [0]), fields.length === 0 ? bound(0) : Infinity);
  steps.must(steps.ended, "steps are left over");
  /** Only the largest of these values matters, so each closing need only look above those before it. */
  return [...used].reduce(
    (most, { lemma, target }) =>
      closingValue(on, lemmas[lemma], largest([most, on.divisor * BigInt(target)])),
    on.divisor * BigInt(stepped),
  );
}
