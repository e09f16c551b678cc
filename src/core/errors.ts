/** The input or the options are at fault, and the message says where. The command exits with status 2. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** A step that could not start. Where it is optional, the work goes on without it. */
export class NoRoom extends InputError {}

export const NO_ROOM_FOR_THREAD =
  "there is no room for a thread in this process's address space; raise ulimit -v";

const OUT_OF_ROOM = /call stack|allocation failed|array length|maximum size|too big|Memory\.grow/i;

/** Whether the stack, a list, a big integer or WebAssembly's memory could not grow. */
export function isOutOfRoom(error: unknown): boolean {
  return error instanceof RangeError && OUT_OF_ROOM.test(error.message);
}

/** A user's text inside a message: quoted, on one line, and short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

/** Runs `read`, and puts `place` in front of any complaint about the input. */
export function at<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`${place}: ${error.message}`);
    throw error;
  }
}
