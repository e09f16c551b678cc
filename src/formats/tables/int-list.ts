/** A growing list of 32-bit integers. A million take 4 MB, and give the garbage collector nothing to do. */
export class IntList {
  length = 0;
  private buffer = new Int32Array(64);

  push(value: number): void {
    if (this.length === this.buffer.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.buffer[this.length++] = value;
  }

  at(index: number): number {
    return this.buffer[index];
  }

  /** Shares the list's memory until the next push. */
  view(): Int32Array {
    return this.buffer.subarray(0, this.length);
  }
}
