// Matrix Market: a square matrix, in which each entry off the diagonal that is not 0 is an edge.
import { InputError, at, quote } from "../../core/errors.js";
import { type Edge, type Graph, checkNodeCount } from "./graph.js";
import {
  type Line,
  type Notify,
  distinctEdges,
  edgeAt,
  fault,
  readCount,
  readNode,
  wordsOf,
} from "./graph-text.js";
import { isNumber } from "./rows.js";

const BANNER =
  /^%+ ?MatrixMarket\s+matrix\s+(coordinate|array)\s+(pattern|real|double|(?:unsigned-)?integer|complex)\s+(general|symmetric|skew-symmetric|hermitian)\b/im;

export function looksLikeMatrixMarket(text: string): boolean {
  return /^%+ ?MatrixMarket\s/im.test(text);
}

/** An array lists its entries column by column, and only the lower triangle if it has a symmetry. */
function arrayPlaces(size: number, symmetry: string): Edge[] {
  const places: Edge[] = [];
  for (let column = 0; column < size; column++) {
    const first = symmetry === "general" ? 0 : symmetry === "skew-symmetric" ? column + 1 : column;
    for (let row = first; row < size; row++) places.push([row, column]);
  }
  return places;
}

export function readMatrixMarket(text: string, lines: readonly Line[], notify: Notify): Graph {
  const [, layout, field, symmetry] = BANNER.exec(text)?.map((word) => word.toLowerCase()) ?? [];
  const [header, ...body] = lines.filter(({ text }) => text !== "");
  if (!layout || !header)
    throw new InputError(
      'expected a line such as "%%MatrixMarket matrix coordinate real general", and the sizes',
    );
  const sizes = wordsOf(header).map((word) => readCount(header, word));
  if (sizes.length !== (layout === "array" ? 2 : 3))
    throw fault(header, `expected the sizes of the matrix, but found ${quote(header.text)}`);
  const [nodes, columns] = sizes;
  if (nodes !== columns)
    throw fault(header, `a graph's matrix is square, but this is ${nodes} by ${columns}`);
  at(`line ${header.number}`, () => checkNodeCount(nodes));
  const places = layout === "array" ? arrayPlaces(nodes, symmetry) : undefined;
  const promised = places?.length ?? sizes[2];
  if (promised !== body.length)
    throw fault(header, `the header promises ${promised} entries, but the file lists ${body.length}`);

  const edges: Edge[] = [];
  const width = (places ? 0 : 2) + (field === "pattern" ? 0 : field === "complex" ? 2 : 1);
  body.forEach((line, index) => {
    const words = wordsOf(line);
    if (words.length !== width || !words.every(isNumber))
      throw fault(line, `expected ${width} numbers, but found ${quote(line.text)}`);
    const [from, to] = places?.[index] ?? words.splice(0, 2).map((word) => readNode(line, word, nodes));
    if (words.length > 0 && words.every((word) => !/^[^e]*[1-9]/i.test(word))) {
      if (!places && from !== to) notify("entries of 0 are not read as edges");
    } else if (from === to) notify("entries on the diagonal are left out");
    else edges.push(edgeAt(line, from, to));
  });
  return { nodes, edges: distinctEdges(edges) };
}
