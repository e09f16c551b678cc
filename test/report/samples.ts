import { generate } from "../../src/studies/generate/index.js";

export const AWKWARD_NAMES = [
  "<script>document.title='run'</script>",
  '"><img src=x onerror="document.title=1">',
  "</style></title><b>&amp;",
  "__proto__",
  "01",
  "a,b",
  "שלום 😀",
  "two  spaces",
  "unbroken".repeat(18),
];

/** Every name is an item, a bidder and a mediator. */
export const awkward = {
  name: AWKWARD_NAMES[2],
  items: AWKWARD_NAMES,
  bidders: AWKWARD_NAMES,
  values: AWKWARD_NAMES.map((_, bidder) =>
    AWKWARD_NAMES.map((_, item) => (7 * bidder + 4 * item * bidder + item) % 11),
  ),
  mediators: AWKWARD_NAMES.map((name) => ({ name, expert: [name] })),
};

export const manyItems = (bidders) => generate("general", { items: 300, bidders, mediators: 3, blocks: 3 });
