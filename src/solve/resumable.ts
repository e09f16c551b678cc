// Searches that are written as generators, and so can be set aside.
import type { Ledger, Method } from "./engine.js";

/** Yields wherever the search can be set aside. What it yields is the bound that it has reached, if any. */
export type Pauses<Result = void> = Generator<bigint | undefined, Result, undefined>;
export type AsyncPauses = AsyncGenerator<bigint | undefined, void, undefined>;

/** A method that is written as one loop or recursion. Once the run is stopped, it must soon return. */
export class Resumable implements Method {
  isDone = false;
  bound: bigint | undefined;
  private hasBegun = false;

  /** `firstWork` is about the work up to the first pause, if that is long. */
  constructor(
    private readonly search: Pauses | AsyncPauses,
    private readonly ledger: Pick<Ledger, "shouldStop">,
    private readonly firstWork = 0,
  ) {}

  get nextWork(): number {
    return this.hasBegun ? 0 : this.firstWork;
  }

  async step(): Promise<void> {
    this.hasBegun = true;
    const { done = false, value } = await this.search.next();
    this.isDone = done;
    if (typeof value === "bigint" && (this.bound === undefined || value < this.bound)) this.bound = value;
  }

  async close(): Promise<void> {
    while (this.hasBegun && !this.isDone && this.ledger.shouldStop()) await this.step();
    // A search that is abandoned still frees what it holds.
    await this.search.return(undefined);
  }
}
