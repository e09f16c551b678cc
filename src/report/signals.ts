// What each mediator knows, and which of its blocks it should merge into one signal.
import type { Instance } from "../core/instance.js";
import { type Labels, countParts, listParts, refine, samePartition } from "../core/partition.js";
import { type Profile, speaks } from "../core/profile.js";
import { secondPrice, sumBids } from "../core/revenue.js";
import { chancesOf, likeliestFirst, signalNumbers } from "../core/traffic.js";
import { scaledWeights } from "../core/weights.js";
import { attributeValues } from "../formats/attributes.js";
import { type Fraction, counted, plainPercent } from "./figures.js";
import type { Scope } from "../studies/tradeoff/scope.js";
import type { Findings } from "./findings.js";
import { type Content, type Markup, markup, name, separated } from "./markup.js";

const MOST_MEDIATORS = 200;
/** Item names listed for all mediators together. */
const MOST_NAMES = 60_000;
const MOST_SPEAKERS_QUOTED = 4;
const MOST_VALUES_QUOTED = 3;
const OPEN_SIGNALS = 12;
const OPEN_BLOCKS = 12;
const OPEN_ITEMS = 4;

/** A function that says what bidders are told of an item, when that fits on a line. */
export function whatBiddersHear({ instance, profile }: Findings): (item: number) => Content {
  const speakers = [...profile.keys()].filter((mediator) => speaks(profile[mediator]));
  if (speakers.length === 0 || speakers.length > MOST_SPEAKERS_QUOTED) return () => false;
  const quotes = speakers.map((mediator) => {
    const { name: speaker, blocks } = instance.mediators[mediator];
    const values = attributeValues(instance, blocks);
    const numbers = signalNumbers(instance, profile[mediator]);
    return listParts(profile[mediator]).map((items, signal) => {
      const meant = [...new Set(items.map((item) => blocks[item]))];
      const spelt = values && meant.length <= MOST_VALUES_QUOTED;
      const said = spelt
        ? separated(
            meant.map((block) => name(values[block])),
            " or ",
          )
        : `signal ${numbers[signal]}`;
      return markup`${name(speaker)}: ${said}`;
    });
  });
  return (item) =>
    separated(
      speakers.map((mediator, index) => quotes[index][profile[mediator][item]]),
      " · ",
    );
}

/** The mediators that the page shows, speakers first. */
export function mediatorsShown(profile: Profile): number[] {
  const speaking = profile.map(speaks);
  return [...profile.keys()]
    .sort((first, second) => Number(speaking[second]) - Number(speaking[first]))
    .slice(0, MOST_MEDIATORS);
}

export function mediatorsLeftOut(count: number): Content {
  return count > 0 && markup`<p class="note">Not shown: ${counted(count, "more mediator")}.</p>`;
}

/** Lists that fold away their long tails, and share one allowance of entries, so that the page stays small. */
class FoldingLists {
  constructor(private allowance: number) {}

  fold<Entry>(
    entries: readonly Entry[],
    open: number,
    noun: string,
    show: (entry: Entry) => Content,
  ): Content {
    const shown: Content[] = [];
    for (const entry of entries) {
      if (this.allowance-- <= 0 && shown.length > 0) break;
      shown.push(show(entry));
    }
    const lost = entries.length - shown.length;
    const ending = lost > 0 && markup`<small>and ${counted(lost, `more ${noun}`)}, not shown</small>`;
    if (shown.length <= open + 2) return [shown, ending];
    const more = counted(entries.length - open, `more ${noun}`);
    return markup`${shown.slice(0, open)}<details><summary>${more}</summary>${shown.slice(open)}${ending}</details>`;
  }
}

/** An item of each part of the joint partition, with what the part earns in units of weight. */
type Earnings = readonly (readonly [item: number, units: bigint])[];

function earningsOf(instance: Instance, profile: Profile): Earnings {
  const { weights } = scaledWeights(instance);
  return listParts(refine(weights.length, profile)).map((items) => [
    items[0],
    secondPrice(sumBids(weights, items)),
  ]);
}

/** Each signal's share of the revenue, or none if there is no revenue. */
function revenueShares(report: Labels, earnings: Earnings): Fraction[] {
  const units = new Array<bigint>(countParts(report)).fill(0n);
  for (const [item, earned] of earnings) units[report[item]] += earned;
  const total = units.reduce((sum, earned) => sum + earned);
  return total === 0n ? [] : units.map((earned) => ({ numerator: earned, denominator: total }));
}

function card(
  scope: Scope,
  mediator: number,
  report: Labels,
  earnings: Earnings,
  lists: FoldingLists,
): Markup {
  const { instance } = scope;
  const { name: speaker, blocks, order } = instance.mediators[mediator];
  const itemsOfBlock = listParts(blocks);
  const traffic = chancesOf(instance, report);
  const shares = revenueShares(report, earnings);
  const signals = traffic.map((): number[] => []);
  const inRanges = scope.conditions.ranges?.includes(speaker);
  for (const block of inRanges ? (order ?? itemsOfBlock.keys()) : likeliestFirst(chancesOf(instance, blocks)))
    signals[report[itemsOfBlock[block][0]]].push(block);
  const values = attributeValues(instance, blocks);
  const showItem = (item: number): Content =>
    markup`<span class="entry">${name(instance.items[item])}</span> `;
  const showBlock = (block: number): Content =>
    markup`<div class="block">${values ? name(values[block]) : lists.fold(itemsOfBlock[block], OPEN_ITEMS, "item", showItem)}</div> `;
  const showSignal = ([rank, signal]: [number, number]): Content => {
    const earns = shares.length > 0 && `, ${plainPercent(shares[signal])} of revenue`;
    const label =
      signals.length === 1
        ? "No signal"
        : markup`<b>Signal ${rank + 1}</b> ${plainPercent(traffic[signal])} of traffic${earns}`;
    return markup`<div class="signal"><small>${label}</small><div>${lists.fold(signals[signal], OPEN_BLOCKS, "case", showBlock)}</div></div>`;
  };

  const known = counted(itemsOfBlock.length, "case");
  const [advice, detail] = scope.isPublic(mediator)
    ? ["Public", `bidders know its ${known} anyway`]
    : signals.length === 1
      ? ["Stay silent", `knows ${known}`]
      : signals.length === itemsOfBlock.length
        ? ["Tell all", `knows ${known}`]
        : ["Merge", `${known} into ${signals.length} ${inRanges ? "ranges" : "signals"}`];
  return markup`
<article class="${signals.length === 1 ? "silent" : "speaking"}">
<h3>${name(speaker)}</h3>
<p><strong>${advice}</strong> · ${detail}</p>
${lists.fold([...likeliestFirst(traffic).entries()], OPEN_SIGNALS, "signal", showSignal)}
</article>`;
}

function cards(scope: Scope, profile: Profile): Markup {
  const shown = mediatorsShown(profile);
  const earnings = earningsOf(scope.instance, profile);
  return markup`<div class="cards">${shown.map((mediator) =>
    card(scope, mediator, profile[mediator], earnings, new FoldingLists(MOST_NAMES / shown.length)),
  )}</div>
${mediatorsLeftOut(profile.length - shown.length)}`;
}

export function signalsSection({ scope, profile, advice: { choice } }: Findings): Markup {
  const note =
    profile.length === 0
      ? "There is no mediator, so bidders learn nothing."
      : `Each small box is a case that the mediator can recognise, the commonest first${scope.conditions.ranges ? ", or in a range in their own order" : ""}. Cases in one frame share a signal, which hides their differences. Shares are rounded.`;
  const isBest = profile.every((report, mediator) => samePartition(report, choice.profile[mediator]));
  return markup`<section id="signals">
<h2>What each mediator knows, and should say</h2>
<p class="note">${note}</p>
${cards(scope, choice.profile)}
${!isBest && markup`<details class="best-signals"><summary>The best signals, which the rest of this page describes</summary>${cards(scope, profile)}</details>`}
</section>`;
}
