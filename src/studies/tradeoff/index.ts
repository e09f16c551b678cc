export type { TestVerdict } from "./advice.js";
export {
  type Tradeoff,
  type TradeoffAdvice,
  type TradeoffOptions,
  type TradeoffStep,
  tradeoff,
} from "./tradeoff.js";
