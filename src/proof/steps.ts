import { asList } from "../core/document.js";
import { InputError } from "../core/errors.js";
import { ensure } from "../core/rejection.js";

/**
 * The integers that guide the checker through a long proof. They only ever choose among sound moves,
 * and 0 always means "prove nothing more here", so a list that is cut short proves a weaker bound.
 */
export interface Steps {
  /** The next move, or 0 when the list has ended. */
  move(): number;
  /** The next argument of a move, which must be there. */
  argument(): number;
  /** Whether the list is known to have ended, so that long preparations can be dropped. */
  ended(): boolean;
}

export function readSteps(input: unknown): Steps {
  const list = asList(input, '"steps"') as readonly number[];
  const fault = list.findIndex((step) => !Number.isSafeInteger(step));
  if (fault >= 0) throw new InputError(`step ${fault + 1} of the proof is not an integer below 2^53 in size`);
  let position = 0;
  return {
    move: () => (position < list.length ? list[position++] : 0),
    argument() {
      ensure(position < list.length, "the steps end in the middle of a move");
      return list[position++];
    },
    ended: () => position >= list.length,
  };
}

/** An argument that must lie in 0..count-1. */
export function readIndex(steps: Steps, count: number, what: string): number {
  const index = steps.argument();
  ensure(index >= 0 && index < count, `${index} is out of range for ${what}`);
  return index;
}
