// Where the certificates of the comparison come from. A case is { instance, certificate }, as plain data.
import { readFileSync, readdirSync } from "node:fs";
import fc from "fast-check";
import { evaluate, generate, solve } from "../../src/index.js";
import {
  anyInstance,
  centralInstances,
  expertInstances,
  generalInstances,
  signalLimits,
} from "../support/arbitraries.js";
import { projectPath } from "../support/cli.js";
import { blocksOf } from "../support/oracle.js";
import { isSearchable, searchInPieces } from "../support/pieces.js";
import { composeBlends, composeGroups } from "./composed.js";

const read = (path) => JSON.parse(readFileSync(projectPath(path), "utf8"));
const plainData = (value) => JSON.parse(JSON.stringify(value));

export const STORED = [
  ...readdirSync(projectPath("test/data/certificates")).map((name) => ({
    name,
    ...read(`test/data/certificates/${name}`),
  })),
  ...readdirSync(projectPath("instances/fixtures/certificates")).map((name) => ({
    name,
    instance: read(`instances/fixtures/instances/${name}`),
    certificate: read(`instances/fixtures/certificates/${name}`),
  })),
];

/** The same proof beside silent reports, which leave room to claim a bound below the optimum. */
export function withSilence(instance, { limits, conditions, proof }) {
  const reports = instance.mediators.map((mediator) => ({
    mediator: mediator.name,
    partition: conditions?.public?.includes(mediator.name) ? blocksOf(instance, mediator) : [instance.items],
  }));
  const { revenue } = evaluate(instance, reports);
  return { format: "dsp-certificate/1", revenue, upperBound: "1e999", reports, limits, conditions, proof };
}

const noLimits = fc.constant({});
const generated = (family, sizes) =>
  fc
    .noBias(fc.integer({ min: 1, max: 10_000 }))
    .map((seed) => plainData(generate(family, { ...sizes, seed })));

const solved =
  (engine, count, instances, limits = signalLimits) =>
  async () => {
    const cases = [];
    for (const [instance, options] of fc.sample(fc.tuple(instances, limits), count)) {
      const { certificate } = await solve(instance, { ...options, engine, threads: 1 });
      cases.push({ instance, certificate: plainData(certificate) });
    }
    return cases;
  };

const divided =
  (count, instances, limits = noLimits) =>
  async () => {
    const cases = [];
    for (const [instance, own] of fc.sample(fc.tuple(instances.filter(isSearchable), limits), count))
      cases.push({ instance, certificate: (await searchInPieces(instance, own)).certificate });
    return cases;
  };

/** Proofs that no engine would write, so that one table or one rounding decides the bound. */
const written = (count, instances, stepLists) => () =>
  fc
    .sample(fc.tuple(instances, signalLimits, fc.integer({ min: 1, max: 14 })), count)
    .flatMap(([instance, limits, tableLimit]) =>
      stepLists.map((steps) => {
        const order = instance.mediators.map((_, index) => index);
        const proof = { rule: "cells", order, tableLimit, lemmaSizes: [], twins: [], steps };
        return { instance, certificate: withSilence(instance, { limits, proof }) };
      }),
    );

const composed = (compose, count, instances) => () =>
  fc
    .sample(fc.tuple(instances, signalLimits, fc.infiniteStream(fc.noBias(fc.nat()))), count)
    .map(([instance, limits, numbers]) => {
      const proof = compose(instance, limits, (below) => numbers.next().value % below);
      return { instance, certificate: withSilence(instance, { limits, proof }) };
    });

const gaps = (limits = {}) => fc.noBias(fc.constantFrom(0, 0, 0.003)).map((gap) => ({ ...limits, gap }));

/** As generated, or with few different values, or with ties that only the last of 30 digits breaks. */
const withTies = (instances) =>
  fc.tuple(instances, fc.noBias(fc.nat(2))).map(([instance, kind]) => {
    const coarse = (value) => Math.ceil(Math.sqrt(value) / 2);
    const change = [Number, coarse, (value) => `${coarse(value)}${"0".repeat(28)}${value % 10}`][kind];
    return { ...instance, values: instance.values.map((row) => row.map(change)) };
  });
const grids = (shape, bidders) => withTies(generated("grid", { shape, bidders }));

const firstPublic = signalLimits.map((limits) => ({ ...limits, public: ["m1"] }));
const firstInRanges = signalLimits.map((limits) => ({ ...limits, ranges: ["m1"], minShare: "1/9" }));

/** Each gives a list of cases. To hold a new engine or rule to the reference checker, add a line. */
export const FRESH = {
  auto: solved("auto", 40, anyInstance),
  brute: solved("brute", 30, generalInstances()),
  search: solved("search", 60, anyInstance),
  "search, on three mediators": solved(
    "search",
    3,
    generated("general", { items: 16, mediators: 3, blocks: 4 }),
  ),
  "search, with twins": solved("search", 3, generated("reduction", { nodes: 2, copies: 3 })),
  "search, in pieces": divided(12, grids([3, 3, 3], 3), fc.oneof(noLimits, signalLimits)),
  "search, in pieces with twins": divided(3, generated("reduction", { nodes: 3, copies: 2 })),
  "price, on one mediator": solved("price", 40, centralInstances({ maxItems: 12 })),
  "price, on several cells": solved("price", 4, generated("grid", { shape: [2, 9], bidders: 3 })),
  "price, on experts": solved("price", 40, expertInstances({ maxItems: 12, maxField: 6 }), noLimits),
  "price, with bans": solved("price", 4, generated("experts", { items: 20, bidders: 5 }), noLimits),
  couple: solved("couple", 60, generalInstances({ maxItems: 12 })),
  "couple, with lemmas": solved("couple", 9, grids([3, 9], 4), gaps()),
  "couple, with few signals": solved("couple", 3, grids([4, 9], 4), gaps({ maxSignals: 3 })),
  "couple, with few speakers": solved("couple", 3, grids([2, 3, 10], 3), gaps({ maxSpeakers: 2 })),
  "couple, with two short mediators": solved("couple", 4, grids([2, 2, 7], 3), gaps()),
  "couple, with a public mediator": solved("couple", 8, grids([2, 3, 6], 3), firstPublic),
  intervals: solved("intervals", 8, grids([9, 3], 3), firstInRanges),
  blend: solved("blend", 40, centralInstances({ maxItems: 12 }), gaps()),
  "blend, with splits": solved(
    "blend",
    6,
    withTies(generated("centralised", { items: 14, bidders: 4 })),
    gaps(),
  ),
  split: solved("split", 20, grids([3, 3, 2], 4)),
  "split, with rounding": solved(
    "split",
    4,
    withTies(generated("general", { items: 16, mediators: 3, blocks: 6 })),
  ),
  "composed groups": composed(composeGroups, 80, generalInstances({ maxItems: 9, maxBlocks: 3 })),
  "composed groups, on one mediator": composed(composeGroups, 30, centralInstances({ maxItems: 8 })),
  "composed blends": composed(composeBlends, 20, anyInstance),
  "single moves": written(60, centralInstances(), [[2], [3]]),
  "single branches": written(
    50,
    generalInstances({ maxItems: 12 }).filter(({ mediators }) => mediators.length > 1),
    [[1, 1]],
  ),
  "large tables": written(8, generated("centralised", { items: 13 }), [[2]]),
  "large tables in a branch": written(6, generated("grid", { shape: [2, 13] }), [
    [1, 1],
    [1, 1, 1, 2, 2, 2],
  ]),
};
