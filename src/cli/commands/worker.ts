import type { Command } from "commander";
import { type WorkerOptions, runWorker } from "../../batch/redis/worker.js";
import { interruptible } from "../interrupt.js";
import { jsonOption, wholeNumber } from "../options.js";
import { notice, printResult, showName } from "../output.js";
import { jobsOption, memoryLimitOption } from "../pool-options.js";

export function define(command: Command): void {
  command
    .description("solve the jobs of dsp batch --redis and dsp solve --redis, until Ctrl-C")
    .requiredOption("--redis <url>", "the Redis server, as redis://HOST:PORT")
    .addOption(jobsOption())
    .addOption(memoryLimitOption())
    .option(
      "--lease <seconds>",
      "how long this worker may be silent before its jobs go to others (default: 10)",
      wholeNumber(1),
    )
    .addOption(jsonOption())
    .action(async (options: WorkerOptions & { json?: boolean }) => {
      const onNotice = (message: string): void => notice(showName(message));
      const summary = await interruptible((signal) => runWorker({ ...options, signal, onNotice }));
      printResult(options, summary, () => [`Jobs solved: ${summary.solved}, failed: ${summary.failed}.`]);
    });
}
