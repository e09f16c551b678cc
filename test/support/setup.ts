import fc from "fast-check";

fc.configureGlobal({ seed: Number(process.env.DSP_TEST_SEED ?? 20150101), numRuns: 100 });

// A run goes on when the checker refuses an engine's proof, and only warns. No test may pass over that.
process.on("warning", (warning) => {
  if (warning.code === "DSP_REJECTED_PROOF") throw warning;
});
