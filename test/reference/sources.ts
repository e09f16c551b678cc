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
export function withSilence(instance, { limits, proof }) {
  const reports = instance.mediators.map(({ name }) => ({ mediator: name, partition: [instance.items] }));
  const { revenue } = evaluate(instance, "silent");
  return { format: "dsp-certificate/1", revenue, upperBound: "1e999", reports, limits, proof };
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

/** Each gives a list of cases. To hold a new engine or rule to the reference checker, add a line. */
export const FRESH = {
  auto: solved("auto", 40, anyInstance),
  brute: solved("brute", 30, generalInstances()),
  search: solved("search", 60, anyInstance),
  "search, with lemmas": solved("search", 3, generated("general", { items: 16, mediators: 3, blocks: 4 })),
  "search, with twins": solved("search", 3, generated("reduction", { nodes: 2, copies: 3 })),
  "price, on one mediator": solved("price", 40, centralInstances({ maxItems: 12 })),
  "price, on several cells": solved("price", 4, generated("grid", { shape: [2, 9], bidders: 3 })),
  "price, on experts": solved("price", 40, expertInstances({ maxItems: 12, maxField: 6 }), noLimits),
  "price, with bans": solved("price", 4, generated("experts", { items: 20, bidders: 5 }), noLimits),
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
