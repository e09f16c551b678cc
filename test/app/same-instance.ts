// The page's way from a file to an instance, without a browser.
import { expect } from "vitest";
import { previewTable } from "../../src/app/worker/preview.js";
import { importTable } from "../../src/formats/tables/index.js";
import { fold, positionIn } from "../../src/formats/tables/sheet.js";

const figuresOf = (instance) => {
  const { items, bidders, prior, values, mediators } = instance.toJSON();
  return { items, bidders, prior, values, blocks: mediators.map(({ partition }) => partition) };
};

/** A property test makes hundreds of tables, of which the first few will do. */
const MOST_TABLES_OF_A_TEST = 25;
const tablesOfTest = new Map();
function isSampledEnough() {
  const name = expect.getState().currentTestName;
  tablesOfTest.set(name, (tablesOfTest.get(name) ?? 0) + 1);
  return tablesOfTest.get(name) > MOST_TABLES_OF_A_TEST;
}

/** The page must offer the columns that the command was given, and get `instance` from them. */
export async function expectSameOnPage(content, options, instance) {
  if (options.matrix || options.bidder === undefined || isSampledEnough()) return;
  const preview = await previewTable(content, options);
  const offered = (wanted) => {
    if (wanted === undefined) return undefined;
    const column =
      preview.columns.find(({ name }) => name === wanted) ??
      preview.columns.find(({ title }) => fold(title.replace(/ #\d+$/, "")) === fold(wanted)) ??
      preview.columns[positionIn(wanted)];
    expect(column, `the page offers ${wanted}`).toBeDefined();
    return column.name;
  };
  const [bidder, value, total, weight] = ["bidder", "value", "total", "weight"].map((role) =>
    offered(options[role]),
  );
  const columns = { bidder, value, total, weight, attributes: options.attributes.map(offered) };
  const onPage = await importTable(content, { ...options, ...preview.options, ...columns });
  expect(figuresOf(onPage.instance)).toEqual(figuresOf(instance));
}
