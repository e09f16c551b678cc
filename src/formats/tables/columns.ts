// The columns that are imported, and the checks that a row's cells lie under the right headers.
import { InputError, quote } from "../../core/errors.js";
import { type Table, findColumns, widthOf } from "./header.js";
import { type Row, positionIn, rowWord, textOf } from "./sheet.js";

export interface Column {
  readonly title: string;
  readonly index: number;
  /** Later columns with the same header. */
  readonly twins: readonly number[];
}

export function resolveColumns(header: Row, names: readonly string[]): Column[] {
  const columns = names.map((name) => {
    const [index, ...twins] = findColumns(header, name);
    // The option's own spelling names a mediator, so the case of the header does not change the instance.
    const title = positionIn(name) === index ? textOf(header.cells[index]) || name : textOf(name);
    return { title, index, twins };
  });
  return columns.map((column, position) => {
    const earlier = columns.slice(0, position);
    if (earlier.some(({ index }) => index === column.index)) {
      throw new InputError(`the column ${quote(column.title)} is named twice in the options`);
    }
    const isTaken = earlier.some(({ title }) => title === column.title);
    return isTaken ? { ...column, title: `${column.title} #${column.index + 1}` } : column;
  });
}

export function requireTwinsAgree(
  { sheet }: Table,
  { line, cells }: Row,
  { title, index, twins }: Column,
): void {
  const twin = twins.find((twin) => textOf(cells[twin]) !== textOf(cells[index]));
  if (twin === undefined) return;
  throw new InputError(
    `two columns are named ${quote(title)}, and they differ in ${rowWord(sheet)} ${line}: ` +
      `name one by its position, as "#${index + 1}" or "#${twin + 1}"`,
  );
}

/**
 * In a text file a cell too many or too few shifts the rest, which would put a number under the wrong header.
 * Empty cells past the header's end are harmless only if every row has them.
 */
export function lengthCheck({ sheet, header }: Table): (row: Row) => void {
  if (sheet.delimiter === undefined) return () => undefined;
  const [least, most] = [widthOf(header), header.cells.length];
  const fault = ({ line, cells }: Row): InputError =>
    new InputError(
      `line ${line} has ${cells.length} cell${cells.length === 1 ? "" : "s"}, but ${header.line > 0 ? `line ${header.line} has` : "most lines have"} ${most}. ` +
        (cells.length < least
          ? `Give --keep-rows ${line} if only its last cells are left out, or --skip-rows ${line} if it is no data`
          : `Quote any cell that holds the delimiter, or give --skip-rows ${line} if it is no data`),
    );
  let first: Row | undefined;
  return (row) => {
    const { length } = row.cells;
    if (length < least || (length > most && widthOf(row) > most)) throw fault(row);
    first ??= row;
    const longer = length > first.cells.length ? row : first;
    if (length !== first.cells.length && longer.cells.length > most) throw fault(longer);
  };
}
