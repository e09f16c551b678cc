// Runs a check in a process of its own, and ends that process however the check ends.
import { fork } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import type { Deadline } from "../core/deadline.js";
import { InputError } from "../core/errors.js";
import { scriptFile } from "../core/thread-script.js";
import type { Verdict } from "../proof/certificate.js";
import type { Job, NoVerdict, Reply } from "./job.js";

const POLL_MILLISECONDS = 10;
const LARGEST_HEAP_MEGABYTES = 2 ** 20;
const LAST_WORDS = 8000;

export async function runApart(
  job: Job,
  memoryLimit: number,
  deadline: Deadline,
): Promise<Verdict | NoVerdict> {
  if (deadline.hasPassed()) return stopped(deadline);
  const child = fork(fileURLToPath(scriptFile("dist/bundle/verify-process.js")), {
    // This outranks NODE_OPTIONS, and has garbage collected before it counts against the limit.
    execArgv: [`--max-old-space-size=${Math.min(memoryLimit, LARGEST_HEAP_MEGABYTES)}`],
    serialization: "advanced",
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });
  let reply: Reply | undefined;
  let said = "";
  child.stderr?.on("data", (text) => (said = `${said}${text}`.slice(-LAST_WORDS)));
  child.on("message", (message: Reply) => {
    reply = message;
    child.kill("SIGKILL");
  });
  // If it dies before it has read the job, its end says why.
  if (child.connected) child.send({ job, memoryLimit }, () => undefined);
  const watch = setInterval(() => deadline.hasPassed() && child.kill("SIGKILL"), POLL_MILLISECONDS);
  const [status, signal] = await once(child, "close").finally(() => clearInterval(watch));

  if (reply && "verdict" in reply) return reply.verdict;
  if (reply && "complaint" in reply) throw new InputError(reply.complaint);
  if (reply) throw new Error(`the check crashed: ${reply.crash}`);
  if (deadline.hasPassed()) return stopped(deadline);
  // It kills itself at the limit, as the system does when memory runs out. Windows reports that as status 1.
  const killed = signal === "SIGKILL" || (process.platform === "win32" && status === 1 && said === "");
  if (killed || /out of memory/i.test(said)) return { stoppedBy: "memory" };
  if (signal === "SIGINT" || signal === "SIGTERM") return { stoppedBy: "signal" };
  throw new Error(`the check ended with ${signal ?? `status ${status}`}: ${said}`);
}

function stopped(deadline: Deadline): NoVerdict {
  return { stoppedBy: deadline.remaining().signal?.aborted ? "signal" : "time" };
}
