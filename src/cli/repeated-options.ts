import { isDeepStrictEqual } from "node:util";
import type { Command } from "commander";
import { quote } from "../core/errors.js";
import { notice } from "./output.js";

/**
 * Warns when an option's later value replaces an earlier one. A repeatable option needs no mark: it is the
 * one whose value differs from what its last occurrence would give alone.
 */
export function warnOfRepeats(command: Command): void {
  for (const option of command.options.filter(({ required }) => required)) {
    const initial: unknown = structuredClone(option.defaultValue);
    let isRepeat = false;
    command.on(`option:${option.name()}`, (text: string) => {
      const alone = (): unknown => option.parseArg?.(text, structuredClone(initial)) ?? text;
      if (isRepeat && isDeepStrictEqual(command.getOptionValue(option.attributeName()), alone()))
        notice(
          `dsp: warning: --${option.name()} is given more than once; ${quote(text)} replaces the earlier value`,
        );
      isRepeat = true;
    });
  }
}
