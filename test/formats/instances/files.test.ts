import { chmodSync, closeSync, lstatSync, openSync, readFileSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { CHUNK_BYTES, readBytes, writeAtomically } from "../../../src/formats/files.js";
import { dsp, projectPath, scratch } from "../../support/cli.js";

const text = (path) => readFileSync(path, "utf8");
const isWindows = process.platform === "win32";

test("a file keeps its content until the new one is complete, and for good if that fails", async () => {
  const { folder, write } = scratch();
  const path = write("out", "old");
  function* pieces(fails) {
    yield "new";
    expect(text(path)).toBe("old");
    if (fails) throw new Error("no more");
    yield " text";
  }
  await expect(writeAtomically(path, pieces(true))).rejects.toThrow("no more");
  expect([text(path), readdirSync(folder)]).toEqual(["old", ["out"]]);
  await writeAtomically(path, pieces(false));
  expect([text(path), readdirSync(folder)]).toEqual(["new text", ["out"]]);
});

test.skipIf(isWindows)("writing keeps a file's mode and follows links, also to a new file", async () => {
  const { path, write } = scratch();
  chmodSync(write("shared", "old"), 0o666);
  for (const target of ["shared", "absent"]) {
    symlinkSync(target, path(`to-${target}`));
    await writeAtomically(path(`to-${target}`), "new");
    expect([text(path(target)), lstatSync(path(`to-${target}`)).isSymbolicLink()]).toEqual(["new", true]);
  }
  expect(statSync(path("shared")).mode & 0o777).toBe(0o666);
});

test.skipIf(isWindows)("--out /dev/stdout adds to the file that the shell has opened", () => {
  const log = scratch().write("log", "earlier\n");
  const output = openSync(log, "a");
  const columns = ["--bidder", "Advertiser", "--attributes", "Age", "--value", "CPM"];
  dsp(["import", projectPath("instances/examples/campaigns.csv"), ...columns, "--out", "/dev/stdout"], { stdio: ["ignore", output, "ignore"] });
  closeSync(output);
  expect(text(log)).toMatch(/^earlier\n\{/);
});

test("failures name the file and the cause", async () => {
  const { folder, path, write } = scratch();
  await expect(writeAtomically(path("no/out"), "")).rejects.toThrow(/cannot write .*out: no such file or folder/);
  await expect(writeAtomically(folder, "")).rejects.toThrow("it is a folder");
  await expect(readBytes(folder)).rejects.toThrow("it is a folder");
  await expect(readBytes(write("long", "12345"), 4)).rejects.toThrow(/long: 5 bytes, but the limit is 4/);
});

test("a long file comes whole, from a path and from standard input", async () => {
  const content = `{"items": ["a"],${" ".repeat(3 * CHUNK_BYTES)}"values": [[3], [2]], "mediators": []}`;
  expect((await readBytes(scratch().write("long", content))).equals(Buffer.from(content))).toBe(true);
  expect(dsp(["evaluate", "-", "--json"], { input: content }).json().revenue).toBe("2");
});
