import { readFileSync } from "node:fs";
import { packageFile } from "../core/package-file.js";

let version: string | undefined;

export function packageVersion(): string {
  return (version ??= (JSON.parse(readFileSync(packageFile("package.json"), "utf8")) as { version: string })
    .version);
}
