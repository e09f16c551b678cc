// A checkpoint's folder, locked for one run. Its first file says what the folder is about.
import { mkdir, readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { lock } from "../batch/lock.js";
import { encode } from "../batch/pieces/encoding.js";
import { asObject } from "../core/document.js";
import { InputError, quote } from "../core/errors.js";
import type { Instance } from "../core/instance.js";
import { sha256 } from "../formats/digest.js";
import { fileError, writeAtomically } from "../formats/files.js";
import { readDocument } from "../formats/instance-file.js";

const FORMAT = "dsp-checkpoint/1";
const HEAD = "checkpoint.json";
/** What `writeAtomically` leaves if it is killed. */
const LEFTOVER = /^\.dsp-[-0-9a-f]+\.tmp$/;

/** All that decides which profiles count. */
export interface Question {
  readonly instance: Instance;
  readonly limits: object;
  readonly conditions: object;
}

function headOf({ instance, limits, conditions }: Question): Record<string, unknown> {
  const { items, prior, values, mediators } = instance.toJSON();
  return {
    format: FORMAT,
    instance: sha256(encode({ items, prior, values, mediators })),
    limits,
    conditions,
  };
}

/** Creates the folder, or makes sure that it is about this question. Returns the function that unlocks it. */
export async function openCheckpoint(folder: string, question: Question): Promise<() => Promise<void>> {
  const refuse = (error: NodeJS.ErrnoException): never => {
    throw error.code === "EEXIST"
      ? new InputError(`the checkpoint ${folder} is not a folder`)
      : fileError("use", folder, error);
  };
  await mkdir(folder, { recursive: true }).catch(refuse);
  const release = await lock(folder, "run");
  try {
    const names = await readdir(folder).catch(refuse);
    const head = headOf(question);
    if (names.includes(HEAD)) await requireHead(folder, head);
    else if (names.every((name) => name.startsWith(".") || name === "lost+found"))
      await writeAtomically(join(folder, HEAD), `${JSON.stringify(head, undefined, 2)}\n`);
    else
      throw new InputError(
        `${folder} is not empty, and has no ${HEAD}: it is no checkpoint, or a damaged one`,
      );
    const leftovers = names.filter((name) => LEFTOVER.test(name));
    return async () => {
      await Promise.allSettled(leftovers.map((name) => rm(join(folder, name))));
      release();
    };
  } catch (error) {
    release();
    throw error;
  }
}

async function requireHead(folder: string, own: Record<string, unknown>): Promise<void> {
  const read = (document: unknown): Record<string, unknown> => asObject(document, "it");
  const stored = await readDocument(join(folder, HEAD), read).catch((error: Error) => {
    throw error instanceof InputError ? new InputError(`the checkpoint is damaged: ${error.message}`) : error;
  });
  const refuse = (why: string): never => {
    throw new InputError(`the checkpoint ${folder} ${why}: name another folder`);
  };
  if (stored.format !== FORMAT)
    refuse(`has the format ${quote(String(stored.format))}, and this release reads "${FORMAT}"`);
  if (stored.instance !== own.instance) refuse("belongs to another instance");
  for (const key of ["limits", "conditions"]) {
    if (encode(stored[key]) !== encode(own[key]))
      refuse(
        `was made under other ${key}, namely ${String(JSON.stringify(stored[key])).replace(/^\{\}$/, "none")}`,
      );
  }
}
