// The controls for the limit and the conditions of a search.
import type { Restrictions } from "../../core/conditions.js";
import { visible } from "../../report/markup.js";
import type { Attribute } from "../worker/reading.js";
import { byId, checkbox, element, numberIn, tickedIn } from "./dom.js";

const LISTS = ["ranges", "public"] as const;

/** An attribute that is offered again keeps its ticks. */
export function offerConditions(attributes: readonly Attribute[]): void {
  for (const id of LISTS) {
    const ticked = tickedIn(id);
    const boxes = attributes.map(({ name, order }) => {
      const box = checkbox(name, name, ticked.includes(name));
      // Ranges follow this order, which for plain names is only that of the alphabet.
      if (id === "ranges" && order) box.prepend(element("small", {}, visible(order)));
      return box;
    });
    byId(id).replaceChildren(...boxes);
  }
  byId("conditions").hidden = attributes.length === 0;
}

export function readRestrictions(): Restrictions {
  const share = byId<HTMLInputElement>("min-share").value;
  return {
    maxSignals: numberIn("max-signals"),
    ranges: tickedIn("ranges"),
    public: tickedIn("public"),
    minShare: share === "" ? undefined : `${share}%`,
  };
}
