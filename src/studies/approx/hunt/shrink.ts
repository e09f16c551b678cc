// Makes a bad case as small and plain as it can be without making it any less bad.
import type { Deadline } from "../../../core/deadline.js";
import type { AlgorithmName } from "../algorithms.js";
import { type Specimen, type Table, withCell } from "./specimen.js";
import { type Trial, compareRatios, runTrial } from "./trial.js";

/** Every step removes something or lowers a number, so this ends. */
export async function shrink(algorithm: AlgorithmName, start: Trial, deadline: Deadline): Promise<Trial> {
  for (const specimen of simplifications(start.specimen)) {
    if (await deadline.poll()) break;
    const trial = await runTrial(algorithm, specimen, deadline.remaining());
    if (trial && compareRatios(trial.ratio, start.ratio) >= 0) return shrink(algorithm, trial, deadline);
  }
  return start;
}

/** The boldest first. */
function* simplifications(specimen: Specimen): Generator<Specimen> {
  const { family, values, knowledge } = specimen;
  for (const item of removable(values[0])) {
    const without = (table: Table): Table => table.map((row) => row.toSpliced(item, 1));
    yield { family, values: without(values), knowledge: without(knowledge) };
  }
  for (const bidder of removable(values)) yield { ...specimen, values: values.toSpliced(bidder, 1) };
  for (const mediator of removable(knowledge))
    yield { ...specimen, knowledge: knowledge.toSpliced(mediator, 1) };

  const largest = Math.max(...values.flat());
  for (let top = 1; top < largest; top += Math.ceil(top / 8)) {
    yield {
      ...specimen,
      values: values.map((row) => row.map((value) => Math.floor((value * top) / largest))),
    };
  }
  for (const lower of lowerings(values)) yield { ...specimen, values: lower };
  if (family === "centralised") return;
  for (const lower of lowerings(knowledge)) yield { ...specimen, knowledge: lower };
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
