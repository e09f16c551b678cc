// Reads the pieces of a case into frozen copies. The searches are sound only on whole numbers, so a piece that an
// engine hands in is read just like one from a file.
import { asList, asObject, asWholeNumber } from "../../core/document.js";
import { at } from "../../core/errors.js";
import type { LemmaData } from "./lemmas.js";

export interface ClosingData {
  readonly lemma: number;
  readonly target: number;
}

export interface CaseData {
  readonly short: readonly number[];
  readonly tables: readonly number[];
  readonly lemmas: readonly LemmaData[];
  readonly closings: readonly ClosingData[];
  readonly steps: readonly number[];
}

export function readNumbers(input: unknown, key: string): readonly number[] {
  const place = `an entry of "${key}"`;
  return Object.freeze(Array.from(asList(input, `"${key}"`), (entry) => asWholeNumber(entry, place)));
}

export function readLemma(input: unknown): LemmaData {
  const isJoint = "of" in asObject(input, "a lemma");
  const data = asObject(input, "a lemma", [isJoint ? "of" : "cell", "fee", "prices"]);
  const about = isJoint ? { of: readNumbers(data.of, "of") } : { cell: asWholeNumber(data.cell, '"cell"') };
  const fee = asWholeNumber(data.fee, '"fee"');
  return Object.freeze({ ...about, fee, prices: readNumbers(data.prices, "prices") });
}

export function readClosing(input: unknown): ClosingData {
  const data = asObject(input, "a closing", ["lemma", "target"]);
  const lemma = asWholeNumber(data.lemma, '"lemma"');
  return Object.freeze({ lemma, target: asWholeNumber(data.target, '"target"') });
}

export function readCase(input: unknown): CaseData {
  const data = asObject(input, "a case", ["short", "tables", "lemmas", "closings", "steps"]);
  const readEach = <Piece>(name: string, read: (entry: unknown) => Piece): Piece[] =>
    Array.from(asList(data[`${name}s`], `"${name}s"`), (entry, index) =>
      at(`${name} ${index}`, () => read(entry)),
    );
  return {
    short: readNumbers(data.short, "short"),
    tables: readNumbers(data.tables, "tables"),
    lemmas: readEach("lemma", readLemma),
    closings: readEach("closing", readClosing),
    steps: readNumbers(data.steps, "steps"),
  };
}
