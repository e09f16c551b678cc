// Reads a graph file. The format is recognised from the content, never from the extension.
import { asOneOf } from "../../core/document.js";
import { InputError, at } from "../../core/errors.js";
import { requireAtMost } from "../../core/size-limits.js";
import { decodeText } from "../encoding.js";
import { fileLabel, readBytes } from "../files.js";
import { looksLikeDimacs, looksLikePace, readDimacs, readPace } from "./dimacs.js";
import { readCountedEdgeList, readEdgeList } from "./edge-list.js";
import { refuseMarked } from "./foreign.js";
import { looksLikeGml, readGml } from "./gml.js";
import { GRAPH_LIMITS, type Graph } from "./graph.js";
import { type Notify, splitLines } from "./graph-text.js";
import { looksLikeGraph6, readGraph6 } from "./graph6.js";
import { looksLikeGraphml, readGraphml } from "./graphml.js";
import { looksLikeMatrixMarket, readMatrixMarket } from "./matrix-market.js";
import { readMetis } from "./metis.js";
import { readRows } from "./rows.js";
import { chooseUnmarked } from "./unmarked.js";

export const GRAPH_FORMATS = [
  "dimacs",
  "metis",
  "graph6",
  "edges",
  "counted-edges",
  "sparse6",
  "pace",
  "gml",
  "graphml",
  "matrix-market",
] as const;

export type GraphFormat = (typeof GRAPH_FORMATS)[number];

export interface GraphFile {
  readonly format: GraphFormat;
  /** At least one. Only graph6, sparse6, GML and GraphML files hold more. */
  readonly graphs: readonly Graph[];
  /** What a person should check, such as a first row that may be a header. Left out if there is nothing. */
  readonly notices?: readonly string[];
}

const READERS: Record<GraphFormat, (text: string, notify: Notify) => Graph[]> = {
  dimacs: (text) => [readDimacs(splitLines(text))],
  metis: (text) => [readMetis(splitLines(text))],
  graph6: (text) => readGraph6(splitLines(text)),
  edges: (text, notify) => [readEdgeList(readRows(splitLines(text)), notify)],
  "counted-edges": (text) => [readCountedEdgeList(readRows(splitLines(text)))],
  sparse6: (text) => readGraph6(splitLines(text)),
  pace: (text) => [readPace(splitLines(text))],
  gml: readGml,
  graphml: readGraphml,
  "matrix-market": (text, notify) => [readMatrixMarket(text, splitLines(text), notify)],
};

const MARKED_WITHIN = 10_000;

/** Reads a graph file; "-" is standard input. */
export async function readGraphs(path: string, format?: GraphFormat): Promise<GraphFile> {
  const bytes = await readBytes(path, GRAPH_LIMITS.fileBytes);
  return at(fileLabel(path), () => parseGraphs(bytes, format));
}

/** Reads the text or the bytes of a graph file. `format` is needed only where two readings are possible. */
export function parseGraphs(content: string | Uint8Array, format?: GraphFormat): GraphFile {
  if (format !== undefined) asOneOf(format, GRAPH_FORMATS, "the format");
  requireAtMost(content.length, GRAPH_LIMITS.fileBytes, "bytes");
  const whole = typeof content === "string" ? content : decodeText(content);
  if (whole.includes("\0"))
    throw new InputError("this is not text; a compressed or binary graph must be converted first");
  // The fences of pasted Markdown.
  const text = whole.replace(/^\uFEFF/, "").replace(/^[ \t]*```\w{0,10}[ \t]*$/gm, "#");
  const start = text
    .replace(/^[ \t]*[#%].*/gm, "")
    .trimStart()
    .slice(0, MARKED_WITHIN);
  if (start === "") throw new InputError("the file holds no graph");

  format ??= recognise(text, start.replace(/\r\n?/g, "\n"));
  const notices = new Set<string>();
  const graphs = READERS[format](text, (message) => notices.add(message));
  if (graphs.length === 0) throw new InputError("the file holds no graph");
  return { format, graphs, ...(notices.size > 0 && { notices: [...notices] }) };
}

/** `start` is the start of the text, without its comments. */
function recognise(text: string, start: string): GraphFormat {
  if (looksLikeMatrixMarket(text)) return "matrix-market";
  if (looksLikeGraphml(start)) return "graphml";
  if (looksLikeGml(start)) return "gml";
  refuseMarked(start);
  const lines = splitLines(text);
  if (looksLikePace(lines)) return "pace";
  if (looksLikeDimacs(lines)) return "dimacs";
  if (looksLikeGraph6(lines)) return /^(:|>>sparse6)/.test(start) ? "sparse6" : "graph6";
  return chooseUnmarked(lines, text);
}
