import { spawnSync } from "node:child_process";
import { delimiter, join } from "node:path";

/**
 * The first python3 on the path that has the module, for `test.skipIf(!path)`. A version manager's interpreter
 * often comes first, and does not see the system's packages. In CI a missing module is a failure, not a skip.
 */
export function pythonWith(module) {
  const probe = `import importlib.util, sys; sys.exit(not importlib.util.find_spec("${module}"))`;
  const found = (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, "python3"))
    .find((python) => spawnSync(python, ["-c", probe]).status === 0);
  if (!found && process.env.CI) throw new Error(`${module} must be installed for Python in CI`);
  return found;
}
