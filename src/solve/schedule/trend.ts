import { TUNING } from "./tuning.js";

/** How a figure falls as work is done. */
export class Trend {
  private readonly points: { readonly work: number; readonly value: bigint }[] = [];

  note(work: number, value: bigint): void {
    const last = this.points.at(-1);
    if (!last || value < last.value) this.points.push({ work, value });
  }

  /**
   * How far the figure has lately fallen each time that the work doubled, as a part of `whole`. In branch and
   * bound, that is nearly constant. Undefined while it is too early to tell.
   */
  fallPerDoubling(work: number, whole: bigint): number | undefined {
    const { points } = this;
    if (points.length === 0 || work < Math.max(TUNING.leastTrendWork, 2 * points[0].work)) return undefined;
    // The last leap always counts, or a method would seem to be at rest just before its next.
    const index = points.findLastIndex(
      (point, at) => at < points.length - 1 && TUNING.trendSpan * point.work <= work,
    );
    const earlier = points[Math.max(0, index)];
    return ratio(earlier.value - points[points.length - 1].value, whole) / Math.log2(work / earlier.work);
  }
}

const RATIO_STEPS = 2 ** 40;
const LARGEST_RATIO = 1e100;

/** Of two integers of any size. It stays finite, so that ratios can be subtracted and divided. */
export function ratio(part: bigint, whole: bigint): number {
  return Math.min(LARGEST_RATIO, Number((part * BigInt(RATIO_STEPS)) / whole) / RATIO_STEPS);
}
