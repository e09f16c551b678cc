export const range = (length: number): number[] => Array.from({ length }, (_, index) => index);
export const sum = (terms: number[]): number => terms.reduce((total, term) => total + term, 0);
export const bigSum = (terms: bigint[]): bigint => terms.reduce((total, term) => total + term, 0n);
export const largest = <T>(values: T[]): T => values.reduce((a, b) => (b > a ? b : a));
export const least = <T>(values: T[]): T => values.reduce((a, b) => (b < a ? b : a));

/** Equal bids count separately. It takes two bids or more. */
export function secondLargest<T>(bids: T[]): T {
  const top = bids.indexOf(largest(bids));
  return largest(bids.filter((_, bidder) => bidder !== top));
}

/** The elements grouped by their labels. The parts are in the order of their first elements. */
export function splitBy(elements: number[], labelOf: (element: number) => unknown): number[][] {
  const parts = new Map<unknown, number[]>();
  for (const element of elements) {
    const label = labelOf(element);
    const part = parts.get(label);
    if (part) part.push(element);
    else parts.set(label, [element]);
  }
  return [...parts.values()];
}

/** The joint partition of 0, …, count − 1, under partitions that are given as a label for each element. */
export function jointParts(count: number, partitions: number[][]): number[][] {
  return splitBy(range(count), (element) => partitions.map((labels) => labels[element]).join());
}

/** For each of 0, 1, 2, …, the number of the part that holds it. */
export function labelsOf(parts: number[][]): number[] {
  const labels = new Array<number>(sum(parts.map((part) => part.length)));
  parts.forEach((part, label) => part.forEach((element) => (labels[element] = label)));
  return labels;
}
