export { type Bounds, type BoundsOptions, type MixedSignal, type ProvedRange, bounds } from "./bounds.js";
