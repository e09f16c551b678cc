// GraphML: <node id> and <edge source target> inside <graph>. Their data is skipped.
import { Parser } from "saxen";
import { InputError } from "../../core/errors.js";
import { unescapeXml } from "../xml-text.js";
import { type Declaration, declaredGraph } from "./declared.js";
import type { Graph } from "./graph.js";

export function looksLikeGraphml(start: string): boolean {
  return start.startsWith("<") && /<(\w+:)?graphml[\s>]/.test(start);
}

export function readGraphml(text: string): Graph[] {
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
  const damaged = (error: Error): never => {
    throw fault(`the XML is damaged here or just below: ${error.message}`);
  };
  new Parser()
    .on("openTag", (tag, attributes) => {
      advanceTo(tag);
      const name = tag.slice(tag.indexOf(":") + 1);
      if (open[1] === "graph" && open[3] !== "data" && open[2] !== "data") {
        if (name === "graph" || name === "locator") throw fault("nested and linked graphs are not read");
        if (name === "hyperedge") throw fault("hyperedges are not read");
        if (open.length === 2 && Object.hasOwn(declared, name)) {
          const given = attributes();
          const [id, source, target] = [given.id, given.source, given.target].map(
            (value) => value && unescapeXml(value),
          );
          declared[name].push({ line, id, source, target });
        }
      }
      open.push(name);
    })
    .on("closeTag", () => {
      if (open.pop() === "graph" && open.length === 1)
        graphs.push(declaredGraph(declared.node.splice(0), declared.edge.splice(0)));
    })
    .on("error", damaged)
    .write(text)
    .end();
  if (open.length > 0) throw fault(`the file ends inside <${open.at(-1)}>`);
  return graphs;
}
