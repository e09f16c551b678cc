export type { Decoding } from "./decodings.js";
export { GRAPH_LIMITS, type Graph } from "../../formats/graphs/graph.js";
export {
  type GraphFile,
  type GraphFormat,
  parseGraphs,
  readGraphs,
} from "../../formats/graphs/graph-file.js";
export { reductionInstance } from "../generate/reduction-instance.js";
export { type MisOptions, type MisResult, mis } from "./mis.js";
export { type Survey, type SurveyOptions, misSurvey } from "./survey.js";
