// Counts work in a unit that is the same on every machine, so that a run's choices do not hang on the clock.

/** Thrown through a search whose ration is used up, or whose run has been stopped. */
class GivenUp extends Error {}

const WORK_PER_CLOCK_READING = 300_000;

export class Meter {
  work = 0;
  isStopped = false;
  private limit = Infinity;
  private nextReading = 0;

  constructor(private readonly shouldStop: () => boolean) {}

  /** Counts work that cannot be broken off. */
  count(work: number): void {
    this.work += work;
    if (this.work < this.nextReading) return;
    this.nextReading = this.work + WORK_PER_CLOCK_READING;
    this.isStopped = this.shouldStop();
  }

  /** Only for use inside `within`. */
  readonly spend = (work: number): void => {
    this.count(work);
    if (this.isStopped || this.work > this.limit) throw new GivenUp();
  };

  /** Gives undefined if `attempt` spends more than the ration. */
  within<T>(ration: number, attempt: () => T): T | undefined {
    const outer = this.limit;
    this.limit = this.work + ration;
    try {
      return attempt();
    } catch (error) {
      if (error instanceof GivenUp) return undefined;
      throw error;
    } finally {
      this.limit = outer;
    }
  }
}
