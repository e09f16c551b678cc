export { bestResponseDynamics, checkEquilibrium } from "./dynamics.js";
export type { Dynamics, DynamicsOptions, EquilibriumCheck, Step } from "./dynamics.js";
export { type Equilibria, type EquilibriaOptions, type Equilibrium, equilibria } from "./equilibria.js";
export { estimateShapley } from "./estimate.js";
export type { EstimateOptions, EstimatedPayment, ShapleyEstimate } from "./estimate.js";
export { GAME_LIMITS } from "./limits.js";
export { type MechanismOutcome, type NullStrategyGame, shapleyMechanism } from "./mechanism.js";
export type { Deviation, GameOptions, GameProfileInput, Payment } from "./setting.js";
export { type ShapleyPayments, shapley } from "./shapley.js";
