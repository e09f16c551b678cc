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
    for (const hoard = []; ;) hoard.push(new Array(1000).fill(hoard.length));
  },
  spin() {
    for (;;);
  },
});
