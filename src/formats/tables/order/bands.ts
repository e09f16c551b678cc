// Numbers and bands, such as "7", "18-24", "65+", "Under 18" and "$10k to $25k", by where they lie.
import { readNumeral } from "../numerals.js";
import type { DecimalMark } from "../options.js";

const BELOW = String.raw`[<≤]=?|under|below|less than|fewer than|up to|unter|bis|moins de|menos de`;
const ABOVE = String.raw`[>≥]=?|over|above|more than|at least|from|über|ab|plus de|más de|top|lower|bottom`;
const OPENING = new RegExp(
  String.raw`^(?:(${BELOW})|(${ABOVE}))?[\s[(]*(?:[a-z]{0,2}\p{Sc}\s*)?(?=[-−+]?\p{Sc}?\.?\d|-inf)`,
  "iu",
);
/** A minus sign that follows a number or a word is the dash of a band. */
const NUMBER =
  /(?<![\d%]\s*|\p{L})([-−])\p{Sc}?(?=\.?\d|inf)|(\.?\d+(?:[.,'’]\d+| \d{3}\b)*(?:e[+-]\d+)?|\binf\b)\s*(k|m|bn)?(?![\p{L}\d])|(\d+(?:[.,]\d+)*)/giu;
const DOWNWARDS = /\d\D*\b(?:or|and|&) (?:less|under|below|younger|fewer|lower)\b|以下|未満|이하|미만/i;
const UPWARDS = /\d\D*(?:\+|\b(?:or|and|&) (?:more|over|above|older|up|higher)\b)|以上|이상/i;
const SCALES: Readonly<Record<string, number>> = { k: 1e3, m: 1e6, bn: 1e9 };
const LONGEST_BAND = 60;

/** The numbers to sort a band by, as estimates: its lower end, and then its upper. Undefined if it is none. */
export function readBand(text: string, mark: DecimalMark): number[] | undefined {
  const opening = text.length <= LONGEST_BAND && OPENING.exec(text);
  if (!opening) return undefined;
  const ends: number[] = [];
  let sign = 1;
  for (const [, minus, scaled, scale = "", plain] of text.matchAll(NUMBER)) {
    if (!minus) ends.push(sign * valueOf(scaled ?? plain, mark) * (SCALES[scale.toLowerCase()] ?? 1));
    sign = minus ? -1 : 1;
  }
  if (ends.length === 0 || ends.some(Number.isNaN)) return undefined;
  // In "10-25k", the unit is that of both ends.
  const shared = SCALES[/^[^a-z]*\d(k|m|bn)\b\W*$/i.exec(text)?.[1].toLowerCase() ?? ""];
  if (shared && ends.length === 2 && ends[0] * shared < ends[1]) ends[0] *= shared;
  if (opening[1] || DOWNWARDS.test(text)) return [-Infinity, ...ends];
  const isOpen = (opening[2] && !/top/i.test(opening[2]) && ends.length === 1) || UPWARDS.test(text);
  return [ends[0], isOpen ? Infinity : (ends[1] ?? ends[0]), ...ends.slice(2)];
}

function valueOf(text: string, mark: DecimalMark): number {
  if (/^inf/i.test(text)) return Infinity;
  if (/e/i.test(text)) return Number(text.replace(",", "."));
  const numeral = readNumeral(text);
  if (!numeral) return NaN;
  return Number(`${numeral.digits}e${numeral.exponent - (numeral.doubtful === mark ? 3 : 0)}`);
}
