import { InputError } from "./errors.js";

/** The largest inputs accepted. They lie far above real use, and exist so that a bad file fails fast. */
export const SIZE_LIMITS = {
  fileBytes: 256 * 2 ** 20,
  /** A proof takes two levels for each of up to 100 divisions into pieces. */
  nesting: 256,
  /** Of all the lists and objects in a JSON file, and how many of those there may be. */
  jsonEntries: 50_000_000,
  jsonContainers: 10_000_000,
  items: 1_000_000,
  bidders: 10_000,
  mediators: 10_000,
  /** Items times bidders, and items times mediators. */
  tableCells: 10_000_000,
  /** In one number of an instance: as it is written, and in each term of its fraction. */
  digits: 2_000,
  exponent: 1_000,
  /** In the common denominator of all weights, and so in the numbers of a certificate. */
  scaleDigits: 200_000,
  /** Of all weights together, once they are scaled to integers. */
  weightBytes: 512 * 2 ** 20,
  /** Lines or rows of a table to import. */
  tableRows: 5_000_000,
  /** Of one such line, and of one name in an instance file. */
  rowBytes: 16 * 2 ** 20,
  /** Of one part of an xlsx workbook, once it is unpacked. */
  unpackedBytes: 2 ** 30,
} as const;

export function requireAtMost(count: number, limit: number, what: string): void {
  if (count > limit) {
    const [shown, shownLimit] = [count, limit].map((number) => number.toLocaleString("en-US"));
    throw new InputError(`${shown} ${what}, but the limit is ${shownLimit}`);
  }
}
