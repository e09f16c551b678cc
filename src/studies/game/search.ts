// Lists the pure equilibria on atoms: the profiles in which no mediator can raise the potential alone.
import { allProfiles, countProfiles } from "../../core/enumeration.js";
import { type Labels, countParts, listParts } from "../../core/partition.js";
import type { Problem } from "../../core/problem.js";
import type { Profile } from "../../core/profile.js";
import { type Rational, bitLength } from "../../core/rational.js";
import { type BestResponses, Responder } from "./best-response.js";
import { signallingValue } from "./cells.js";
import { GameTable } from "./table.js";

/** An equilibrium, or the share of the search that is done. */
export type Finding = Profile | number;

/** With more blocks, one subset DP costs less than a table entry for every report. */
const TABLE_BLOCKS = 5;
const TABLE_BYTES = 2 ** 28;
const REMEMBERED_CEILINGS = 2 ** 20;

export function searchEquilibria(problem: Problem): Generator<Finding> {
  const total = problem.weights.reduce((sum, row) => row.reduce((part, weight) => part + weight, sum), 0n);
  const tableBytes = countProfiles(problem, {}) * (40 + bitLength(total) / 8);
  const fewBlocks = problem.knowledge.every((blocks) => countParts(blocks) <= TABLE_BLOCKS);
  return fewBlocks && tableBytes <= TABLE_BYTES ? searchTable(problem) : searchResponses(problem);
}

export function* searchTable(problem: Problem): Generator<Finding> {
  const table = new GameTable(problem);
  for (let index = 0; index < table.profileCount; index++) {
    if (table.isEquilibrium(index)) yield table.profile(index);
    if (index % 1024 === 0) yield index / table.profileCount;
  }
}

/** Lists the reports of all mediators but the one with most blocks, which needs only its best responses. */
export function* searchResponses(problem: Problem): Generator<Finding> {
  const blockCounts = problem.knowledge.map(countParts);
  const widest = blockCounts.indexOf(Math.max(...blockCounts));
  const others = [...blockCounts.keys()].filter((other) => other !== widest && blockCounts[other] > 1);
  const silence = new Int32Array(problem.weights.length);
  const listed = { ...problem, knowledge: problem.knowledge.with(widest, silence) };
  const ceilings = new Ceilings(problem, silence);
  const listedCount = countProfiles(listed, {});
  let done = 0;
  for (const partial of allProfiles(listed, {})) {
    const { responses, potential } = ceilings.compute(partial, widest);
    for (const report of responses.reports()) {
      const profile = partial.with(widest, report);
      if (others.every((other) => ceilings.recall(profile, other).equals(potential))) yield profile;
    }
    yield ++done / listedCount;
  }
}

/** The highest potential that one mediator can reach against the others' reports. */
class Ceilings {
  private readonly responder: Responder;
  /** An atom of each block: a report is known by what it says of these. */
  private readonly landmarks: readonly (readonly number[])[];
  private readonly known = new Map<string, Rational>();

  constructor(
    problem: Problem,
    private readonly silence: Labels,
  ) {
    this.responder = new Responder(problem);
    this.landmarks = problem.knowledge.map((blocks) => listParts(blocks).map(([atom]) => atom));
  }

  compute(profile: Profile, mediator: number): { responses: BestResponses; potential: Rational } {
    const responses = this.responder.bestResponses(profile, mediator);
    const { potential } = signallingValue(this.responder.cells, profile.with(mediator, this.silence));
    return { responses, potential: potential.plus(responses.payment) };
  }

  recall(profile: Profile, mediator: number): Rational {
    const signals = [mediator];
    profile.forEach((report, other) => {
      if (other !== mediator) for (const atom of this.landmarks[other]) signals.push(report[atom]);
    });
    const key = String.fromCharCode(...signals);
    let potential = this.known.get(key);
    if (!potential) {
      if (this.known.size >= REMEMBERED_CEILINGS) this.known.clear();
      this.known.set(key, (potential = this.compute(profile, mediator).potential));
    }
    return potential;
  }
}
