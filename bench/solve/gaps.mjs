// The proved gap against time on instances shaped like advertising reports, beside HiGHS where a model exists.
import { writeFileSync } from "node:fs";
import { Rational, formatInstance, generate, solve } from "../../dist/index.js";
import { writeModels } from "./rivals.mjs";
import { besideThis, scratchPath, timed } from "./run.mjs";
import { printCells, twoDigits } from "./table.mjs";

const MOMENTS = [1, 3, 10, 30];
const LIMIT = MOMENTS.at(-1);
/** HiGHS looks at its clock seldom in a large root program. */
const HIGHS_GRACE = 15;
/** The attributes' numbers of values, and the number of bidders. */
const SHAPES = [
  [[100], 5],
  [[500], 8],
  [[2000], 20],
  [[20_000], 5],
  [[24, 7], 5],
  [[24, 7], 40],
  [[200, 4], 5],
  [[3000, 4], 20],
  [[51, 7, 3], 5],
  [[16, 16], 5],
  [[40, 30], 5],
];

const toNumber = (exact) => Rational.parse(exact).toNumber();
const percent = (share) => `${twoDigits(100 * share)} %`;

async function measureOurs(instance) {
  const seen = [];
  const { status } = await solve(instance, {
    timeLimit: LIMIT,
    onProgress: (progress) => seen.push(progress),
  });
  const course = MOMENTS.map((moment) => {
    const progress = moment === LIMIT ? seen.at(-1) : seen.findLast(({ seconds }) => seconds <= moment);
    return progress && { revenue: toNumber(progress.revenue), bound: toNumber(progress.upperBound) };
  });
  return { status, course };
}

/** The native program if there is one on the path, and otherwise the WebAssembly build. */
function runHighs({ path, scale }, seconds) {
  const options = scratchPath("highs-options.txt");
  writeFileSync(options, "mip_rel_gap = 0\n");
  const native = ["highs", "--options_file", options, "--time_limit", String(seconds), path];
  let run = timed(native, seconds + HIGHS_GRACE);
  if (run.error?.code === "ENOENT")
    run = timed([process.execPath, besideThis("highs.mjs"), path, String(seconds)], seconds + HIGHS_GRACE);
  const figure = (name) => -run.stdout.match(new RegExp(`^ *${name} bound +(\\S+)`, "m"))?.[1] / scale;
  return { revenue: figure("Primal"), bound: figure("Dual") };
}

function showGap(standing) {
  const gap = standing && 1 - standing.revenue / standing.bound;
  return Number.isFinite(gap) ? percent(gap) : "none";
}

/** HiGHS gets the smallest model. */
export async function measureGaps(withHighs) {
  const rivalMoments = withHighs ? [MOMENTS[1], LIMIT] : [];
  const header = [
    ...["values", "bidders", ...MOMENTS.map((moment) => `dsp ${moment} s`)],
    ...rivalMoments.map((moment) => `HiGHS ${moment} s`),
    ...(withHighs ? ["its revenue"] : []),
  ];
  console.log(
    withHighs
      ? `\nHiGHS: ${timed(["highs", "--version"], 20).stdout?.split("\n")[0] ?? "WebAssembly; put highs on the path for native"}\n`
      : "",
  );
  printCells(header);
  printCells(header.map((_, column) => (column === 0 ? "---" : "---:")));
  const rows = [];
  for (const [shape, bidders] of SHAPES) {
    const instance = generate("report", { shape, bidders });
    const file = scratchPath("report.json");
    writeFileSync(file, formatInstance(instance));
    const ours = await measureOurs(instance);
    const [model] = withHighs ? await writeModels(file, instance) : [];
    const highs = rivalMoments.map((moment) => model && runHighs(model, moment));
    const lead = highs.at(-1)?.revenue / ours.course.at(-1).revenue - 1;
    const shownLead = Number.isFinite(lead) ? percent(Math.abs(lead) < 1e-9 ? 0 : lead) : "";
    printCells([
      shape.join("×"),
      String(bidders),
      ...ours.course.map(showGap),
      ...highs.map((standing) => (model ? showGap(standing) : "no model")),
      ...(withHighs ? [shownLead] : []),
    ]);
    rows.push({ shape, bidders, ...ours, highs });
  }
  return rows;
}
