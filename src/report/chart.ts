// Revenue against the number of signals, as a drawing that needs no script.
import { Rational } from "../core/rational.js";
import { highest } from "../studies/tradeoff/candidate.js";
import { rounded } from "./figures.js";
import { type Content, type Markup, markup } from "./markup.js";

export interface Point {
  readonly label: string;
  readonly revenue: Rational;
  readonly upperBound?: Rational;
  readonly isAdvised: boolean;
}

const [WIDTH, HEIGHT] = [360, 190];
const [LEAST_LEFT, RIGHT, TOP, BOTTOM] = [48, 344, 18, 152];
/** Of a digit in the widest of the usual fonts. */
const DIGIT_WIDTH = 8;
const LABEL_DIGITS = [4, 5, 6, 7, 8];
const MOST_LABELS = 11;
const LABEL_HEIGHT = 14;

/** With as many digits as it takes to tell them apart. */
function labelsOf(ticks: readonly Rational[]): string[] {
  const choices = LABEL_DIGITS.map((digits) => ticks.map((tick) => rounded(tick, digits).text));
  return choices.find((labels) => new Set(labels).size === labels.length) ?? choices[0];
}

/** The axis spans the figures and not zero, since gains are a few per cent. `full` is drawn as a level. */
export function chart(caption: string, points: readonly Point[], full: Rational | undefined): Markup {
  const levels = full ? [full] : [];
  const revenues = [...levels, ...points.map(({ revenue }) => revenue)];
  const figures = [...revenues, ...points.flatMap(({ upperBound }) => upperBound ?? [])];
  const high = highest(figures, (figure) => figure);
  const low = highest(figures, (figure) => high.minus(figure));
  const heightOf = (figure: Rational): number =>
    Math.round(
      BOTTOM -
        (BOTTOM - TOP) * (high.equals(low) ? 0.5 : figure.minus(low).dividedBy(high.minus(low)).toNumber()),
    );
  const ticks: Rational[] = [];
  for (const figure of [highest(revenues, (revenue) => revenue), low, high, ...levels])
    if (ticks.every((tick) => Math.abs(heightOf(tick) - heightOf(figure)) >= LABEL_HEIGHT))
      ticks.push(figure);
  const labels = labelsOf(ticks);
  const left = Math.max(LEAST_LEFT, 5 + DIGIT_WIDTH * Math.max(...labels.map(({ length }) => length)));
  const across = (index: number): number =>
    Math.round(left + 12 + ((RIGHT - left - 12) * index) / (points.length - 1));
  const line = (kind: string, figureOf: (point: Point) => Rational): Markup =>
    markup`<polyline class="${kind}" points="${points.map((point, index) => `${across(index)},${heightOf(figureOf(point))} `)}"/>`;

  const stride = Math.ceil(points.length / MOST_LABELS);
  const mark = ({ label, revenue, isAdvised }: Point, index: number): Content => [
    markup`<circle${isAdvised && markup` class="advised"`} cx="${across(index)}" cy="${heightOf(revenue)}" r="${isAdvised ? 6 : 3}"/>`,
    (points.length - 1 - index) % stride === 0 &&
      markup`<text x="${across(index)}" y="${BOTTOM + 19}" text-anchor="middle">${label}</text>`,
  ];
  const isOpen = points.some(({ revenue, upperBound = revenue }) => !upperBound.equals(revenue));
  return markup`<figure><figcaption>${caption}</figcaption>
<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${caption}. The table below has the figures.">
${ticks.map(
  (tick, index) =>
    markup`<path class="grid" d="M${left} ${heightOf(tick)}H${WIDTH}"/><text x="${left - 5}" y="${heightOf(tick) + 4}" text-anchor="end">${labels[index]}</text>`,
)}
${full && markup`<path class="level" d="M${left} ${heightOf(full)}H${WIDTH}"/>`}
${isOpen && line("bound", ({ revenue, upperBound = revenue }) => upperBound)}${line("earned", ({ revenue }) => revenue)}
${points.map(mark)}
<text x="${(left + WIDTH) / 2}" y="${HEIGHT - 3}" text-anchor="middle">signals for each mediator, at most</text>
</svg></figure>`;
}
