// Where the figures come from.
import type { Source } from "../core/source.js";
import { amount } from "./figures.js";
import type { Findings } from "./findings.js";
import { type Content, markup, name, separated } from "./markup.js";
import { isPerThousand } from "./unit.js";

function table({ file, where = [], top, minWeight }: Source): Content {
  return [
    file === undefined ? "a table" : name(file),
    where.length > 0 && [" where ", separated(where.map(name), " and ")],
    top !== undefined && `, with the top ${top} values of each attribute`,
    minWeight && markup`, without values that rest on a weight below ${amount(minWeight)}`,
  ];
}

function columnsOf(source: Source): Content {
  const { bidder, attributes = [], value, total, weight } = source.columns ?? {};
  const roles = [
    bidder !== undefined && ["bidders ", name(bidder)],
    attributes.length > 0 && ["attributes ", separated(attributes.map(name), ", ")],
    value !== undefined && [
      "values ",
      name(value),
      isPerThousand(source) && ", taken as prices per thousand",
    ],
    total !== undefined && ["totals ", name(total)],
    weight !== undefined && ["weights ", name(weight)],
  ].filter(Boolean);
  return roles.length > 0 && markup` Columns: ${separated(roles, "; ")}.`;
}

export function provenance({ instance: { source }, test }: Findings): Content {
  const tested = test?.instance.source;
  return [
    source &&
      markup`<p class="note source">From ${table(source)}.${tested && markup` Tested on ${table(tested)}.`}${columnsOf(source)}</p>`,
  ];
}
