// The entry point of the page's workers.
import { InputError } from "../../core/errors.js";
import { platform } from "../../core/platform/index.js";
import { type Control, JOBS } from "./jobs.js";
import type { Standing } from "./standing.js";

export type Jobs = typeof JOBS;
export type Request = { readonly name: keyof Jobs; readonly input: unknown } | "stop";
export type Reply =
  { readonly standing: Standing } | { readonly output: unknown } | { readonly refusal: string };

const stop = new AbortController();
const reply = (message: Reply): void => platform.parent.post(message);
const control: Control = { signal: stop.signal, onStanding: (standing) => reply({ standing }) };

platform.parent.listen(async (request: Request) => {
  if (request === "stop") return stop.abort();
  try {
    reply({ output: await JOBS[request.name](request.input as never, control) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reply({ refusal: error.message });
  }
});
