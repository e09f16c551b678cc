import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const projectPath = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const DSP = projectPath("dist/bundle/dsp.js");
export const VISITORS = projectPath("instances/examples/visitors.json");

/** Runs the built command. `json` parses its standard output. */
export function dsp(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [DSP, ...args], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    ...options,
  });
  if (stderr?.includes("DSP_REJECTED_PROOF")) throw new Error(stderr);
  return { status, stdout, stderr, json: () => JSON.parse(stdout) };
}

/** A folder that lasts for the running test. `write` puts text, bytes or JSON there and returns the path. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "dsp-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    const raw = typeof content === "string" || content instanceof Uint8Array;
    writeFileSync(path(name), raw ? content : JSON.stringify(content));
    return path(name);
  };
  return { folder, path, write };
}

/** An environment in which `dsp` is on the path, as after `npm link`. Its launcher goes into the scratch folder. */
export function userEnvironment({ path }) {
  mkdirSync(path(".bin"));
  writeFileSync(path(".bin/dsp"), `#!/bin/sh\nexec "${process.execPath}" "${DSP}" "$@"\n`, { mode: 0o755 });
  return { ...process.env, PATH: path(".bin") + delimiter + process.env.PATH };
}

/** The path of an outside program, for `test.skipIf(!path)`. In CI a missing one is a failure, not a skip. */
export function outsideProgram(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found && process.env.CI) throw new Error(`${names[0]} must be installed in CI`);
  return found;
}
