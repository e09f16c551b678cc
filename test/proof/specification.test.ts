// The worked examples of docs/certificates.md, read from the page itself.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Rational, verify } from "../../src/index.js";
import { projectPath } from "../support/cli.js";

const page = readFileSync(projectPath("docs/certificates.md"), "utf8");
const [instance, first, ...changes] = Array.from(page.matchAll(/^```json\n(.*?)^```/gms), ([, text]) =>
  JSON.parse(text),
);
const examples = [first, ...changes.map((change) => ({ ...first, ...change }))];

test("each rule that the page specifies has an example", () => {
  const specified = Array.from(page.matchAll(/^## The rule `(.*)`$/gm), ([, rule]) => rule);
  expect(specified).toEqual(expect.arrayContaining(["enumeration", "ceiling", "mixed", "cells", "experts"]));
  expect([...new Set(examples.map(({ proof }) => proof.rule))]).toEqual(specified);
});

test.each(examples)("the example of $proof.rule proves its bound, and nothing less", (certificate) => {
  expect(verify(instance, certificate)).toMatchObject({ valid: true, upperBound: certificate.upperBound });
  const lower = {
    ...certificate,
    reports: instance.mediators.map(({ name }) => ({ mediator: name, partition: [instance.items] })),
    revenue: "8/3",
    upperBound: Rational.parse(certificate.upperBound).minus(Rational.of(1, 1000)).toString(),
  };
  expect(verify(instance, lower).reason).toMatch(/more than the bound|below the ceiling|weaker bound/);
});
