import { must } from "./faults.js";

/** "Reading the steps". */
export class Steps {
  private position = 0;

  constructor(private readonly list: number[]) {}

  get ended(): boolean {
    return this.position === this.list.length;
  }

  choice(): number {
    return this.ended ? 0 : this.list[this.position++];
  }

  argument(): number {
    must(!this.ended, "the steps end where an argument is due");
    return this.list[this.position++];
  }

  /** One of the numbers below `count`. */
  index(count: number, noun = "slot or block"): number {
    const index = this.argument();
    this.must(index >= 0 && index < count, `there is no such ${noun}`);
    return index;
  }

  /** A list of slots or blocks, after its length. */
  indices(count: number): number[] {
    const length = this.argument();
    this.must(length >= 0 && length <= count, "a list cannot have this length");
    return Array.from({ length }, () => this.index(count));
  }

  /** Names the place in the steps if the condition fails. */
  must(condition: boolean, reason: string): void {
    if (!condition) must(false, `after ${this.position} steps: ${reason}`);
  }
}
