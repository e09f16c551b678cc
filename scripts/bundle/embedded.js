// Bundlers do not carry a package's threads and WebAssembly along, and each has its own way to be asked.
// So dist/embedded holds them as ordinary modules, which serve in a browser and in a bundled Node program.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build } from "rolldown";
import { banner, licences, requireNotice } from "./notices.js";

const FOLDER = "dist/embedded";
const SOLVERS = {
  cadical: "node_modules/cadical-wasm/dist/cadical.wasm",
  glpk: "node_modules/glpk.js/dist/glpk.wasm",
  highs: "node_modules/highs/build/highs.wasm",
};
/** Stands for a solver's WebAssembly inside a script, however deeply that is quoted in others. */
const GAP = /__WASM_OF_([a-z]+)__/;

/** The scripts built so far, with their gaps. */
const scripts = new Map();

export const textModule = (text) => `export default ${JSON.stringify(text)};\n`;

/** A module that fills the gaps when it is loaded, so that a bundle holds each solver once. */
export function scriptModule(source) {
  const pieces = source.split(GAP);
  const solvers = new Set(pieces.filter((_, index) => index % 2 === 1));
  return [
    ...Array.from(solvers, (name) => `import ${name} from "#embedded/${name}-wasm";\n`),
    `export default ${pieces.map((piece, index) => (index % 2 ? piece : JSON.stringify(piece))).join(" + ")};\n`,
  ].join("");
}

function replaceOnce(code, before, after, id) {
  if (code.split(before).length !== 2) throw new Error(`${id} no longer holds ${before} once`);
  return code.replace(before, after);
}

/** `modules` gives the code for an import, or undefined. */
function portable(modules) {
  return {
    name: "portable",
    resolveId(id, importer) {
      if (id.startsWith("node:"))
        this.error(`${importer} imports ${id}, but a browser loads it: see core/platform`);
      const solver = /^#(?:embedded|installed)\/([a-z]+)$/.exec(id)?.[1];
      if (solver in SOLVERS) return this.resolve(`./src/embed/${solver}.ts`);
      return modules(id) === undefined ? null : `\0${id}`;
    },
    load: (id) => (id.startsWith("\0#") ? modules(id.slice(1)) : null),
    transform(code, id) {
      const [, name] = /node_modules[\\/]([^\\/]+)/.exec(id) ?? [];
      if (name) requireNotice(name);
      // Once minified it is plain JavaScript, and the claim would draw a warning.
      if (id.endsWith("minisat.js") && name) return replaceOnce(code, '"use asm";', "", id);
      if (!/node_modules.*[\\/](cadical\.js|glpk\.js|highs\.mjs)$/.test(id)) return null;
      // Under Node, these loaders would look for their own files.
      const neutral = replaceOnce(code, "globalThis.process?.versions?.node", "false", id);
      const loader = replaceOnce(neutral, /await import\("(?:node:)?module"\)/, "{}", id);
      // glpk.js takes options, but passes none on.
      return name === "glpk.js" ? replaceOnce(loader, "var t=()=>r();", "var t=r;", id) : loader;
    },
  };
}

/** The code of one file that runs in Node and in a browser alike. */
export async function bundlePortable(input, { modules = () => undefined, format = "iife", external } = {}) {
  const { output } = await build({
    input,
    external,
    platform: "browser",
    plugins: [portable(modules)],
    transform: { define: { "import.meta.url": '""' } },
    checks: { eval: false, pluginTimings: false },
    write: false,
    output: { format, codeSplitting: false, minify: true, strict: true },
  });
  return output[0].code;
}

/** A thread's script, with gaps. The threads that it starts must have been built before. */
export function bundleThread(input) {
  return bundlePortable(input, {
    modules(id) {
      const solver = /^#embedded\/([a-z]+)-wasm$/.exec(id)?.[1];
      if (solver) return textModule(`__WASM_OF_${solver}__`);
      return scripts.has(id) ? textModule(scripts.get(id)) : undefined;
    },
  });
}

export async function writeEmbedded(threads) {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER);
  const write = (name, code) => writeFileSync(`${FOLDER}/${name}.js`, banner() + code);
  write("vector-loops-wasm", textModule(readFileSync("dist/bounds/vector-loops.wasm", "base64")));
  for (const [name, file] of Object.entries(SOLVERS)) {
    write(`${name}-wasm`, textModule(gzipSync(readFileSync(file)).toString("base64")));
    write(
      name,
      await bundlePortable(`src/embed/${name}.ts`, { format: "esm", external: /^#embedded.*-wasm$/ }),
    );
  }
  for (const [name, input] of Object.entries(threads)) {
    const source = await bundleThread(input);
    scripts.set(`#embedded/${name}`, source);
    write(name, scriptModule(source));
  }
  writeFileSync(`${FOLDER}/LICENSES.txt`, licences());
}
