export const SAT_NAMES = ["cadical", "minisat"] as const;
export type SatName = (typeof SAT_NAMES)[number];
