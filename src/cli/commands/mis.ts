import { type Command, Option } from "commander";
import { InputError } from "../../core/errors.js";
import { fileLabel } from "../../formats/files.js";
import { formatInstance } from "../../formats/instance-file.js";
import type { Graph } from "../../formats/graphs/graph.js";
import { reductionInstance } from "../../studies/generate/reduction-instance.js";
import { type MisOptions, type MisResult, mis } from "../../studies/reduction/mis.js";
import { ROUTES } from "../../studies/reduction/optimum.js";
import { GRAPH_FORMATS, type GraphFormat, readGraphs } from "../../formats/graphs/graph-file.js";
import { type Survey, isComplete, misSurvey } from "../../studies/reduction/survey.js";
import { interruptible } from "../interrupt.js";
import { jsonOption, timeLimitOption, wholeNumber } from "../options.js";
import { EXIT, notice, printResult, showNumber, showSet, showTable, writeOutput } from "../output.js";
import { statusLine } from "../status-line.js";
import { showStop } from "../stops.js";
import { showRatio, showVerdict } from "../verdicts.js";

interface Options extends MisOptions {
  readonly format?: GraphFormat;
  readonly graph?: number;
  readonly out?: string;
  readonly json?: boolean;
}

const WORDING = {
  "speaker-model": "the exact model over speakers per node",
  engines: "the general engines, on the instance",
  instance: "the best profile was evaluated on the instance",
  formula: "the model's formula alone; the instance is too large to build, or there was no time",
  certificate: "the certificate checker",
  "case-analysis": "the model's case analysis, which is not a certificate for dsp verify",
};

export function define(command: Command): void {
  command
    .description("test the reduction from Maximum Independent Set on a graph")
    .argument(
      "<graph>",
      'an edge list, or DIMACS, PACE, METIS, graph6, sparse6, GML, GraphML or Matrix Market ("-" for standard input)',
    )
    .option("--copies <n>", "of each node (default: the nodes plus one)", wholeNumber(1))
    .option("--out <path>", 'save the instance ("-" prints it and does nothing else)')
    .addOption(new Option("--format <name>", "the file's format, if it is ambiguous").choices(GRAPH_FORMATS))
    .option("--graph <n>", "take only the nth graph of the file (default: all)", wholeNumber(1))
    .addOption(new Option("--route <name>", "how to find the optimum").choices(ROUTES).default(ROUTES[0]))
    .addOption(timeLimitOption())
    .addOption(jsonOption())
    .action(run);
}

async function run(path: string, options: Options): Promise<void> {
  const { format, graphs: all, notices = [] } = await readGraphs(path, options.format);
  for (const message of notices) notice(`dsp: warning: ${fileLabel(path)}: ${message}`);
  const graphs = choose(all, options.graph);
  if (options.out !== undefined) {
    if (graphs.length > 1)
      throw new InputError(`--out saves one instance: pick one of the ${all.length} graphs with --graph`);
    await writeOutput(options.out, formatInstance(reductionInstance(graphs[0], options.copies)));
    if (options.out === "-") return;
  }
  if (graphs.length === 1) {
    const result = await interruptible((signal) => mis(graphs[0], { ...options, signal }));
    printResult(options, { format, ...result }, () => [...showStop(result), ...describe(result, format)]);
    process.exitCode = exitStatus(result.holds, isComplete(result));
  } else {
    const onProgress = (done: number): void => statusLine.show(`${done} of ${graphs.length} graphs`);
    const survey = await interruptible((signal) =>
      misSurvey(graphs, { ...options, signal, onProgress }),
    ).finally(statusLine.clear);
    printResult(options, { format, ...survey }, () => [
      ...showStop(survey),
      ...describeSurvey(survey, graphs.length),
    ]);
    process.exitCode = exitStatus(survey.holds, survey.complete);
  }
}

function choose(graphs: readonly Graph[], position: number | undefined): readonly Graph[] {
  if (position === undefined) return graphs;
  if (position > graphs.length)
    throw new InputError(`there is no graph ${position}: the file holds ${graphs.length}`);
  return [graphs[position - 1]];
}

function exitStatus(holds: boolean | null, complete: boolean): number {
  if (holds === false) return EXIT.checkFailed;
  return complete ? EXIT.done : EXIT.stopped;
}

function showOptimum({ optimum, lowerBound, upperBound }: MisResult): string {
  return optimum ?? `between ${lowerBound} and ${upperBound}`;
}

function describeRoute({ route, checkedBy }: MisResult): string[][] {
  return [
    ["Route", WORDING[route]],
    ["Revenue check", WORDING[checkedBy.revenue]],
    ["Bound check", WORDING[checkedBy.upperBound]],
  ];
}

function describe(result: MisResult, format: GraphFormat): string[] {
  const { independenceNumber, claimedRange, decodings } = result;
  const summary = showTable([
    ["Graph", `${result.nodes} nodes, ${result.edges} edges, read as ${format}`],
    ["Copies ℓ", String(result.copies)],
    ["Independence number α", independenceNumber === null ? "not found" : `${independenceNumber}, by SAT`],
    ["Optimum", showOptimum(result)],
    ...describeRoute(result),
    ["ℓα ≤ OPT ≤ ℓα + N + 1", claimedRange?.join(` ≤ ${result.optimum ?? "OPT"} ≤ `) ?? "unknown"],
    ["Decoded set", showSet(result.independentSet)],
    ["Verdict", showVerdict(result.holds)],
  ]);
  if (decodings.length === 0) return summary;
  const rows = decodings.map(({ name, revenue, ratio, independentSet, promised, holds }) => [
    ...[name, revenue, showRatio(ratio)],
    ...[String(independentSet.length), showNumber(promised), showVerdict(holds)],
  ]);
  return [
    ...summary,
    "",
    ...showTable([["profile", "revenue", "ratio", "decoded nodes", "promised", "Theorem 3.2"], ...rows]),
    ...(decodings.length === 1
      ? ["The approximations were not run, for the instance's size or for lack of time."]
      : []),
  ];
}

function describeSurvey({ graphs, counts, holds }: Survey, total: number): string[] {
  const rows = graphs.map((result, index) => [
    ...[index + 1, result.nodes, result.edges, result.copies, result.independenceNumber ?? "?"].map(String),
    ...[showOptimum(result), showVerdict(result.holds), showSet(result.independentSet)],
  ]);
  const routes = new Map(graphs.flatMap(describeRoute).map((row) => [row[1], row]));
  return [
    ...showTable([["graph", "nodes", "edges", "copies", "α", "optimum", "verdict", "decoded set"], ...rows]),
    "",
    ...showTable([
      ["Graphs run", `${graphs.length} of ${total}`],
      ...Object.entries(counts).map(([size, count]) => [`With α = ${size}`, String(count)]),
      ...routes.values(),
      ["Verdict", showVerdict(holds)],
    ]),
  ];
}
