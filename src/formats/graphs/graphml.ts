// GraphML: <node id> and <edge source target> inside <graph>. Their data is skipped.
import { InputError } from "../../core/errors.js";
import { unescapeXml, xmlParser } from "../xml.js";
import { type Declaration, declaredGraph } from "./declared.js";
import type { Graph } from "./graph.js";
import type { Notify } from "./graph-text.js";

export function looksLikeGraphml(start: string): boolean {
  return start.startsWith("<") && /<(\w+:)?graphml[\s>]/.test(start);
}

export function readGraphml(text: string, notify: Notify): Graph[] {
  const graphs: Graph[] = [];
  const declared: Record<string, Declaration[]> = { node: [], edge: [] };
  const open: string[] = [];
  // The parser would count the lines from the start for each tag.
  let [line, counted] = [1, 0];
  const advanceTo = (tag: string): void => {
    for (const end = text.indexOf(`<${tag}`, counted); counted <= end; counted++)
      if (text[counted] === "\n") line++;
  };
  const fault = (message: string): InputError => new InputError(`line ${line}: ${message}`);
  const parser = xmlParser((tag, attributes) => {
    advanceTo(tag);
    const name = tag.slice(tag.indexOf(":") + 1);
    if (open[1] === "graph" && !open.includes("data")) {
      // yEd draws a group as a node with a graph inside, whose nodes and edges belong to the whole.
      const isInGroup = open.at(-1) === "node" && declared.node.at(-1)?.isGroup;
      if ((name === "graph" && !isInGroup) || name === "locator")
        throw fault("nested and linked graphs are not read");
      if (name === "hyperedge") throw fault("hyperedges are not read");
      if (open.at(-1) === "graph" && Object.hasOwn(declared, name)) {
        const given = attributes();
        const [id, source, target] = [given.id, given.source, given.target].map(
          (value) => value && unescapeXml(value),
        );
        declared[name].push({ line, id, source, target, isGroup: "yfiles.foldertype" in given });
      }
    }
    open.push(name);
  }).on("closeTag", () => {
    if (open.pop() === "graph" && open.length === 1)
      graphs.push(declaredGraph(declared.node.splice(0), declared.edge.splice(0), notify));
  });
  try {
    parser.write(text).end();
  } catch (error) {
    throw error instanceof InputError
      ? error
      : fault(`the XML is damaged here or just below: ${(error as Error).message}`);
  }
  if (open.length > 0) throw fault(`the file ends inside <${open.at(-1)}>`);
  return graphs;
}
