// The check of the speaker model's optimum: a case analysis that believes nothing the search proposes.
// docs/proofs.md shows that some optimum is in the normal form on which the cases rest.
//
// The search may split a case on one node, or close it. The proved bound is the largest worth of a closed
// case, once none is left. When time runs out, the first case is closed unsplit, which proves a weaker bound.
import { ensure } from "../../core/rejection.js";
import { type SpeakerModel, type Speakers, speakerRevenue } from "./speaker-model.js";

/**
 * In normal form a node is "lone" (all its copies speak, and no neighbour does), "single" (one copy speaks,
 * beside a speaking neighbour, and still earns) or "silent". An "open" node may be any of the three, and a
 * "not-lone" node either of the last two.
 */
export type Role = "lone" | "single" | "silent" | "open" | "not-lone";

/** A role for each node. It stands for all the profiles in normal form that fit those roles. */
export type Case = readonly Role[];

export function isUndecided(role: Role): boolean {
  return role === "open" || role === "not-lone";
}

/** The profile in which the undecided nodes are silent. */
export function speakersOf({ copies }: SpeakerModel, roles: Case): Speakers {
  return roles.map((role) => (role === "lone" ? copies : role === "single" ? 1 : 0));
}

/**
 * For each node, false if no profile of the case has it single: all its neighbours are silent, or the
 * speakers decided so far rule out all its witnesses.
 */
export function mayBeSingle(model: SpeakerModel, roles: Case): boolean[] {
  const { adjacency, copies } = model;
  const speakers = speakersOf(model, roles);
  const around = adjacency.map((neighbours) => neighbours.reduce((sum, node) => sum + speakers[node], 0));
  return roles.map(
    (role, node) =>
      (role === "single" || isUndecided(role)) &&
      adjacency[node].some((other) => roles[other] !== "silent") &&
      adjacency[node].some((witness) => speakers[witness] < copies && around[witness] === speakers[node]),
  );
}

/** Starts with one case that holds every profile. Each case must be split or closed, the newest first. */
export class CaseCheck {
  private readonly pending: Case[];
  private readonly adjacent: readonly ReadonlySet<number>[];
  private largestClosed = 0;

  constructor(private readonly model: SpeakerModel) {
    this.pending = [model.adjacency.map(() => "open")];
    this.adjacent = model.adjacency.map((neighbours) => new Set(neighbours));
  }

  get current(): Case | undefined {
    return this.pending.at(-1);
  }

  /** No profile earns more than this. */
  get provedBound(): number {
    ensure(this.pending.length === 0, "a case is still open");
    return this.largestClosed;
  }

  /** Replaces the current case with two that cover it. The one in which the node speaks comes first. */
  split(node: number): void {
    const roles = this.take();
    ensure(isUndecided(roles[node]), "only an undecided node can be split on");
    if (roles[node] === "not-lone") {
      this.pending.push(roles.with(node, "silent"), roles.with(node, "single"));
    } else {
      const hushed = roles.map((role, other) => (this.adjacent[node].has(other) ? "silent" : role));
      this.pending.push(roles.with(node, "not-lone"), hushed.with(node, "lone"));
    }
  }

  /** Closes the current case with a bound, from a partition of its undecided nodes into cliques. */
  close(cliques: readonly (readonly number[])[]): void {
    const roles = this.take();
    const listed = cliques.flat().sort((a, b) => a - b);
    const undecided = [...roles.keys()].filter((node) => isUndecided(roles[node]));
    ensure(listed.join() === undecided.join(), "the cliques must hold each undecided node once");
    for (const clique of cliques) {
      const complete = clique.every((a) => clique.every((b) => a === b || this.adjacent[a].has(b)));
      ensure(complete, "two nodes of a clique are not adjacent");
    }
    this.largestClosed = Math.max(this.largestClosed, caseBound(this.model, roles, cliques));
  }

  private take(): Case {
    const roles = this.pending.pop();
    ensure(roles !== undefined, "no case is open");
    return roles;
  }
}

/** No profile of the case earns more, if `cliques` are cliques that partition its undecided nodes. */
export function caseBound(model: SpeakerModel, roles: Case, cliques: readonly (readonly number[])[]): number {
  const speakers = speakersOf(model, roles);
  if (cliques.length === 0) return speakerRevenue(model, speakers);
  const single = mayBeSingle(model, roles);
  // Such a case holds no profile in normal form.
  if (roles.some((role, node) => role === "single" && !single[node])) return 0;
  // Each speaker in normal form earns 1, and so may the part about which nobody speaks.
  let bound = speakers.reduce((sum, count) => sum + count, 1);
  // A clique holds either one lone node and no other speaker, or only singles.
  for (const clique of cliques) {
    const withLoneNode = clique.some((node) => roles[node] === "open") ? model.copies : 0;
    bound += Math.max(withLoneNode, clique.filter((node) => single[node]).length);
  }
  return bound;
}
