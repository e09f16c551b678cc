// What the page says of a table that is no report, or has no header.
import type { Guess } from "./guess.js";
import type { Phrase } from "./wording.js";
import { ON } from "./settings.js";

export const MISFITS: Readonly<Record<NonNullable<Guess["misfit"]>, Phrase>> = {
  "no numbers": [
    "The first rows of this table hold no numbers. A report needs a column with the amount that each bidder pays or " +
      "bids. Export it again with that column, or choose the column if its numbers start further down.",
  ],
  "no breakdown": [
    "This table does not break the bidders' amounts down by anything. Export it again with a column that " +
      "describes the visitor, such as the device or the age.",
  ],
  "cross-tab": [
    "This looks like a cross-tab, with the amounts spread over several columns. If each row is a bidder, choose ",
    { id: "matrix", value: ON, label: "Bidders are rows and items are columns" },
    ". If each of those columns is a bidder, choose ",
    { id: "bidder-columns", value: ON, label: "Each bidder has a column" },
    ". Otherwise export the report with a row for each bidder and kind of visitor.",
  ],
};

export const NO_HEADER: Phrase = [
  "The first row looks like data, so the columns go by their positions. If there is a header, set ",
  { id: "header-row", label: "Row of the header" },
  ".",
];
