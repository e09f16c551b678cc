import fc from "fast-check";
import { expect, test } from "vitest";
import { exportNfg } from "../../src/index.js";
import { generate } from "../../src/studies/generate/index.js";
import { generalInstances } from "../support/arbitraries.js";
import { keyOf, signallingGame, strategiesOf } from "../studies/game/definitions.js";

/** Reads the file as its comment tells a person to. */
function readNfg(text) {
  const [, header, strategyLists, comment, payoffs] =
    /^NFG 1 R (.*)\n\{\n(.*)\n\}\n"([^"]*)"\n\n([^"]*)\n$/s.exec(text);
  const labels = (line) => [...line.matchAll(/"([^"]*)"/g)].map(([, label]) => label);
  const blocks = comment
    .split(/\nBlocks of .*/)
    .slice(1)
    .map((list) => [...list.matchAll(/^ {2}\d+: (.*)/gm)].map(([, items]) => items.split(", ")));
  const strategies = strategyLists
    .split("\n")
    .map((line, player) =>
      labels(line).map((label) =>
        label.split("|").map((signal) => signal.split(",").flatMap((block) => blocks[player][block - 1])),
      ),
    );
  return { players: labels(header).slice(1), strategies, payoffs: payoffs.split("\n") };
}

test("every report is a strategy, and the payoffs are the payments, first player fastest", () => {
  const instances = generalInstances({ maxBlocks: 3 }).filter(({ mediators }) => mediators.length > 0);
  fc.assert(
    fc.property(instances, (data) => {
      const { strategies, payoffs } = readNfg(exportNfg(data));
      const keys = (reports) => reports.map((report) => keyOf([report])).sort();
      expect(strategies.map(keys)).toEqual(strategiesOf(data).map(keys));
      const profiles = strategies.reduce(
        (starts, reports) => reports.flatMap((report) => starts.map((start) => [...start, report])),
        [[]],
      );
      const game = signallingGame(data);
      expect(payoffs).toEqual(profiles.map((profile) => game.payments(profile).join(" ")));
    }),
    { numRuns: 40 },
  );
});

test("names stay text, within what Gambit allows in a label", () => {
  const names = ['say "hi"', "back\\", " two  spaces ", "line\nbreak", "100%22", "größe 😀", "{ }"];
  const text = exportNfg({
    name: '" { "x',
    items: names,
    values: [names.map(() => 1)],
    mediators: names.map((name) => ({ name, expert: [name] })),
  });
  const { players } = readNfg(text);
  expect(players.map(decodeURIComponent)).toEqual(names);
  for (const label of players) expect(label).toMatch(/^[!-~]+( [!-~]+)*$/);
  expect(text).not.toContain("\\");
});

test("a game too large, or with no player, is refused", () => {
  expect(() => exportNfg(generate("stability", { n: 4 }))).toThrow(/about 8.9e\+8 payoffs.*2,000,000/);
  expect(() => exportNfg({ items: ["a"], values: [[1]], mediators: [] })).toThrow(/no mediator/);
});
