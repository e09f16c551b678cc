// Turns the paths that a user gives into the list of instance files.
import { readdir, realpath, stat } from "node:fs/promises";
import { join, resolve } from "node:path";
import { InputError } from "../core/errors.js";
import { MANIFEST_FILE, readManifest } from "./fixtures/manifest.js";
import { fileError, readBytes } from "../formats/files.js";

export interface Input {
  /** As the user gave it, or the folder as given and the name in it. */
  readonly file: string;
  /** Set where reading `file` again would not do: for a pipe, or a folder that cannot be listed. */
  readonly content?: Promise<Uint8Array>;
}

/** By absolute path, so that a file that is named twice counts once. */
export type Inputs = Map<string, Input>;

export function readInput({ file, content }: Input): Promise<Uint8Array> {
  return content ?? readBytes(file);
}

/** A path that cannot be read is an input too: it gets a line that says so. */
export async function findInputs(paths: readonly string[], out: string | undefined): Promise<Inputs> {
  const inputs: Inputs = new Map();
  const listed = new Set<string>();
  const add = (file: string, content?: Promise<Uint8Array>): void => {
    content?.catch(() => undefined);
    if (!inputs.has(resolve(file))) inputs.set(resolve(file), { file, content });
  };

  async function addFolder(folder: string): Promise<void> {
    // Links can lead in a circle.
    const real = await realpath(folder);
    if (listed.has(real)) return;
    listed.add(real);
    const entries = await readdir(folder, { withFileTypes: true });
    // A set of fixtures holds other JSON beside its instances.
    const manifest = entries.some(({ name }) => name === MANIFEST_FILE)
      ? await readManifest(folder).catch(() => undefined)
      : undefined;
    if (manifest) return manifest.fixtures.forEach(({ files }) => add(join(folder, files.instance)));
    for (const entry of entries.sort((one, other) => (one.name < other.name ? -1 : 1))) {
      if (entry.name.startsWith(".")) continue;
      const path = join(folder, entry.name);
      const kind = entry.isSymbolicLink() ? await stat(path).catch(() => undefined) : entry;
      if (kind?.isDirectory()) await tryFolder(path);
      else if (/\.json$/i.test(path) && (kind?.isFile() ?? true)) add(path);
    }
  }
  const tryFolder = (folder: string): Promise<void> =>
    addFolder(folder).catch((error) => add(folder, Promise.reject(fileError("list", folder, error))));

  for (const path of new Set(paths)) {
    const kind = path === "-" ? undefined : await stat(path).catch(() => undefined);
    if (kind?.isDirectory()) await tryFolder(path);
    else add(path, path === "-" || kind?.isFIFO() ? readBytes(path) : undefined);
  }
  if (out !== undefined) inputs.delete(resolve(out));
  if (inputs.size === 0) throw new InputError(`there is no instance (*.json) in ${paths.join(", ")}`);
  return inputs;
}
