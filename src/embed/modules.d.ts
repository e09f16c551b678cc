// The modules that scripts/bundle.js writes to dist/embedded.

declare module "#embedded/*-thread" {
  /** A script that imports nothing. */
  const source: string;
  export default source;
}

declare module "#embedded/*-wasm" {
  /** In base64. A solver's is also gzipped. */
  const code: string;
  export default code;
}

declare module "#embedded/cadical" {
  export const Cadical: typeof import("cadical-wasm").Cadical;
  export const loadCadical: typeof import("cadical-wasm").loadCadical;
}

declare module "#embedded/glpk" {
  export { default } from "glpk.js/node";
}

declare module "#embedded/highs" {
  export { default } from "highs";
}
