// Makes a bad case as small and plain as it can be without making it any less bad.
import type { Deadline } from "../../core/deadline.js";
import { canonical, listParts } from "../../core/partition.js";
import { compareRatios } from "../../core/rational.js";
import type { PriceSearch } from "./price-search.js";
import { type Specimen, type Table, withCell } from "./specimen.js";
import type { Judge } from "./targets.js";
import { type Trial, runTrial } from "./trial.js";

/** Yields ever simpler trials, none with a lower ratio. Every step removes something or lowers a number, so this ends. */
export async function* shrink(
  judge: Judge,
  start: Trial,
  deadline: Deadline,
  screen?: Pick<PriceSearch, "mayReach">,
): AsyncGenerator<Trial> {
  const simplify = async ({ specimen, ratio }: Trial): Promise<Trial | undefined> => {
    for (const simpler of simplifications(specimen)) {
      if (await deadline.poll()) break;
      if (ratio && screen?.mayReach(simpler, ratio.toNumber()) === false) continue;
      const trial = await runTrial(judge, simpler, deadline);
      if (trial && compareRatios(trial.ratio, ratio) >= 0) return trial;
    }
    return undefined;
  };
  for (let trial = await simplify(start); trial; trial = await simplify(trial)) yield trial;
}

/** The boldest first. */
function* simplifications(specimen: Specimen): Generator<Specimen> {
  const { family, values, knowledge } = specimen;
  for (const gone of removableItems(specimen)) {
    const without = (table: Table): Table =>
      table.map((row) => row.filter((_, item) => !gone.includes(item)));
    yield { family, values: without(values), knowledge: without(knowledge) };
  }
  for (const bidder of removable(values)) yield { ...specimen, values: values.toSpliced(bidder, 1) };
  for (const mediator of removable(knowledge))
    if (family !== "grid" || new Set(knowledge[mediator]).size === 1)
      yield { ...specimen, knowledge: knowledge.toSpliced(mediator, 1) };

  const largest = Math.max(...values.flat());
  for (let top = 1; top < largest; top += Math.ceil(top / 8)) {
    yield {
      ...specimen,
      values: values.map((row) => row.map((value) => Math.floor((value * top) / largest))),
    };
  }
  for (const lower of lowerings(values)) yield { ...specimen, values: lower };
  if (family === "centralised" || family === "grid") return;
  for (const lower of lowerings(knowledge)) yield { ...specimen, knowledge: lower };
}

/** A grid stays one only if it loses a whole block. */
function removableItems({ family, values, knowledge }: Specimen): number[][] {
  if (family !== "grid") return Array.from(removable(values[0]), (item) => [item]);
  return knowledge
    .map((row) => listParts(canonical(row)))
    .flatMap((blocks) => (blocks.length > 1 ? blocks : []));
}

function removable(list: readonly unknown[]): Iterable<number> {
  return list.length > 1 ? list.keys() : [];
}

/** The table with one cell lowered: by all of it, by half, by a quarter, and so on down to 1. */
function* lowerings(table: Table): Generator<Table> {
  for (const [row, cells] of table.entries()) {
    for (const [column, cell] of cells.entries()) {
      for (let step = cell; step > 0; step >>= 1) yield withCell(table, row, column, cell - step);
    }
  }
}
