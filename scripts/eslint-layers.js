// Two lint rules that keep one way down through src/. docs/architecture.md describes the parts.
import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const SOURCES = fileURLToPath(new URL("../src", import.meta.url));

/** A part may import itself and the parts in later rows. */
const LAYERS = [
  ["cli", "app"],
  ["index.ts"],
  ["portable.ts"],
  ["report", "export"],
  ["long-run"],
  ["batch"],
  ["studies/hunt"],
  ["studies/reduction", "studies/game", "studies/bounds", "studies/tradeoff"],
  ["studies/approx"],
  ["studies/generate"],
  ["verify"],
  ["formats"],
  ["solve"],
  ["proof"],
  ["model"],
  ["bounds"],
  ["sat", "embed"],
  ["core"],
  ["reference"],
];
const CHECKER = ["proof", "model", "bounds", "core"];
/** These parts have to be trusted, so they import less than their row would allow, and no package. */
const CLOSED = new Map([...CHECKER.map((part) => [part, CHECKER]), ["reference", ["reference"]]]);

const label = (file) => relative(SOURCES, file).replaceAll(sep, "/");
const partOf = (file) => LAYERS.flat().find((part) => `${label(file)}/`.startsWith(`${part}/`));
const rowOf = (part) => LAYERS.findIndex((row) => row.includes(part));
const sourceFile = (from, specifier) => resolve(dirname(from), specifier.replace(/\.js$/, ".ts"));

function directionFault(file, specifier) {
  const part = partOf(file);
  if (!part) return `${label(file)} is in no part of the layout.`;
  if (specifier === undefined) return CLOSED.has(part) && `${part} may not compute what it imports.`;
  if (!specifier.startsWith("."))
    return (
      CLOSED.has(part) &&
      !/^(node:|#embedded\/vector-loops)/.test(specifier) &&
      `${part} may import no package.`
    );
  const target = partOf(sourceFile(file, specifier));
  const isBelow = rowOf(target) > rowOf(part) && (CLOSED.get(part)?.includes(target) ?? true);
  return target !== part && !isBelow && `${part} may not import ${target ?? specifier}.`;
}

const importsOfFile = new Map();

function importsOf(file) {
  if (!importsOfFile.has(file)) {
    const { importedFiles } = ts.preProcessFile(existsSync(file) ? readFileSync(file, "utf8") : "");
    const local = importedFiles.filter(({ fileName }) => fileName.startsWith("."));
    importsOfFile.set(
      file,
      local.map(({ fileName }) => sourceFile(file, fileName)),
    );
  }
  return importsOfFile.get(file);
}

function circleFault(file, specifier) {
  if (!specifier?.startsWith(".")) return false;
  const first = sourceFile(file, specifier);
  const ways = new Map([[first, [file, first]]]);
  for (const [reached, way] of ways) {
    if (reached === file) return `The imports run in a circle: ${way.map(label).join(", ")}.`;
    for (const next of importsOf(reached)) if (!ways.has(next)) ways.set(next, [...way, next]);
  }
  return false;
}

const rule = (faultOf) => ({
  create: (context) => ({
    "ImportDeclaration, ImportExpression, TSImportType, ExportAllDeclaration, ExportNamedDeclaration[source]"(
      node,
    ) {
      const message = faultOf(context.filename, node.source.value);
      if (message) context.report({ node, message });
    },
  }),
});

export default { rules: { direction: rule(directionFault), "no-circle": rule(circleFault) } };
