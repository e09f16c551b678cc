// The revenue of the reduction's instance, from the number of speakers at each node alone.
// docs/proofs.md derives the formula.
import type { Instance } from "../../core/instance.js";
import { type Profile, silentProfile, speaks } from "../../core/profile.js";
import type { Adjacency } from "../../formats/graphs/graph.js";

export interface SpeakerModel {
  readonly adjacency: Adjacency;
  readonly copies: number;
}

/** For each node, how many of its mediators speak. */
export type Speakers = readonly number[];

/** For each node, how many speakers its neighbours have together. */
function speakersAround(adjacency: Adjacency, speakers: Speakers): number[] {
  return adjacency.map((neighbours) => neighbours.reduce((sum, node) => sum + speakers[node], 0));
}

export function speakerRevenue({ adjacency, copies }: SpeakerModel, speakers: Speakers): number {
  const around = speakersAround(adjacency, speakers);
  const hasSilentCopy = (node: number): boolean => speakers[node] < copies;
  let [revenue, silentItems, silentHelper] = [0, 0, false];
  speakers.forEach((count, node) => {
    if (around[node] === 0) revenue += count;
    else if (count === 1 && adjacency[node].some((other) => hasSilentCopy(other) && around[other] === 1))
      revenue++;
    silentItems += copies - count;
    silentHelper ||= hasSilentCopy(node) && around[node] === 0;
  });
  // The part about which nobody speaks. A helper in it has its own item there too.
  return silentItems >= 2 || silentHelper ? revenue + 1 : revenue;
}

/** Algorithm 1 of the paper: the speaking nodes with no speaking neighbour, or else the first node. */
export function decode(adjacency: Adjacency, speakers: Speakers): number[] {
  const around = speakersAround(adjacency, speakers);
  const nodes = [...speakers.keys()].filter((node) => speakers[node] > 0 && around[node] === 0);
  return nodes.length > 0 ? nodes : [0];
}

export function countSpeakers({ adjacency, copies }: SpeakerModel, profile: Profile): Speakers {
  return adjacency.map((_, node) => profile.slice(node * copies, (node + 1) * copies).filter(speaks).length);
}

/** The profile of the reduction's instance in which the first copies of each node speak. */
export function profileOf({ copies }: SpeakerModel, instance: Instance, speakers: Speakers): Profile {
  const silence = silentProfile(instance.items.length, instance.mediators.length);
  return instance.mediators.map(({ blocks }, slot) =>
    slot % copies < speakers[Math.floor(slot / copies)] ? blocks : silence[slot],
  );
}
