// The first rows of the table, and the choice of its columns.
import type { ImportOptions } from "../../portable.js";
import { visible } from "../../report/markup.js";
import type { Preview } from "../worker/preview.js";
import { byId, element, named } from "./dom.js";

const select = (id: string): HTMLSelectElement => byId(id);

function offer(id: string, { columns }: Preview, none: string, chosen = ""): void {
  const options = columns.map(({ name, title }) => new Option(visible(title), name));
  select(id).replaceChildren(new Option(none, ""), ...options);
  select(id).value = chosen;
}

export function offerColumns(preview: Preview): void {
  const { bidder, attributes = [], value, total, weight, date } = preview.guess;
  offer("bidder", preview, "Choose…", bidder);
  offer("amount", preview, "Choose…", value ?? total);
  offer("weight", preview, "None: each row counts once", weight);
  offer("test-column", preview, "Choose…", date);
  select("amount-kind").value = total === undefined ? "value" : "total";
  select("amount").onchange = () => {
    const column = preview.columns.find(({ name }) => name === select("amount").value);
    select("amount-kind").value = column?.isTotal ? "total" : "value";
  };
  byId("attribute-list").replaceChildren(
    ...preview.columns.map(({ name, title }) => {
      const box = element("input", { type: "checkbox", value: name, checked: attributes.includes(name) });
      return element("label", { className: "switch" }, named(title), box);
    }),
  );
}

export function readColumns(): ImportOptions {
  const chosen = (id: string): string | undefined => select(id).value || undefined;
  return {
    bidder: chosen("bidder"),
    attributes: Array.from(
      byId("attribute-list").querySelectorAll<HTMLInputElement>(":checked"),
      ({ value }) => value,
    ),
    [select("amount-kind").value]: chosen("amount"),
    weight: chosen("weight"),
  };
}

/** What is still to be chosen, in words. */
export function lacking({ bidder, attributes, value, total }: ImportOptions): string[] {
  return [
    bidder === undefined && "the bidder",
    !attributes?.length && "at least one attribute",
    (value ?? total) === undefined && "the amount",
  ].filter((words) => words !== false);
}

export function showRows({ columns, rows }: Preview, chosen: ImportOptions): void {
  const roles = columns.map(({ name }) => {
    if (name === chosen.bidder) return "Bidder";
    if (name === (chosen.value ?? chosen.total)) return "Amount";
    return name === chosen.weight ? "Weight" : chosen.attributes?.includes(name) ? "Attribute" : "";
  });
  const look = (index: number): { className: string } => ({ className: roles[index] && "used" });
  const heads = columns.map(({ title }, index) =>
    element("th", { scope: "col", ...look(index) }, element("small", {}, roles[index]), named(title)),
  );
  const body = rows.map(({ line, cells }) =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, String(line)),
      ...cells.map((cell, index) => element("td", look(index), named(cell))),
    ),
  );
  byId("rows").replaceChildren(
    element("thead", {}, element("tr", {}, element("th", { scope: "col" }, "Row"), ...heads)),
    element("tbody", {}, ...body),
  );
}
