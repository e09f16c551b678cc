// Node spends about 2 ms on each module that it loads, which is more than most instances take to solve.
// So the command and the threads of a run are bundled. The library itself stays plain modules.
import { chmodSync, copyFileSync } from "node:fs";
import { build } from "rolldown";
import { writeApp } from "./bundle/app.js";
import { writeEmbedded } from "./bundle/embedded.js";
import { banner } from "./bundle/notices.js";

/** These also run in a browser. Each comes after those that it starts. */
const PORTABLE_THREADS = {
  "minisat-thread": "src/sat/minisat-thread.ts",
  "engine-thread": "src/solve/run/engine-thread.ts",
  "game-thread": "src/studies/game/worker.ts",
};

await writeEmbedded(PORTABLE_THREADS);
await writeApp();

const group = (name, test, priority) => ({ name, test, priority });

await build({
  input: {
    dsp: "src/cli/main.ts",
    ...PORTABLE_THREADS,
    "reduction-thread": "src/studies/reduction/thread.ts",
    "verify-process": "src/verify/process.ts",
    "verify-thread": "src/verify/thread.ts",
  },
  platform: "node",
  external: /^(?![./]|src\/|#embedded\/vector-loops|commander$)/,
  preserveEntrySignatures: false,
  output: {
    // As deep in the package as src/AREA and dist/AREA, which packageFile relies on.
    dir: "dist/bundle",
    cleanDir: true,
    chunkFileNames: "[name].js",
    postFooter: ({ name }) => (name === "dsp" ? banner(["commander"]) : ""),
    // Less text is parsed sooner. Names stay, for stack traces.
    minify: { compress: false, mangle: false, codegen: { removeWhitespace: true } },
    codeSplitting: {
      groups: [
        group(
          "checker",
          /src[\\/](core|sat[\\/]names\.ts|bounds|model|proof)|solve[\\/]gap\.ts|vector-loops-wasm/,
          3,
        ),
        group("engines", /src[\\/]solve[\\/](?!ilp[\\/](?!engine|choice)|.*highs-master|.*-thread\.ts)/, 2),
        group(
          "files",
          /src[\\/](formats[\\/](json|json-census|controls|attributes|files|encoding|instance-file|instance-text)|cli[\\/](options|profiles|output|standard-output|keep-inputs|interrupt|status-line))\.ts/,
          1,
        ),
      ],
    },
  },
});

// The reference checker also comes as one file, which needs nothing but Node. Only /** comments */ reach it.
await build({
  input: "src/reference/main.ts",
  platform: "node",
  output: {
    file: "dist/dsp-reference.mjs",
    banner: `// The reference checker of dsp-exact (GPL-3.0-only). Its comments quote the headings of docs/certificates.md.
// Usage: node dsp-reference.mjs INSTANCE CERTIFICATE
// Exit status: 0 valid, 1 rejected, 2 malformed, 3 no verdict.`,
  },
});

copyFileSync("node_modules/commander/LICENSE", "dist/bundle/commander-LICENSE.txt");

// npm sets this only when it first links the command, and the folder has just been made anew.
chmodSync("dist/bundle/dsp.js", 0o755);
