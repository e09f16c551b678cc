// The first rows of the table, and the controls for the roles of its columns.
import { visible } from "../../report/markup.js";
import type { AmountKind } from "../choices/guess.js";
import { NO_WEIGHT, type Roles } from "../choices/roles.js";
import type { Preview } from "../worker/preview.js";
import { byId, checkbox, element, named, tickedIn } from "./dom.js";

const ROWS_SHOWN = 5;
const SELECTS = { bidder: "bidder", amount: "amount", kind: "amount-kind", weight: "weight" } as const;
const LISTS = { attributes: "attribute-list", bidderColumns: "bidder-list" } as const;
const select = (id: string): HTMLSelectElement => byId(id);

export function offerColumns({ columns, guess }: Preview): void {
  const offer = (id: string, ...more: HTMLOptionElement[]): void =>
    select(id).replaceChildren(
      new Option("Choose…", ""),
      ...more,
      ...columns.map(({ name, title }) => new Option(visible(title), name)),
    );
  const split = select("test-column").value;
  for (const id of ["bidder", "amount", "test-column"]) offer(id);
  offer("weight", new Option("None: each row counts once", NO_WEIGHT));
  select("test-column").value = columns.some(({ name }) => name === split) ? split : (guess.date ?? "");
  for (const id of Object.values(LISTS))
    byId(id).replaceChildren(...columns.map(({ name, title }) => checkbox(name, title)));
}

/** The choice that a change of this control makes. "Choose…" hands the role back to the guess. */
export function choiceMadeBy(control: HTMLElement): Roles {
  for (const [role, id] of Object.entries(LISTS))
    if (byId(id).contains(control)) return { [role]: tickedIn(id) };
  const role = Object.entries(SELECTS).find(([, id]) => id === control.id)?.[0];
  return role ? { [role]: (select(control.id).value as AmountKind) || undefined } : {};
}

export function showRoles(roles: Roles): void {
  for (const [role, id] of Object.entries(SELECTS))
    select(id).value = roles[role as keyof typeof SELECTS] ?? "";
  const { bidder, amount, weight, attributes = [], bidderColumns } = roles;
  const tick = (id: string, ticked: readonly string[], taken: readonly (string | undefined)[]): void => {
    for (const box of byId(id).querySelectorAll("input"))
      [box.checked, box.disabled] = [ticked.includes(box.value), taken.includes(box.value)];
  };
  tick(LISTS.attributes, attributes, [bidder, amount, weight, ...(bidderColumns ?? [])]);
  tick(LISTS.bidderColumns, bidderColumns ?? [], [weight]);
  byId("one-bidder").hidden = bidderColumns !== undefined;
  byId("bidders").hidden = bidderColumns === undefined;
}

export function showRows({ columns, lines }: Preview, chosen: Roles): void {
  const roles = columns.map(({ name }) => {
    if (name === chosen.bidder || chosen.bidderColumns?.includes(name)) return "Bidder";
    if (name === chosen.amount) return "Amount";
    return name === chosen.weight ? "Weight" : chosen.attributes?.includes(name) ? "Attribute" : "";
  });
  const look = (index: number): { className: string } => ({ className: roles[index] && "used" });
  const heads = columns.map(({ title }, index) =>
    element("th", { scope: "col", ...look(index) }, element("small", {}, roles[index]), named(title)),
  );
  const body = lines
    .slice(0, ROWS_SHOWN)
    .map((line, row) =>
      element(
        "tr",
        {},
        element("th", { scope: "row" }, String(line)),
        ...columns.map(({ texts }, index) => element("td", look(index), named(texts[row]))),
      ),
    );
  byId("rows").replaceChildren(
    element("thead", {}, element("tr", {}, element("th", { scope: "col" }, "Row"), ...heads)),
    element("tbody", {}, ...body),
  );
}
