// Common words for totals. They spare a row some of the proof that any other word needs.
import { type Cell, textOf } from "../sheet.js";

const WORD =
  "(?:(?:grand|overall|report|sub|sous)[ -]?)?(?:totals?|totale|totaal|totalt|totaux|totales)(?: g[eé]n[eé]rale?| geral)?" +
  "|(?:gesamt|zwischen)?(?:summe|ergebnis)|(?:ins)?gesamt|sum|итого|всего|合计|总计|合計|総計|합계" +
  "|toplam|genel toplam|razem|łącznie|celkem|összesen|yhteensä|i alt|totalsumma|eindtotaal|totale complessivo|общий итог|усього|σύνολο|總計|总和|총합계";
const ALONE = new RegExp(`^(?:${WORD})\\s*(?:$|:|\\(|\\s[-–—]\\s)`, "iu");
const BESIDE_A_NAME = [`^(.+)\\s(?:${WORD})$`, `^(?:${WORD})(?::|\\s+(?:for|of|[-–—]))?\\s+(.+)$`].map(
  (pattern) => new RegExp(pattern, "iu"),
);
const SUMMARY = /^\(?(?:all|overall|average|mean)\)?$/i;
const LONGEST_LABEL = 200;

/** "Total", "Grand total" or "Total: Account", but not "Total Wine". */
export function isTotalsWord(cell: Cell | undefined): boolean {
  // Most cells are numbers, which the first character rules out cheaply.
  return (
    typeof cell === "string" &&
    !(cell >= "0" && cell < ":") &&
    cell.length <= LONGEST_LABEL &&
    ALONE.test(textOf(cell))
  );
}

/** A word that names a total in some reports and a real value in others, such as "All". */
export function isSummaryWord(name: string): boolean {
  return SUMMARY.test(name);
}

/** The "Acme" of "Acme Total" or "Total for Acme", and also the "Wine" of "Total Wine". */
export function namesBesideTotal(name: string): string[] {
  return name.length > LONGEST_LABEL ? [] : BESIDE_A_NAME.flatMap((pattern) => pattern.exec(name)?.[1] ?? []);
}

/** The words that a label begins or ends with, longest first. One may be the name that it is the total of. */
export function partsOf(label: string): string[] {
  const cuts = label.length > LONGEST_LABEL ? [] : [...label.matchAll(/[\s:：]/g)];
  const parts = cuts.flatMap(({ index }) => [label.slice(0, index), label.slice(index + 1)]);
  return parts.filter((part) => part !== "").sort((a, b) => b.length - a.length);
}
