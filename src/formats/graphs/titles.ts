// Whether an edge list starts with column titles, and which two columns then hold the nodes.
import { quote } from "../../core/errors.js";
import { type Notify, fault } from "./graph-text.js";
import { type Row, isNumber } from "./rows.js";

type Columns = readonly [number, number];

/** Words that tell the two ends apart, the surest first: "start" and "end" may also be times. */
const END_WORDS = (
  "source target,from to,src dst,src dest,src tgt,src trg,source destination,source dest,origin destination," +
  "origin dest,tail head,parent child,sender receiver,sender recipient,1 2,a b,u v,i j,start end"
)
  .split(",")
  .map((pair) => pair.split(" "));
/** What may stand beside such a word, as in "FromNodeId". Anything may stand before a 1 or an A. */
const BESIDE = /^(node|vertex)?(id|name|label)?$/;
const INDEX = /^(|unnamed 0|(edge |link |row )?(id|key|index|idx|no|nr|number)|edge|row)$/;
const PROPERTY = /^(edge )?(weight|cost|length|distance|capacity|count|value|type|label|time|date|year)$/;
const MOST_TITLE_ROWS = 10;
const MOST_COLUMNS = 200;
const MOST_TITLES_TRIED = 10;

function wordsOf(title: string): string[] {
  const spaced = title.replace(/(\p{Ll})(\p{Lu})|(\p{L})(\d)/gu, "$1$3 $2$4");
  return spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

/** The pairs of titles that differ only in the words for the two ends, the surest first. */
function pairsOfEnds(titles: readonly string[]): Columns[] {
  const words = titles.slice(0, MOST_COLUMNS).map(wordsOf);
  const spelt = words.map((title) => title.join(" "));
  return END_WORDS.flatMap(([one, other]) => {
    const pairs = words.flatMap((title, column) => {
      const place = title.lastIndexOf(one);
      if (place < 0) return [];
      const partner = spelt.indexOf(title.with(place, other).join(" "));
      const rest = title.toSpliced(place, 1).join("");
      const fits = /^[1a]$/.test(one) ? place > 0 : BESIDE.test(rest);
      // An id tells two nodes of one name apart.
      const rank = rest === "" ? 0 : rest.endsWith("id") ? 1 : 2;
      return partner >= 0 && fits ? [{ rank, columns: [column, partner] as const }] : [];
    });
    return pairs.sort((first, second) => first.rank - second.rank).map(({ columns }) => columns);
  });
}

/** Titles do not recur as nodes, and "v1 v2" is an edge where there is a "v3". */
function looksLikeNodes(row: Row, columns: Columns, rows: readonly Row[]): boolean {
  const stem = (name = ""): string =>
    name.replace(/(\d+|(?<=[^\p{L}]|\p{Ll})\p{Lu}|(?<=[^\p{L}])\p{Ll})$/u, "#");
  const stems = columns.map((column) => stem(row.cells[column]));
  const isLetter = (name = ""): boolean => /^\p{L}$/u.test(name);
  const isKin = (name: string): boolean =>
    stems.includes(stem(name)) || (isLetter(name) && isLetter(stems[0]));
  return rows.some(({ text, cells }) => text !== row.text && columns.some((column) => isKin(cells[column])));
}

/** Unknown titles show by standing above numbers, or beside the title of an index. */
function isUnknownHeader([first, ...rows]: readonly Row[]): boolean {
  if (rows.length === 0 || first.fields.length < 2) return false;
  const hasIndex =
    first.cells.length > 2 && INDEX.test(wordsOf(first.cells[0]).join(" ")) && rows[0].cells[0] !== "";
  // pandas numbers the columns that have no names.
  if (first.fields.some(isNumber)) return hasIndex && /^,0,1(,2)?$/.test(first.cells.join());
  const numeric = first.fields
    .slice(0, MOST_TITLES_TRIED)
    .map((_, column) => rows.every(({ fields }) => isNumber(fields[column] ?? "0")));
  if (numeric.length === 2) return hasIndex || (rows.length > 1 && !numeric.includes(false));
  return hasIndex || numeric.includes(true);
}

/** The first two columns that are not titled as an index or as a property of the edge, if there are two. */
function guessColumns({ cells }: Row): Columns {
  const title = (column: number): string => wordsOf(cells[column]).join(" ");
  const named = [...cells.keys()].filter((column) => cells[column] !== "");
  const plain = named.filter((column) => !PROPERTY.test(title(column)));
  const choices = [plain.filter((column) => !INDEX.test(title(column))), plain];
  const [from, to] = choices.find(({ length }) => length > 1) ?? named;
  return [from, to];
}

/** The rows below the titles, cut down to their two nodes. Undefined if there are no titles. */
export function rowsUnderTitles(rows: readonly Row[], notify: Notify): Row[] | undefined {
  const use = (header: Row, columns: Columns, sure: boolean): Row[] => {
    const [from, to] = columns.map((column) => quote(header.cells[column]));
    if (!sure) notify(`line ${header.number} is read as a header, with the nodes under ${from} and ${to}`);
    return rows
      .filter(({ number, text }) => number > header.number && text !== header.text)
      .map((row) => cut(row, header, columns));
  };
  for (const [index, row] of rows.slice(0, MOST_TITLE_ROWS).entries()) {
    const pairs = pairsOfEnds(row.cells);
    if (pairs.length === 0 || looksLikeNodes(row, pairs[0], rows)) continue;
    // Titles such as "v1 v2" could as well be an edge, so they need a list below and nothing above.
    const plain = pairs[0].every((column) => /^(\D{3,}|to|(node|vertex|id)_?\d)$/i.test(row.cells[column]));
    // After other columns, "from" and "to" may be dates.
    const before = row.cells.slice(0, Math.min(...pairs[0])).map((title) => wordsOf(title).join(" "));
    const leads = before.filter((title) => !INDEX.test(title) && !PROPERTY.test(title)).length < 2;
    if (plain || (index === 0 && rows.length > 1))
      return use(row, pairs[0], plain && leads && pairs.length === 1 && index === 0);
  }
  if (!isUnknownHeader(rows)) return undefined;
  return use(rows[0], guessColumns(rows[0]), false);
}

function cut(row: Row, header: Row, columns: Columns): Row {
  const { cells, fields } = row;
  if (fields.length === 1 && cells.length === 1) return row;
  const pick = (list: readonly string[], places: readonly number[]): Row => {
    const ends = places.map((place) => list[place] ?? "").filter((end) => end !== "");
    if (ends.length === 0) throw fault(row, `there is no node in ${quote(row.text)}`);
    return { number: row.number, text: row.text, cells: ends, fields: ends };
  };
  const surplus = fields.length - header.fields.length;
  if (cells.length === header.cells.length) return pick(cells, columns);
  // R gives its quoted row numbers no title.
  if (surplus === 1 && /^"\d+"/.test(row.text) && header.text.startsWith('"'))
    return pick(cells.slice(1), columns);
  // Tabs that line the columns up, or a weight without a title.
  if (
    header.cells[0] !== "" &&
    (surplus === 0 || (surplus === 1 && fields.length === 3 && isNumber(fields[2])))
  )
    return pick(
      fields,
      columns.map((column) => header.cells.slice(0, column).filter(Boolean).length),
    );
  // Empty cells at the end of a row are often left out, but between blanks one cannot tell which are missing.
  if (cells.length < header.cells.length && (/[,;\t]/.test(row.text) || Math.max(...columns) === 1))
    return pick(cells, columns);
  throw fault(
    row,
    `there are ${cells.length} fields here, but ${header.cells.length} titles on line ${header.number}`,
  );
}

/** Says so if a list without titles may have a header or an index all the same. */
export function doubtUntitled(rows: readonly Row[], notify: Notify): void {
  const [first, ...others] = rows;
  if (others.length === 0 || first.fields.length < 2) return;
  const ends = first.fields.slice(0, 2);
  const recurs = others.some(({ fields }) => fields.slice(0, 2).some((name) => ends.includes(name)));
  if (!ends.some(isNumber) && (!recurs || /^(source target|from to)$/i.test(ends.join(" ")))) {
    notify(`line ${first.number} is read as an edge; if ${quote(first.text)} is a header, start it with "#"`);
  }
  const counts = ({ fields }: Row, index: number): boolean =>
    fields.length === 3 && Number(fields[0]) === Number(ends[0]) + index && /^\d+$/.test(fields[2]);
  if (rows.every(counts)) {
    notify(
      'the third column is read as a weight; if the first is an index, add the titles "id source target"',
    );
  }
}
