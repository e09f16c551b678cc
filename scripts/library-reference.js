// Writes docs/library.md from the built type declarations, so that the page says what the code says.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import ts from "typescript";

const pathOf = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url)).replaceAll("\\", "/");
const PAGE = pathOf("docs/library.md");

const INTRODUCTION = `# Library reference

<!-- Generated from the declarations by "npm run docs". Change the comments in src/, not this page. -->

Import everything from \`dsp-exact\`. The [glossary](glossary.md) explains the terms.

- An instance may be an [\`Instance\`](#class-instance), or plain data in the shape of [its file](instances.md).
- Exact numbers are strings such as \`"3/14"\`. [\`Rational\`](#class-rational) computes with them.
- Bad input throws an [\`InputError\`](#class-inputerror). An unknown option gives an error or a process warning.
- A function that is stopped by \`timeLimit\` or \`signal\` returns what it has proved so far.
- A key that ends in \`?\` may be left out. Treat results as read-only.`;

/** A function goes into the first section whose pattern matches the file that declares it. */
const SECTIONS = [
  ["Instances and tables", /\/(formats|studies\/generate)\//],
  ["Solving and checking", /\/(core|solve|long-run|proof|verify|sat)\//],
  ["Approximations, hunts and bounds", /\/(studies\/(approx|hunt|bounds)\/|batch\/scoreboard)/],
  ["The Shapley game", /\/studies\/game\//],
  ["The reduction", /\/studies\/reduction\//],
  ["Batches and fixtures", /\/batch\//],
  ["Advice, pages and exports", /./],
];

const oneLine = (text) => text.replace(/\/\*\*.*?\*\//gs, "").replace(/\s+/g, " ");
/** Drops what every declaration has, and the paths of imported types. */
const plain = (text) =>
  oneLine(text)
    .replace(/\b(export|declare|readonly) |import\("[^"]*"\)\./g, "")
    .replace(/\(((?:\w+)\[\])\)/g, "$1")
    .replace(/;( }|$)/g, "$1")
    .trim();
const byName = (first, second) => (first.name.toLowerCase() < second.name.toLowerCase() ? -1 : 1);

class Reference {
  /** Every type of the package that the page has mentioned, by its symbol. */
  types = new Set();

  constructor() {
    const entry = pathOf("dist/index.d.ts");
    const options = { module: ts.ModuleKind.NodeNext, strict: true, lib: ["lib.es2023.d.ts"], types: [] };
    const program = ts.createProgram([entry], options);
    this.checker = program.getTypeChecker();
    this.exports = this.checker
      .getExportsOfModule(this.checker.getSymbolAtLocation(program.getSourceFile(entry)))
      .map((symbol) => this.resolve(symbol))
      .sort(byName);
  }

  resolve(symbol) {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  comment(symbol) {
    return oneLine(ts.displayPartsToString(symbol.getDocumentationComment(this.checker))).replace(
      /[*<]/g,
      "\\$&",
    );
  }

  /** Links to the package's types that these nodes name. Each gets an entry of its own. */
  links(nodes) {
    const found = new Set();
    const visit = (node) => {
      const named = ts.isIdentifier(node) && this.checker.getSymbolAtLocation(node);
      const symbol = named && this.resolve(named);
      const kinds = ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Class;
      if (symbol?.flags & kinds && fileOf(symbol).startsWith(pathOf("dist"))) found.add(symbol);
      ts.forEachChild(node, visit);
    };
    nodes.forEach(visit);
    for (const symbol of found) this.types.add(symbol);
    const links = Array.from(
      found,
      (symbol) => `[${symbol.name}](#${kindOf(symbol)}-${symbol.name.toLowerCase()})`,
    );
    return links.length > 0 ? `See ${links.join(", ")}.` : "";
  }

  /** A list of a type's keys, inherited ones included, and the nodes that declare them. */
  members(type) {
    const members = this.checker
      .getPropertiesOfType(type)
      .filter(({ name, declarations }) => declarations && !name.includes("#") && name !== "prototype")
      .filter((member) => fileOf(member).startsWith(pathOf("dist")))
      .filter(
        ({ declarations }) => !(ts.getCombinedModifierFlags(declarations[0]) & ts.ModifierFlags.Private),
      );
    const lines = members.map((member) => {
      const mark = member.flags & ts.SymbolFlags.Optional ? "?" : "";
      const text = plain(member.declarations[0].getText()).replace(/^(\w+)\??/, `$1${mark}`);
      const comment = this.comment(member);
      return `- \`${text}\`${comment && ` — ${comment}`}`;
    });
    return { list: lines.join("\n"), nodes: members.map(({ declarations }) => declarations[0]) };
  }

  describeFunction(symbol) {
    const { declarations } = symbol;
    const signatures = declarations.map((declaration) => {
      const parameters = declaration.parameters.map((parameter) => plain(parameter.getText())).join(", ");
      return `${symbol.name}(${parameters})\n  returns ${plain(declaration.type.getText())}`;
    });
    const block = `\`\`\`text\n${signatures.join("\n")}\n\`\`\``;
    const used = declarations.flatMap(({ parameters, type }) => [...parameters, type]);
    return [`### ${symbol.name}`, this.comment(symbol), block, this.links(used)];
  }

  describeConstant(symbol) {
    const type = this.checker.getTypeOfSymbol(symbol);
    const isList = this.checker.isArrayLikeType(type);
    const body = isList ? `\`${plain(symbol.declarations[0].getText())}\`` : this.members(type).list;
    return [`### constant ${symbol.name}`, this.comment(symbol), body, this.links(symbol.declarations)];
  }

  describeType(symbol) {
    const [declaration] = symbol.declarations;
    const type = this.checker.getDeclaredTypeOfSymbol(symbol);
    const opening = [`### ${kindOf(symbol)} ${symbol.name}`, this.comment(symbol)];
    if (ts.isTypeAliasDeclaration(declaration)) {
      const isChoice = type.isUnion() && type.types.every((choice) => choice.isStringLiteral());
      if (isChoice)
        return [
          ...opening,
          `One of ${type.types
            .map(({ value }) => `\`"${value}"\``)
            .sort()
            .join(", ")}.`,
        ];
      return [
        ...opening,
        `\`\`\`text\n${plain(declaration.type.getText())}\n\`\`\``,
        this.links([declaration.type]),
      ];
    }
    const sides = ts.isClassDeclaration(declaration) ? [this.checker.getTypeOfSymbol(symbol), type] : [type];
    const lists = sides.map((side) => this.members(side));
    const body = lists.flatMap(({ list }) => list || []).join("\n");
    return [...opening, body, this.links(lists.flatMap(({ nodes }) => nodes))];
  }

  toMarkdown() {
    const having = (flags) => this.exports.filter((symbol) => symbol.flags & flags);
    const sectionOf = (symbol) =>
      SECTIONS.find(([, pattern]) => pattern.test(fileOf(symbol).slice(pathOf("").length)));
    const groups = SECTIONS.map((section) => ({
      title: section[0],
      functions: having(ts.SymbolFlags.Function).filter((symbol) => sectionOf(symbol) === section),
    }));
    const contents = groups.map(({ title, functions }) => {
      const links = functions.map(({ name }) => `[${name}](#${name.toLowerCase()})`);
      return `**${title}:** ${links.join(", ")}`;
    });
    const functions = groups.flatMap(({ title, functions }) => [
      `## ${title}`,
      ...functions.flatMap((symbol) => this.describeFunction(symbol)),
    ]);
    const constants = having(ts.SymbolFlags.Variable).flatMap((symbol) => this.describeConstant(symbol));
    for (const symbol of having(ts.SymbolFlags.Type)) this.types.add(symbol);
    // The set grows while it is read, as one type mentions another.
    const types = [];
    for (const symbol of this.types) types.push({ name: symbol.name, blocks: this.describeType(symbol) });
    const typeBlocks = types.sort(byName).flatMap(({ blocks }) => blocks);
    return [
      INTRODUCTION,
      ...contents,
      ...functions,
      "## Constants",
      ...constants,
      "## Types",
      ...typeBlocks,
    ].join("\n\n");
  }
}

function fileOf(symbol) {
  return symbol.declarations?.[0]?.getSourceFile().fileName ?? "";
}

function kindOf(symbol) {
  return symbol.flags & ts.SymbolFlags.Class ? "class" : "type";
}

export async function libraryReference() {
  return format(new Reference().toMarkdown(), { ...(await resolveConfig(PAGE)), filepath: PAGE });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE, await libraryReference());
