// The revenue and the proved bound as they close in.
import type { Standing } from "../worker/standing.js";
import { byId } from "./dom.js";

/** The chart's own units, as in its viewBox. */
const [WIDTH, HEIGHT] = [100, 100];
const FIGURES = ["revenue", "bound", "gap", "unit"] as const;

export class ProgressView {
  /** Only those that differ from the one before. */
  private readonly history: Standing[] = [];

  constructor() {
    for (const id of FIGURES) byId(id).textContent = id === "unit" ? "" : "…";
    for (const id of ["revenue-line", "bound-line"]) byId(id).removeAttribute("d");
  }

  show(standing: Standing): void {
    const { revenue, upperBound, shown, isProved } = standing;
    const last = this.history.at(-1);
    if (last?.revenue !== revenue || last.upperBound !== upperBound) this.history.push(standing);
    for (const id of FIGURES) byId(id).textContent = shown[id];
    if (this.history.length > 1 || !isProved) this.draw(standing.seconds || 1);
  }

  private draw(seconds: number): void {
    const [{ revenue: low, upperBound: high }] = this.history;
    const heightOf = (figure: number): number =>
      high > low ? (HEIGHT * (high - figure)) / (high - low) : HEIGHT / 2;
    const trace = (figure: "revenue" | "upperBound"): string => {
      const steps = this.history.map(
        (point) => `H${(WIDTH * point.seconds) / seconds}V${heightOf(point[figure])}`,
      );
      return `M0 ${heightOf(this.history[0][figure])}${steps.join("")}H${WIDTH}`;
    };
    byId("revenue-line").setAttribute("d", trace("revenue"));
    byId("bound-line").setAttribute("d", trace("upperBound"));
  }
}
