// The values as a table: a row for each item, grouped by part, and a column for each bidder.
import type { Rational } from "../core/rational.js";
import { type Auction, type Auctions, findAuctions } from "./auctions.js";
import { amount, counted, percent, plainPercent, rounded } from "./figures.js";
import type { Findings } from "./findings.js";
import { type Content, type Markup, markup, name, separated } from "./markup.js";
import { Shades } from "./shades.js";
import { whatBiddersHear } from "./signals.js";

const MOST_PARTS = 500;
const MOST_BIDDERS = 120;
const MOST_ROWS = 2000;
const MOST_CELLS = 60_000;
/** How many digits fit beside the item names, on paper and on a phone. */
const PAGE_CHARACTERS = 115;
const PHONE_CHARACTERS = 25;
/** With more columns, the bidders' names are set upright. */
const LEVEL_HEADINGS = 8;
/** A longer name may be cut off in a heading, so the columns then get numbers and a key. */
const LONGEST_HEADING = 18;
const [NO_ROWS, TOO_FEW_ROWS] = ["·", "×"];

/** The bidders that win or set a price come first, those of the parts that earn most at the front. */
function byImportance(bidders: readonly number[], auctions: readonly Auction[]): number[] {
  const decisive = auctions.flatMap(({ winner, runnerUp }) => [winner, runnerUp]);
  return [...new Set([...decisive, ...bidders])].filter((bidder) => bidder !== undefined);
}

/** The largest number of rows for one part that keeps all parts together within `rows`. */
function rowsPerPart(auctions: readonly Auction[], rows: number): number {
  let cap = rows;
  while (cap > 1 && auctions.reduce((sum, { items }) => sum + Math.min(items.length, cap), 0) > rows) cap--;
  return cap;
}

class HeatMap {
  private readonly auctions: Auctions;
  private readonly bidders: readonly number[];
  private readonly rowCap: number;
  private readonly shades: Shades;
  private readonly cellWidth: number;
  private readonly heard: (item: number) => Content;

  constructor(private readonly findings: Findings) {
    const { instance, unit } = findings;
    this.auctions = findAuctions(findings.instance, findings.profile, MOST_PARTS);
    const { leading } = this.auctions;
    this.bidders = byImportance([...instance.values.keys()], leading).slice(0, MOST_BIDDERS);
    this.rowCap = rowsPerPart(leading, Math.min(MOST_ROWS, Math.floor(MOST_CELLS / this.bidders.length)));
    const items = leading.flatMap(({ items }) => items.slice(0, this.rowCap));
    const shown = this.bidders.flatMap((bidder) =>
      items.map((item) => unit.of(instance.values[bidder][item])),
    );
    const bids = this.bidders.flatMap((bidder) => leading.map(({ bids }) => unit.of(bids[bidder])));
    this.heard = whatBiddersHear(findings);
    this.shades = new Shades(shown);
    this.cellWidth =
      1 + [...shown, ...bids].reduce((most, value) => Math.max(most, this.cellText(value).length), 3);
  }

  section(): Markup {
    const { count, leading } = this.auctions;
    const leftOut = [
      count > leading.length && `the ${counted(count - leading.length, "part")} that earn least`,
      this.findings.instance.bidders.length > MOST_BIDDERS &&
        counted(this.findings.instance.bidders.length - MOST_BIDDERS, "more bidder"),
    ].filter(Boolean);
    return markup`<section id="parts">
<h2>Who wins what, and at what price</h2>
<p class="note">The best signals sort the items into ${counted(count, "part")}. Bidders learn the part but not the item, so each
bids its average value for the part. Cells show what an item is worth to a bidder, ${this.findings.unit.per}, rounded.${this.gapsKey()}</p>
<p class="legend">${this.shades.legend()} <span class="winner">winning bid</span> <span class="price">sets the price</span></p>
${this.panels().map((bidders, index, { length }) =>
  index === 0
    ? this.table(bidders)
    : markup`<details class="panel"><summary>More bidders, table ${index + 1} of ${length}</summary>${this.table(bidders)}</details>`,
)}
${leftOut.length > 0 && markup`<p class="note">Not shown: ${separated(leftOut, ", and ")}.</p>`}
</section>`;
  }

  private gapsKey(): Content {
    const { weights, minWeight } = this.findings.instance.source ?? {};
    const tooFew = minWeight && `, and ${TOO_FEW_ROWS} too few`;
    return (
      weights &&
      markup` A ${NO_ROWS} means that the bidder has no rows there${tooFew}. The model counts that as 0.`
    );
  }

  /** The mark for a 0 that stands for a lack of data, and not for a price. */
  private gapMark(bidder: number, items: readonly number[]): string | undefined {
    const { weights, minWeight } = this.findings.instance.source ?? {};
    const behind = weights && items.map((item) => weights[bidder][item]);
    if (behind?.every((weight) => weight.isZero())) return NO_ROWS;
    return minWeight && behind?.every((weight) => weight.compare(minWeight) < 0) ? TOO_FEW_ROWS : undefined;
  }

  /** Among many columns, a number below 1 gives up a digit to make room for its leading zero. */
  private cellText(value: Rational): string {
    const crowded = this.bidders.length > LEVEL_HEADINGS && value.numerator < value.denominator;
    return rounded(value, crowded ? 2 : 3).text;
  }

  /** Bidders are dealt into as few tables as fit the width of a page, and keep their own order in each. */
  private panels(): number[][] {
    const count = Math.ceil(this.bidders.length / Math.floor(PAGE_CHARACTERS / this.cellWidth));
    const size = Math.ceil(this.bidders.length / count);
    return Array.from({ length: count }, (_, panel) =>
      this.bidders.slice(panel * size, (panel + 1) * size).sort((first, second) => first - second),
    );
  }

  private table(bidders: readonly number[]): Markup {
    const names = bidders.map((bidder) => this.findings.instance.bidders[bidder]);
    const width = bidders.length * this.cellWidth;
    const kinds = [width > PHONE_CHARACTERS && " wide", bidders.length > LEVEL_HEADINGS && " dense"];
    const needsKey = names.some(({ length }) => length > LONGEST_HEADING);
    const headings = names.map((bidder, column) => [needsKey && `${column + 1}: `, name(bidder)]);
    return markup`${needsKey && markup`<p class="note">Bidders: ${separated(headings, " · ")}</p>`}
<div class="map${kinds}" tabindex="0" role="region" aria-label="Values by item and bidder"><table style="--columns:${bidders.length}">
<thead><tr><th scope="col">Item</th><th scope="col" class="chance">Chance</th>${headings.map(
      (heading) => markup`<th scope="col" class="bidder"><span>${heading}</span></th>`,
    )}</tr></thead>
${this.auctions.leading.map((auction, index) => this.part(auction, index + 1, bidders))}</table></div>`;
  }

  private part(auction: Auction, number: number, bidders: readonly number[]): Markup {
    const { items, chance, bids, winner, runnerUp, revenue } = auction;
    const { instance, unit } = this.findings;
    const row = (
      label: Content,
      covered: readonly number[],
      likelihood: Rational,
      valueOf: (bidder: number) => Rational,
      isBid: boolean,
    ): Markup => {
      const cells = bidders.map((bidder) => {
        const role = isBid && (bidder === winner ? " winner" : bidder === runnerUp && " price");
        const value = unit.of(valueOf(bidder));
        const text = (value.isZero() && this.gapMark(bidder, covered)) || this.cellText(value);
        return markup`<td class="${this.shades.of(value)}${role}">${text}</td>`;
      });
      return markup`<tr class="${isBid ? "bids" : "item"}"><th scope="row">${label}</th><td class="chance">${plainPercent(likelihood)}</td>${cells}</tr>\n`;
    };
    const alone = items.length === 1;
    const itemRows = items
      .slice(0, this.rowCap)
      .sort((first, second) => first - second)
      .map((item) =>
        row(
          name(instance.items[item]),
          [item],
          this.auctions.chanceOf(item),
          (bidder) => instance.values[bidder][item],
          alone,
        ),
      );
    const earned = !revenue.isZero() && markup`${percent(revenue, this.findings.revenue)} of the revenue`;
    const across = bidders.length + 2;
    const hidden = items.length - itemRows.length;
    return markup`<tbody>
<tr class="outcome"><th scope="rowgroup" colspan="${across}"><div><b>Part ${number}:</b> ${this.outcome(auction)}
<small>${separated([this.heard(items[0]), earned].filter(Boolean), " — ")}</small></div></th></tr>
${itemRows}${hidden > 0 && markup`<tr><td class="hidden" colspan="${across}">and ${counted(hidden, "more item")}, none of them likelier, not shown</td></tr>`}${
      !alone && !chance.isZero() && row("Bids for the part", items, chance, (bidder) => bids[bidder], true)
    }</tbody>`;
  }

  private outcome({ chance, bids, winner, runnerUp }: Auction): Content {
    if (chance.isZero()) return "never comes up.";
    if (winner === undefined) return "gets no bid.";
    const { instance } = this.findings;
    const wins = markup`<strong>${name(instance.bidders[winner])}</strong> wins`;
    if (runnerUp === undefined) return markup`${wins} and pays <strong>0</strong>, as nobody else bids.`;
    return markup`${wins} and pays <strong>${amount(this.findings.unit.of(bids[runnerUp]))}</strong>; the runner-up is ${name(instance.bidders[runnerUp])}.`;
  }
}

export function heatMap(findings: Findings): Markup {
  return new HeatMap(findings).section();
}
