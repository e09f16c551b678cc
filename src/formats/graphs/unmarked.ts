// METIS and the edge lists carry no mark, so each is tried.
import { InputError } from "../../core/errors.js";
import { readEdgeList } from "./edge-list.js";
import { refuseLookalikes, refuseNotation } from "./foreign.js";
import type { Graph } from "./graph.js";
import type { Line } from "./graph-text.js";
import { isMetisHeader, readMetis } from "./metis.js";
import { type Row, readRows } from "./rows.js";

type Unmarked = "metis" | "edges" | "counted-edges";

function attempt(read: () => Graph): Graph | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function ambiguity(reason: string, format: Unmarked): InputError {
  return new InputError(`${reason}; choose with --format ${format} or --format edges`);
}

/** Throws if no format fits, or two do. */
export function chooseUnmarked(lines: readonly Line[], text: string): Unmarked {
  const first = lines.find((line) => line.text !== "");
  const metis = first && isMetisHeader(first) ? attempt(() => readMetis(lines)) : undefined;
  if (metis === undefined || metis instanceof InputError) {
    const rows = readRows(lines);
    refuseLookalikes(rows, text);
    if (startsWithCounts(rows)) return "counted-edges";
    const graph = attempt(() => readEdgeList(rows, () => undefined, refuseNotation));
    if (!(graph instanceof InputError)) return "edges";
    throw metis ? new InputError(`as METIS, ${metis.message}; as an edge list, ${graph.message}`) : graph;
  }
  const onlyPairs = lines.every((line) => /^(\d+\s+\d+)?$/.test(line.text));
  if (onlyPairs && metis.edges.length > 0 && metis.edges.length !== metis.nodes) {
    throw ambiguity("this is valid both as METIS and as an edge list", "metis");
  }
  return "metis";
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
