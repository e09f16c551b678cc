/** The certificate is well formed but does not prove what it claims. */
export class Rejection extends Error {
  override readonly name = "Rejection";
}

export function ensure(holds: boolean, reason: string): asserts holds {
  if (!holds) throw new Rejection(reason);
}
