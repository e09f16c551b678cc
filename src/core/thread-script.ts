import { InputError } from "./errors.js";
import { packageFile } from "./package-file.js";
import { type Thread, type ThreadLimits, platform } from "./platform/index.js";
import type { ThreadCode } from "./platform/platform.js";

/** The built script of a thread or a process, for work that has no embedded copy. */
export function scriptFile(path: string): URL {
  if (platform.hasPackageFiles()) return packageFile(path);
  throw new InputError(
    "this function needs the files of dsp-exact: mark the package as external in the bundler",
  );
}

/** The code of a thread: a file of the package where that is at hand, and otherwise its embedded copy. */
export class ThreadScript<Request, Reply> {
  private copy: ThreadCode | undefined;

  /** `name` is listed in scripts/bundle.js. `embedded` spells its import out, for bundlers to follow. */
  constructor(
    private readonly name: string,
    private readonly embedded?: () => Promise<{ default: string }>,
    private readonly limits?: ThreadLimits,
  ) {}

  /** Comes before `start`, which can then be called from a busy loop. */
  async load(): Promise<this> {
    if (this.embedded && !platform.hasPackageFiles())
      this.copy ??= { source: (await this.embedded()).default };
    return this;
  }

  /** Throws NoRoom if the address space is full. */
  start(): Thread<Request, Reply> {
    return platform.startThread(
      this.copy ?? { file: scriptFile(`dist/bundle/${this.name}.js`) },
      this.limits,
    );
  }
}
