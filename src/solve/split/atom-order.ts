// Which atoms the tables cover first. One that is left out counts with its largest weight, so the last is the one
// that most nearly adds that much to a cell, on average over cells drawn at random. Then comes the best of the rest,
// in the cells without it: two rivals should not both be left out, as each would count in full.
import { CentralTables } from "../../bounds/central/central-table.js";
import { GrownBundles } from "../../bounds/central/grown-bundles.js";
import type { ShortWeights } from "../../bounds/central/short-weights.js";
import { TableMemory } from "../../bounds/central/table-memory.js";
import { Random } from "../../core/random.js";
import { SPLIT_TUNING } from "./tuning.js";

export function orderAtoms(weights: ShortWeights): number[] {
  const { tops, seconds } = weights;
  const { sampleCell, sampleRounds } = SPLIT_TUNING;
  const left = [...tops.keys()];
  const lead = (atom: number): number => tops[atom] - seconds[atom];
  if (left.length <= SPLIT_TUNING.mostUnsampled) return left.sort((a, b) => lead(b) - lead(a));
  const memory = new TableMemory(false);
  const tables = new CentralTables(new GrownBundles(weights), memory);
  const random = new Random(1);
  const cells: { atoms: number[]; offset: number; kept: number }[] = [];
  for (let round = 0; round < sampleRounds; round++) {
    const shuffled = random.shuffled(left);
    for (let first = 0; first < left.length; first += sampleCell) {
      const atoms = Array.from({ length: sampleCell }, (_, place) => shuffled[(first + place) % left.length]);
      const offset = cells.length << sampleCell;
      for (let size = 0; size < sampleCell; size++) tables.addAtom(offset, atoms, size, () => {});
      cells.push({ atoms, offset, kept: 2 ** sampleCell - 1 });
    }
  }
  const { entries } = memory;
  const last: number[] = [];
  while (left.length > 0) {
    const excess = Array.from(tops, (_, atom) => lead(atom));
    const counts = excess.map(() => 1);
    for (const { atoms, offset, kept } of cells) {
      atoms.forEach((atom, place) => {
        excess[atom] += tops[atom] - (entries[offset + kept] - entries[offset + (kept & ~(1 << place))]);
        counts[atom]++;
      });
    }
    left.sort((a, b) => excess[b] / counts[b] - excess[a] / counts[a]);
    const atom = left.pop() as number;
    last.push(atom);
    for (const cell of cells) if (cell.atoms.includes(atom)) cell.kept &= ~(1 << cell.atoms.indexOf(atom));
  }
  return last.reverse();
}
