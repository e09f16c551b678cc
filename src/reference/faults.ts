/** A file has the wrong shape. */
export class Malformed extends Error {}

/** The certificate is well formed, but does not prove its claim. */
export class Rejected extends Error {}

/** The proof uses a rule that this checker leaves to another. */
export class Uncovered extends Error {}

/** Stands wherever the specification says that something must hold. */
export function must(condition: boolean, reason: string): asserts condition {
  if (!condition) throw new Rejected(reason);
}

export function wellFormed(condition: boolean, complaint: string): asserts condition {
  if (!condition) throw new Malformed(complaint);
}
