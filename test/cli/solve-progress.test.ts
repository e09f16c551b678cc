import { expect, onTestFinished, test, vi } from "vitest";
import { progressDisplay } from "../../src/cli/solve-progress.js";

test("a log tells of the proof at once, and keeps its pace while the best partitions are listed", () => {
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  const log = progressDisplay(true);
  for (let tenths = 0; tenths <= 30; tenths++)
    log({ revenue: "5", upperBound: tenths < 5 ? "6" : "5", seconds: tenths / 10 });
  const moments = write.mock.calls.map(([line]) => /([\d.]+) s\n$/.exec(line)[1]);
  expect(moments).toEqual(["0.0", "0.5", "1.5", "2.5"]);
});
