import type { Command } from "commander";
import { evaluate } from "../../core/evaluate.js";
import { readInstance } from "../../formats/instance-file.js";
import { INSTANCE_ARGUMENT, jsonOption } from "../options.js";
import { printResult, showName, showNumber, showSet, showTable } from "../output.js";
import { PROFILE_FILES, readProfileOption } from "../profiles.js";

export function define(command: Command): void {
  command
    .description("compute the exact revenue of a profile")
    .argument(...INSTANCE_ARGUMENT)
    .option("--profile <profile>", `silent, full, or ${PROFILE_FILES}`, "full")
    .addOption(jsonOption())
    .action(async (file: string, options: { profile: string; json?: boolean }) => {
      const instance = await readInstance(file);
      const result = evaluate(instance, await readProfileOption(instance, options.profile));
      printResult(options, result, () => [
        `Revenue: ${showNumber(result.revenue)}`,
        "",
        ...showTable([
          ["earns", "winner", "part"],
          ...result.parts.map((part) => [
            showNumber(part.revenue),
            showName(part.winner ?? "-"),
            showSet(part.items),
          ]),
        ]),
      ]);
    });
}
