// Branch and bound over the speaker model. It only proposes splits and cliques; CaseCheck proves the bound.
import type { Deadline } from "../../core/deadline.js";
import { type Case, CaseCheck, caseBound, isUndecided, mayBeSingle, speakersOf } from "./case-check.js";
import { byRisingDegree, cliquePartition, maximalIndependentSet } from "./greedy.js";
import { type SpeakerModel, type Speakers, speakerRevenue } from "./speaker-model.js";

export interface SpeakerSolution {
  readonly speakers: Speakers;
  /** What `speakers` earn. */
  readonly revenue: number;
  /** Checked. Above the revenue only if the search was stopped. */
  readonly upperBound: number;
}

export async function searchSpeakers(model: SpeakerModel, deadline: Deadline): Promise<SpeakerSolution> {
  const check = new CaseCheck(model);
  const order = byRisingDegree(model.adjacency);
  const start = new Set(maximalIndependentSet(model.adjacency));
  let speakers: Speakers = model.adjacency.map((_, node) => (start.has(node) ? model.copies : 0));
  let revenue = speakerRevenue(model, speakers);
  for (let roles = check.current; roles; roles = check.current) {
    const current = roles;
    // Open nodes form the cliques, so that the others can join them at no cost to the bound.
    const undecided = (["open", "not-lone"] as const).flatMap((role) =>
      order.filter((node) => current[node] === role),
    );
    const cliques = cliquePartition(model.adjacency, undecided);
    const bound = caseBound(model, roles, cliques);
    if (bound > revenue && cliques.length === 0) [speakers, revenue] = [speakersOf(model, roles), bound];
    if (bound <= revenue) check.close(cliques);
    else if (await deadline.poll())
      return { speakers, revenue, upperBound: boundWithoutSplits(model, order) };
    else check.split(chooseNode(model, roles, cliques));
  }
  return { speakers, revenue, upperBound: check.provedBound };
}

/** Closing all the cases left would take long, and the shallowest of them bounds hardly better than this. */
function boundWithoutSplits(model: SpeakerModel, order: readonly number[]): number {
  const check = new CaseCheck(model);
  check.close(cliquePartition(model.adjacency, order));
  return check.provedBound;
}

/** The last cliques are the smallest, so deciding their nodes lowers the bound soonest. */
function chooseNode(model: SpeakerModel, roles: Case, cliques: readonly (readonly number[])[]): number {
  const nodes = cliques.flat();
  const open = nodes.findLast((node) => roles[node] === "open");
  if (open !== undefined) return open;
  const single = mayBeSingle(model, roles);
  return nodes.findLast((node) => single[node]) ?? roles.findIndex(isUndecided);
}
