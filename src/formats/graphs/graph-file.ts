// Reads a graph file. The format is recognised from the content, never from the extension.
import { asOneOf } from "../../core/document.js";
import { InputError, at } from "../../core/errors.js";
import { requireAtMost } from "../../core/size-limits.js";
import { decodeText } from "../encoding.js";
import { fileLabel, readBytes } from "../files.js";
import { looksLikeDimacs, readDimacs } from "./dimacs.js";
import { type Row, readCountedEdgeList, readEdgeList, readRows } from "./edge-list.js";
import { GRAPH_LIMITS, type Graph } from "./graph.js";
import { type Line, fault, splitLines } from "./graph-text.js";
import { looksLikeGraph6, readGraph6 } from "./graph6.js";
import { isMetisHeader, readMetis } from "./metis.js";

export const GRAPH_FORMATS = ["dimacs", "metis", "graph6", "edges", "counted-edges"] as const;

export type GraphFormat = (typeof GRAPH_FORMATS)[number];

export interface GraphFile {
  readonly format: GraphFormat;
  /** At least one. Only graph6 files hold more. */
  readonly graphs: readonly Graph[];
}

const READERS: Record<GraphFormat, (lines: readonly Line[]) => Graph[]> = {
  dimacs: (lines) => [readDimacs(lines)],
  metis: (lines) => [readMetis(lines)],
  graph6: readGraph6,
  edges: (lines) => [readEdgeList(readRows(lines))],
  "counted-edges": (lines) => [readCountedEdgeList(readRows(lines))],
};

/** Reads a graph file; "-" is standard input. */
export async function readGraphs(path: string, format?: GraphFormat): Promise<GraphFile> {
  const bytes = await readBytes(path, GRAPH_LIMITS.fileBytes);
  return at(fileLabel(path), () => parseGraphs(bytes, format));
}

/** Reads the text or the bytes of a graph file. `format` is needed only where two readings are possible. */
export function parseGraphs(content: string | Uint8Array, format?: GraphFormat): GraphFile {
  if (format !== undefined) asOneOf(format, GRAPH_FORMATS, "the format");
  requireAtMost(content.length, GRAPH_LIMITS.fileBytes, "bytes");
  const lines = splitLines(typeof content === "string" ? content : decodeText(content));
  const binary = lines.find(({ text }) => text.includes("\0"));
  if (binary) throw fault(binary, "this is not text; a compressed or binary graph must be converted first");
  const first = lines.find(({ text }) => text !== "");
  if (!first) throw new InputError("the file holds no graph");

  format ??= looksLikeDimacs(lines) ? "dimacs" : looksLikeGraph6(lines) ? "graph6" : undefined;
  if (format === undefined) return readUnmarked(lines, first);
  const graphs = READERS[format](lines);
  if (graphs.length === 0) throw new InputError("the file holds no graph");
  return { format, graphs };
}

function attempt(read: () => Graph): Graph | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function ambiguity(reason: string, format: GraphFormat): InputError {
  return new InputError(`${reason}; choose with --format ${format} or --format edges`);
}

/** METIS and the edge lists carry no mark, so each is tried. */
function readUnmarked(lines: readonly Line[], first: Line): GraphFile {
  const metis = isMetisHeader(first) ? attempt(() => readMetis(lines)) : undefined;
  if (metis === undefined || metis instanceof InputError) {
    const rows = readRows(lines);
    if (startsWithCounts(rows)) return { format: "counted-edges", graphs: [readCountedEdgeList(rows)] };
    const graph = attempt(() => readEdgeList(rows));
    if (!(graph instanceof InputError)) return { format: "edges", graphs: [graph] };
    throw metis ? new InputError(`as METIS, ${metis.message}; as an edge list, ${graph.message}`) : graph;
  }
  const onlyPairs = lines.every(({ text }) => /^(\d+\s+\d+)?$/.test(text));
  if (onlyPairs && metis.edges.length > 0 && metis.edges.length !== metis.nodes) {
    throw ambiguity("this is valid both as METIS and as an edge list", "metis");
  }
  return { format: "metis", graphs: [metis] };
}

/** Whether the first row is "NODES EDGES". Throws if it could as well be an edge. */
function startsWithCounts([header, ...rows]: readonly Row[]): boolean {
  if (header?.fields.length !== 2) return false;
  const [nodes, edges] = header.fields.map(Number);
  const isEdge = ({ fields }: Row): boolean => fields.length > 1 && Math.max(+fields[0], +fields[1]) <= nodes;
  if (edges !== rows.length || !rows.every(isEdge)) return false;
  if (edges >= nodes || rows.some(({ fields }) => fields.length === 3)) return true;
  throw ambiguity(`line ${header.number} may be an edge, or the counts of nodes and edges`, "counted-edges");
}
