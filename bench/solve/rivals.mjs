// What a user would do instead. Each general solver gets every formulation that fits, and its best time counts.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { countProfiles } from "../../dist/core/enumeration.js";
import { atomsOf } from "../../dist/core/problem.js";
import { InputError, Rational, exportInstance, readInstance } from "../../dist/index.js";
import { FORMULATION_NAMES } from "../../dist/model/formulations.js";
import { besideThis, scratchPath, timed } from "./run.mjs";

/** Far above what enumeration reaches, so that only hopeless runs are left out. */
const PROFILES_PER_SECOND = 1e8;
const TOLERANCE = 1e-6;
const SOLUTION = scratchPath("solution.txt");
const NATIVE_HIGHS = `
import sys, highspy
solver = highspy.Highs()
solver.setOptionValue("output_flag", False)
solver.setOptionValue("mip_rel_gap", 0)
solver.readModel(sys.argv[1])
solver.run()
if solver.getModelStatus() == highspy.HighsModelStatus.kOptimal: print(-solver.getObjectiveValue())
`;

const output = (command) => timed(command, 20).stdout?.trim() || undefined;
const script = (name, ...args) => [process.execPath, besideThis(name), ...args];
const printed = (stdout) => Number.parseFloat(stdout);

function highs() {
  const version = output(["python3", "-c", "import highspy; print(highspy.Highs().version())"]);
  return version
    ? { build: `${version}, native`, command: ({ path }) => ["python3", "-c", NATIVE_HIGHS, path] }
    : {
        build: "WebAssembly; pip install highspy for native",
        command: ({ path }) => script("highs.mjs", path),
      };
}

function glpk() {
  const version = output(["glpsol", "--version"])?.match(/\d+\.\d+/)[0];
  if (!version) {
    const command = ({ file, formulation }) => script("glpk.mjs", file, formulation);
    return { build: "WebAssembly; install glpsol for native", command, revenue: printed };
  }
  return {
    build: `${version}, native`,
    command: ({ path }) => ["glpsol", "--freemps", path, "--write", SOLUTION],
    revenue: (_, { scale }) => -readFileSync(SOLUTION, "utf8").match(/^s mip \d+ \d+ o (\S+)/m)?.[1] / scale,
  };
}

function cbc() {
  const version = output(["cbc", "-quit"])?.match(/Version: (\S+)/)[1];
  return {
    build: version && `${version}, native`,
    command: ({ path }) => ["cbc", path, "-solve"],
    revenue: (stdout, { scale }) =>
      -stdout.match(/Optimal solution found\s+Objective value:\s+(\S+)/)?.[1] / scale,
  };
}

export const RIVALS = [
  { name: "HiGHS", revenue: (stdout, { scale }) => printed(stdout) / scale, ...highs() },
  { name: "GLPK", ...glpk() },
  { name: "cbc", ...cbc() },
  {
    name: "enumeration",
    build: "JavaScript, in doubles",
    needsNoModel: true,
    command: ({ file }) => script("enumerate.mjs", file),
    revenue: printed,
  },
].filter(({ build }) => build);

/** Smallest first, since a solver's best time so far caps its next run. Writing them is not timed. */
export async function writeModels(file, instance) {
  const models = [];
  for (const formulation of FORMULATION_NAMES) {
    try {
      const { text } = await exportInstance(instance, { format: "mps", formulation });
      const path = scratchPath(`${formulation}.mps`);
      writeFileSync(path, text);
      models.push({
        file,
        formulation,
        path,
        bytes: text.length,
        scale: Number(text.match(/scale = (\d+)/)[1]),
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return models.sort((a, b) => a.bytes - b.bytes);
}

/** For each rival an `outcome`: "solved" or "wrong" with its `seconds`, "unfinished", or "no model". */
export async function measureRivals(file, rivals, cap, ours) {
  if (rivals.length === 0) return [];
  const instance = await readInstance(file);
  const models = rivals.some(({ needsNoModel }) => !needsNoModel) ? await writeModels(file, instance) : [];
  const isEnumerable = countProfiles(atomsOf(instance).problem, {}) <= cap * PROFILES_PER_SECOND;
  const [least, most] = [ours.revenue, ours.upperBound].map((exact) => Rational.parse(exact).toNumber());

  return rivals.map(({ name, needsNoModel, command, revenue }) => {
    let best = { name, outcome: needsNoModel || models.length > 0 ? "unfinished" : "no model" };
    for (const model of needsNoModel ? (isEnumerable ? [{ file }] : []) : models) {
      rmSync(SOLUTION, { force: true });
      const { status, stdout, seconds } = timed(command(model), best.seconds ?? cap);
      const found = status === 0 ? revenue(stdout, model) : NaN;
      if (Number.isNaN(found)) continue;
      const isRight = found >= least * (1 - TOLERANCE) && found <= most * (1 + TOLERANCE);
      best = { name, outcome: isRight ? "solved" : "wrong", seconds, formulation: model.formulation };
    }
    return best;
  });
}
