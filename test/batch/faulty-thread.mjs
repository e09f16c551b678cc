// A pool's thread that fails in each way on request.
import { threadId } from "node:worker_threads";
import { InputError } from "../../dist/core/errors.js";
import { serve } from "../../dist/batch/pool/serve.js";

serve({
  identify: () => threadId,
  refuse() {
    throw new InputError("not this one");
  },
  throw() {
    throw new RangeError("a bug");
  },
  exit: () => process.exit(7),
  exhaust() {
    // Node 26 is slow to end a thread whose loop calls only built-in functions.
    for (const hoard = []; ;) hoard.push(Array.from({ length: 1000 }, (_, index) => index));
  },
  spin() {
    for (;;);
  },
});
