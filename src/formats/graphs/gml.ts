// The Graph Modelling Language: keys, each with a number, a string, or a list of the same in brackets.
import { InputError, quote } from "../../core/errors.js";
import { unescapeXml } from "../xml.js";
import { type Declaration, declaredGraph } from "./declared.js";
import type { Graph } from "./graph.js";
import type { Notify } from "./graph-text.js";

const TOKEN = /\r\n?|\n|#.*|"[^"]*"?|[[\]]|[^\s"[\]]+/g;
const FIELDS = ["id", "label", "source", "target", "isgroup"] as const;

/** `start` is the start of the file, without its comments. */
export function looksLikeGml(start: string): boolean {
  return /^(\w+\s+("[^"]*"|[\d.]+)\s+)*graph\s*\[/i.test(start);
}

function* tokens(text: string): Generator<{ token: string; line: number }, undefined> {
  let line = 1;
  for (const [token] of text.matchAll(TOKEN)) {
    if (!/^[\r\n#]/.test(token)) yield { token, line };
    line += token.match(/\r\n?|\n/g)?.length ?? 0;
  }
}

export function readGml(text: string, notify: Notify): Graph[] {
  const graphs: Graph[] = [];
  const declared: Record<string, Declaration[]> = { node: [], edge: [] };
  const open: { key: string; line: number; values: Record<string, string> }[] = [];
  const stream = tokens(text);
  for (const { token, line } of stream) {
    const fault = (message: string): InputError => new InputError(`line ${line}: ${message}`);
    if (token === "]") {
      const list = open.pop();
      if (!list) throw fault('this "]" closes nothing');
      if (open.length === 0 && list.key === "graph")
        graphs.push(declaredGraph(declared.node.splice(0), declared.edge.splice(0), notify));
      if (open.length === 1 && open[0].key === "graph" && Object.hasOwn(declared, list.key))
        declared[list.key].push({
          ...list.values,
          line: list.line,
          isGroup: /^(1|true)$/i.test(list.values.isgroup ?? ""),
        });
      continue;
    }
    if (!/^\p{L}|^_/u.test(token)) throw fault(`expected a key, but found ${quote(token)}`);
    const key = token.toLowerCase();
    const value = stream.next().value?.token;
    if (value === undefined || value === "]") throw fault(`${quote(token)} has no value`);
    if (/^"[^"]*$/.test(value)) throw fault("these quotes are never closed");
    if (value === "[") {
      if (key === "graph" && open[0]?.key === "graph") throw fault("nested graphs are not read");
      open.push({ key, line, values: {} });
    } else if (open.length === 2 && FIELDS.some((field) => field === key)) {
      const { values } = open[1];
      if (key in values && key !== "label") throw fault(`${quote(token)} is given twice`);
      values[key] = value.startsWith('"') ? unescapeXml(value.slice(1, -1)) : value;
    }
  }
  const unclosed = open.at(-1);
  if (unclosed) throw new InputError(`line ${unclosed.line}: this "[" is never closed`);
  return graphs;
}
