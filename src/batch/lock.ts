// Keeps two writers off one file or folder. The lock is a listening local socket, because the system
// releases that however its holder dies; a process id in a file may by then belong to someone else.
import { once } from "node:events";
import { realpath, rm, stat } from "node:fs/promises";
import { connect, createServer } from "node:net";
import { basename, dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../core/errors.js";
import { sha256 } from "../formats/digest.js";

/** A holder that was killed a moment ago gets a second to die. */
const TRIES = 10;
const PAUSE_MILLISECONDS = 100;
const ABSTRACT_NAME_BYTES = 108;

async function isHeld(address: string): Promise<boolean> {
  const socket = connect(address);
  return once(socket, "connect")
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** It depends on nothing that two writers of one file may differ in, such as TMPDIR or the way to the folder. */
async function addressFor(path: string): Promise<string> {
  const file = await realpath(path);
  const { dev, ino } = await stat(dirname(file), { bigint: true });
  const name = `dsp-${sha256(`${dev} ${ino} ${basename(file)}`).slice(0, 16)}.lock`;
  // An abstract socket needs no folder. Some releases of Node pad a shorter name, and others do not.
  if (process.platform === "linux") return `\0${name}`.padEnd(ABSTRACT_NAME_BYTES, "-");
  return process.platform === "win32" ? `\\\\.\\pipe\\${name}` : `/tmp/${name}`;
}

/** Locks a file or folder that exists, and returns the function that releases it. `writer` names a rival. */
export async function lock(path: string, writer: string): Promise<() => void> {
  const address = await addressFor(path);
  for (let tries = 0; tries < TRIES; tries++) {
    const server = createServer((socket) => socket.destroy()).unref();
    try {
      await once(server.listen(address), "listening");
      return () => void server.close();
    } catch (error) {
      // A machine that allows no sockets can still run a batch.
      if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") return () => undefined;
    }
    if (await isHeld(address)) await sleep(PAUSE_MILLISECONDS);
    else await rm(address, { force: true }).catch(() => undefined);
  }
  throw new InputError(`another ${writer} is writing to ${path}`);
}
