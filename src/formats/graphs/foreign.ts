// Files that are not read, but that the edge list reader might take for a graph.
import { InputError, quote } from "../../core/errors.js";
import { fault } from "./graph-text.js";
import { type Row, isNumber } from "./rows.js";

const ADVICE = "convert it to GraphML, GML, DIMACS or an edge list";

/** Each is tried on the start of the file, without its comments. */
const MARKS: readonly (readonly [string, RegExp])[] = [
  ["Pajek", /^\*(vertices|network|arcs|edges)\b/im],
  [
    "DOT (Graphviz)",
    /^(\/\*[^]*?\*\/\s*)?(strict\s+)?(di)?graph(\s+("[^"]*"|[^\s{]+))?\s*\{(?!['"]\w+['"]:|\}\n\S)/im,
  ],
  ["Mermaid", /^(graph|flowchart) (TB|TD|BT|LR|RL);?$/m],
  ["GEXF", /<gexf[\s>]/],
  ["XML other than GraphML", /^<(\?xml|!|[\w:]+(\s+[\w:]+=|>\s*<))/],
  ["JSON", /^(?![?-~]{3,}(\n|$))(\{\s*["}]|\[\s*[[{\]])/], // But not a graph6 code for 28 or 60 nodes.
  ["LEDA", /^LEDA\.GRAPH/],
  ["Tulip", /^\(tlp\b/],
  ["UCINET DL", /^dl[\s,]+n\s*=/i],
  ["Netdraw VNA", /^\*(node|tie) data/im],
  ["GDF", /^nodedef>/i],
  ["SteinLib", /^(33D32945|section\s+graph$)/im],
  ["TSPLIB", /^(EDGE_DATA|NODE_COORD|EDGE_WEIGHT)_SECTION/m],
];

function foreign(name: string): InputError {
  return new InputError(`this looks like ${name}, which is not read; ${ADVICE}`);
}

export function refuseMarked(start: string): void {
  const found = MARKS.find(([, mark]) => mark.test(start));
  if (found) throw foreign(found[0]);
}

/** Formats that only their shape or a comment gives away. `text` is the whole file. */
export function refuseLookalikes(rows: readonly Row[], text: string): void {
  if (/^% ?bip\b/.test(text))
    throw foreign("a bipartite KONECT network, whose two sides share their numbers");
  if (isMatrix(rows)) throw foreign("an adjacency matrix");
  if (isTrivialGraphFormat(rows, text)) throw foreign("the Trivial Graph Format");
}

function isMatrix(rows: readonly Row[]): boolean {
  const [first, ...others] = rows;
  if (others.length < 2) return false;
  const titles = first.fields.slice(-others.length);
  const labelled = ({ fields }: Row, index: number): boolean =>
    fields.length === others.length + 1 && fields[0] === titles[index];
  if (others.every(labelled) && (others.length > 2 || first.fields.length === 2)) return true;
  const body = first.fields.every(isNumber) && first.fields.length === rows.length ? rows : others;
  if (body.length < 3 || body.some(({ fields }) => fields.length !== body.length)) return false;
  const entry = (row: number, column: number): number => Number(body[row].fields[column]);
  const everywhere = (holds: (row: number, column: number) => boolean): boolean =>
    body.every((_, row) => body.every((_, column) => holds(row, column)));
  return (
    everywhere((row, column) => [0, 1].includes(entry(row, column))) ||
    everywhere((row, column) => entry(row, column) === (row === column ? 0 : entry(column, row)))
  );
}

/** Nodes with their labels, a line "#", and edges between those nodes. */
function isTrivialGraphFormat(rows: readonly Row[], text: string): boolean {
  const mark = text.split(/\r\n?|\n/).findIndex((line) => line.trim() === "#") + 1;
  const above = rows.filter(({ number }) => number < mark);
  const ids = new Set(above.map(({ fields }) => fields[0]));
  const isEdge = ({ fields }: Row): boolean => ids.has(fields[0]) && ids.has(fields[1]);
  return (
    ids.size > 1 && ids.size === above.length && !above.every(isEdge) && rows.slice(ids.size).every(isEdge)
  );
}

/** Names that hold the punctuation of some other notation, such as "(1", "a:" or "a->b". */
export function refuseNotation(rows: readonly Row[]): void {
  const edgeless = rows.every(({ fields }) => fields.length === 1);
  const isOdd = (name: string): boolean =>
    name.split(/[([{]/).length !== name.split(/[)\]}]/).length ||
    /^(--|->|=)$|.:$/.test(name) ||
    (edgeless && /[^\p{L}\d_.]/u.test(name));
  for (const row of rows) {
    const name = row.fields.slice(0, 2).find((field) => isOdd(field) && !row.text.includes(`"${field}"`));
    if (name !== undefined)
      throw fault(row, `${quote(name)} does not look like a node; if it is one, say --format edges`);
  }
}
