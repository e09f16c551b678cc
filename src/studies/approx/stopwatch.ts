/** Returns a function that gives the wall-clock seconds since this call, to the microsecond. */
export function stopwatch(): () => number {
  const start = performance.now();
  return () => Math.round(1000 * (performance.now() - start)) / 1e6;
}
