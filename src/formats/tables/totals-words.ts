// The words with which reports label their totals. They raise a suspicion; totals.ts decides.
import { type Cell, textOf } from "./sheet.js";

const WORD =
  "(?:(?:grand|overall|report|sub|sous)[ -]?)?(?:totals?|totale|totaal|totalt|totaux|totales)(?: g[eé]n[eé]rale?| geral)?" +
  "|(?:gesamt|zwischen)?(?:summe|ergebnis)|(?:ins)?gesamt|sum|итого|всего|合计|总计|合計|総計|합계";
const ALONE = new RegExp(`^(?:${WORD})\\s*(?:$|:|\\(|\\s[-–—]\\s)`, "iu");
const BESIDE_A_NAME = [`^(.+)\\s(?:${WORD})$`, `^(?:${WORD})(?::|\\s+(?:for|of|[-–—]))?\\s+(.+)$`].map(
  (pattern) => new RegExp(pattern, "iu"),
);
const SUMMARY = /^\(?(?:all|overall|average|mean)\)?$/i;
const LONGEST_LABEL = 200;

/** "Total", "Grand total" or "Total: Account", but not "Total Wine". */
export function isTotalsWord(cell: Cell | undefined): boolean {
  return typeof cell === "string" && cell.length <= LONGEST_LABEL && ALONE.test(textOf(cell));
}

/** A word that names a total in some reports and a real value in others, such as "All". */
export function isSummaryWord(name: string): boolean {
  return SUMMARY.test(name);
}

/** The "Acme" of "Acme Total" or "Total for Acme", and also the "Wine" of "Total Wine". */
export function namesBesideTotal(name: string): string[] {
  return name.length > LONGEST_LABEL ? [] : BESIDE_A_NAME.flatMap((pattern) => pattern.exec(name)?.[1] ?? []);
}
