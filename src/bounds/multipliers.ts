// Advice for the knapsack: which multipliers to use, and which block to branch on. Any advice gives a
// valid bound, so an audit can skip this file. It decides only how long the check takes.
//
// The bound is a convex, piecewise linear function of λ. This walks downhill along its edges, which is
// the dual simplex method with long steps. A corner is held by one constraint for each cell: either a
// block whose term is zero, or a multiplier at 0 or 1.

const TINY = 1e-9;
const PIVOTS_BETWEEN_RESETS = 2000;

export class Multipliers {
  readonly lambda: Float64Array;
  /** A block, or ~cell for that cell's multiplier, and the value that the constraint holds. */
  private readonly corner: Int32Array;
  private readonly level: Float64Array;
  /** Row i is the direction that raises constraint i by one and keeps the others. */
  private readonly edges: Float64Array;
  /** For a block in the corner, the share of it that the relaxation takes. */
  private readonly share: Float64Array;
  private readonly gradient: Float64Array;
  private readonly rate: Float64Array;
  private readonly crossings: Int32Array;
  /** By block: its row in the corner, or -1. */
  private readonly rowOf: Int32Array;
  private readonly positionOfRow: Int32Array;
  private pivots = 0;

  constructor(
    private readonly size: number,
    private readonly gain: ArrayLike<number>,
    private readonly excess: ArrayLike<number>,
    private readonly term: ArrayLike<number>,
    private readonly undecided: ArrayLike<number>,
    private readonly takenExcess: ArrayLike<number>,
  ) {
    this.lambda = new Float64Array(size);
    this.corner = new Int32Array(size).fill(-1);
    this.level = new Float64Array(size);
    this.edges = new Float64Array(size * size);
    this.share = new Float64Array(size);
    this.gradient = new Float64Array(size);
    this.positionOfRow = new Int32Array(size);
    this.rate = new Float64Array(gain.length);
    this.crossings = new Int32Array(gain.length);
    this.rowOf = new Int32Array(gain.length).fill(-1);
  }

  reset(): void {
    this.pivots = 0;
    this.edges.fill(0);
    for (let row = 0; row < this.size; row++) {
      if (this.corner[row] >= 0) this.rowOf[this.corner[row]] = -1;
      this.corner[row] = ~row;
      this.lambda[row] = this.level[row] = 0;
      this.edges[row * this.size + row] = 1;
    }
  }

  /** Moves to a lower corner, given the terms of the first `count` undecided blocks. False if there is none. */
  improve(count: number, round: number): boolean {
    const { size, corner, edges, gradient } = this;
    if (round === 0 && this.pivots > PIVOTS_BETWEEN_RESETS) {
      this.reset();
      return true;
    }
    this.findGradient(count);
    let [bestRow, bestSign, bestSlope, steepest] = [-1, 0, 0, 0];
    for (let row = 0; row < size; row++) {
      let [along, length] = [0, 0];
      for (let cell = 0; cell < size; cell++) {
        along += gradient[cell] * edges[row * size + cell];
        length += edges[row * size + cell] ** 2;
      }
      this.share[row] = along;
      const sign = corner[row] < 0 ? 1 - 2 * this.level[row] : along < 0 ? 1 : -1;
      const slope = sign * along + (sign < 0 && this.positionOfRow[row] >= 0 ? 1 : 0);
      if (slope < -TINY && slope ** 2 > steepest * length) {
        [bestRow, bestSign, bestSlope, steepest] = [row, sign, slope, slope ** 2 / length];
      }
    }
    // Ties among terms can make the walk circle, so it is cut short.
    return bestRow >= 0 && round < 3 * size + 2 && this.descend(count, bestRow, bestSign, bestSlope);
  }

  /** The block that the relaxation splits worst, or else the one that upsets the balance most. */
  branchPosition(count: number): number {
    let [best, bestScore] = [0, -1];
    for (let position = 0; position < count; position++) {
      const block = this.undecided[position];
      const row = this.rowOf[block];
      let score = 0;
      for (let cell = 0; cell < this.size; cell++) score += Math.abs(this.excess[block * this.size + cell]);
      score *= row < 0 ? 0.01 : 0.02 + Math.min(this.share[row], 1 - this.share[row]);
      if (score > bestScore) [best, bestScore] = [position, score];
    }
    return best;
  }

  private findGradient(count: number): void {
    const { size, gradient, excess } = this;
    for (let cell = 0; cell < size; cell++) {
      gradient[cell] = -this.takenExcess[cell];
      this.positionOfRow[cell] = -1;
    }
    for (let position = 0; position < count; position++) {
      const block = this.undecided[position];
      if (this.rowOf[block] >= 0) this.positionOfRow[this.rowOf[block]] = position;
      else if (this.term[block] > 0)
        for (let cell = 0; cell < size; cell++) gradient[cell] -= excess[block * size + cell];
    }
  }

  /** Follows an edge past the blocks whose terms change sign, until it stops falling or meets a wall. */
  private descend(count: number, row: number, sign: number, firstSlope: number): boolean {
    const { size, edges, term, rate, crossings } = this;
    let [entering, wall] = [0, Infinity];
    for (let cell = 0; cell < size; cell++) {
      const speed = sign * edges[row * size + cell];
      const distance = ((speed > 0 ? 1 : 0) - this.lambda[cell]) / speed;
      if (Math.abs(speed) > 1e-16 && distance < wall) [entering, wall] = [~cell, distance];
    }
    if (wall === Infinity) return false;
    let ahead = 0;
    for (let position = 0; position < count; position++) {
      const block = this.undecided[position];
      if (this.rowOf[block] >= 0) continue;
      const speed = (rate[block] = sign * this.along(row, block));
      if ((term[block] > 0 ? speed > TINY : speed < -TINY) && term[block] / speed < wall)
        crossings[ahead++] = block;
    }
    for (let slope = firstSlope; ahead > 0; ahead--) {
      let [nearest, distance] = [0, Infinity];
      for (let index = 0; index < ahead; index++) {
        const reach = term[crossings[index]] / rate[crossings[index]];
        if (reach < distance) [nearest, distance] = [index, reach];
      }
      const block = crossings[nearest];
      if ((slope += Math.abs(rate[block])) >= 0) return this.pivot(row, block, this.gain[block]);
      crossings[nearest] = crossings[ahead - 1];
    }
    return this.pivot(row, entering, sign * edges[row * size + ~entering] > 0 ? 1 : 0);
  }

  private along(row: number, constraint: number): number {
    const { size, edges, excess } = this;
    if (constraint < 0) return edges[row * size + ~constraint];
    let sum = 0;
    for (let cell = 0; cell < size; cell++)
      sum += edges[row * size + cell] * excess[constraint * size + cell];
    return sum;
  }

  private pivot(row: number, entering: number, level: number): true {
    const { size, edges, lambda } = this;
    const scale = 1 / this.along(row, entering);
    for (let cell = 0; cell < size; cell++) edges[row * size + cell] *= scale;
    if (this.corner[row] >= 0) this.rowOf[this.corner[row]] = -1;
    if (entering >= 0) this.rowOf[entering] = row;
    this.corner[row] = entering;
    this.level[row] = level;
    for (let cell = 0; cell < size; cell++) lambda[cell] = 0;
    for (let other = 0; other < size; other++) {
      const factor = other === row ? 0 : this.along(other, entering);
      for (let cell = 0; cell < size; cell++) {
        edges[other * size + cell] -= factor * edges[row * size + cell];
        lambda[cell] += this.level[other] * edges[other * size + cell];
      }
    }
    this.pivots++;
    return true;
  }
}
