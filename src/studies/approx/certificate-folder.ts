// The folder that keeps the proof behind each instance's ratios.
import { mkdir } from "node:fs/promises";
import { dirname, join, parse, resolve } from "node:path";
import { asText } from "../../core/document.js";
import { fileError, writeAtomically } from "../../formats/files.js";
import type { Certificate } from "../../proof/certificate.js";

const SUFFIX = ".certificate.json";

export class CertificateFolder {
  /** In lower case, as some file systems ignore it. */
  private readonly taken = new Set<string>();

  /** Before any work, so that a path that cannot be written costs none. */
  static async open(folder: string): Promise<CertificateFolder> {
    await mkdir(asText(folder, "certificates"), { recursive: true }).catch((error: unknown) => {
      throw fileError("make the folder", folder, error);
    });
    return new CertificateFolder(folder);
  }

  private constructor(private readonly folder: string) {}

  /** Whether the file is named and placed like a certificate of an earlier run. */
  holds(file: string): boolean {
    return file.endsWith(SUFFIX) && dirname(resolve(file)) === resolve(this.folder);
  }

  /** Returns the path. Instances of the same name, from different folders, are numbered. */
  async save(instanceFile: string, certificate: Certificate): Promise<string> {
    const stem = instanceFile === "-" ? "input" : parse(instanceFile).name;
    let name = stem;
    for (let count = 2; this.taken.has(name.toLowerCase()); count++) name = `${stem}-${count}`;
    this.taken.add(name.toLowerCase());
    const path = join(this.folder, name + SUFFIX);
    await writeAtomically(path, `${JSON.stringify(certificate)}\n`);
    return path;
  }
}
