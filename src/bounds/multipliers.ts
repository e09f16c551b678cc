// Advice for the knapsack: which multipliers to use, and which block to branch on. Any advice gives a
// valid bound, so an audit can skip this file. It decides only how long the check takes.
//
// The bound is a convex, piecewise linear function of λ. This walks downhill along its edges, which is
// the dual simplex method with long steps. A corner is held by one constraint for each cell: either a
// block whose term is zero, or a multiplier at 0 or 1.

const TINY = 1e-9;
const SHORT_LIST = 32;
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
    /** The distance between two blocks' rows in `excess`. */
    private readonly stride = size,
    /** Ties among terms can make the walk circle, so it is cut short. */
    private readonly maxRounds = 3 * size + 2,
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

  /** Starts anew from `lambda`, or from 0. Until it first moves, each multiplier holds itself in place. */
  reset(lambda?: Float64Array): void {
    this.pivots = 0;
    for (let row = 0; row < this.size; row++) {
      for (let cell = 0; cell < this.size; cell++) this.edges[row * this.size + cell] = 0;
      if (this.corner[row] >= 0) this.rowOf[this.corner[row]] = -1;
      this.corner[row] = ~row;
      this.lambda[row] = this.level[row] = lambda ? lambda[row] : 0;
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
      const isWall = corner[row] < 0 && (this.level[row] === 0 || this.level[row] === 1);
      const sign = isWall ? 1 - 2 * this.level[row] : along < 0 ? 1 : -1;
      const slope = sign * along + (sign < 0 && this.positionOfRow[row] >= 0 ? 1 : 0);
      if (slope < -TINY && slope ** 2 > steepest * length) {
        [bestRow, bestSign, bestSlope, steepest] = [row, sign, slope, slope ** 2 / length];
      }
    }
    return bestRow >= 0 && round < this.maxRounds && this.descend(count, bestRow, bestSign, bestSlope);
  }

  /** How much of an undecided block the relaxation takes, once `improve` has found nothing lower. */
  shareOf(block: number): number {
    const row = this.rowOf[block];
    return row < 0 ? Number(this.term[block] > 0) : Math.max(0, Math.min(1, this.share[row]));
  }

  /** The position of the lowest block that the relaxation splits, or -1. */
  firstSplitPosition(): number {
    let [first, position] = [Infinity, -1];
    for (let row = 0; row < this.size; row++) {
      const isSplit = this.positionOfRow[row] >= 0 && Math.abs(this.share[row] - 0.5) < 0.5 - TINY;
      if (isSplit && this.corner[row] < first)
        [first, position] = [this.corner[row], this.positionOfRow[row]];
    }
    return position;
  }

  /** The block that the relaxation splits worst, or else the one that upsets the balance most. */
  branchPosition(count: number): number {
    let [best, bestScore] = [0, -1];
    for (let position = 0; position < count; position++) {
      const block = this.undecided[position];
      const row = this.rowOf[block];
      let score = 0;
      for (let cell = 0; cell < this.size; cell++) score += Math.abs(this.excess[block * this.stride + cell]);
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
        for (let cell = 0; cell < size; cell++) gradient[cell] -= excess[block * this.stride + cell];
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
    let slope = firstSlope;
    // A long list is halved around one of its entries, as picking the nearest each time would be quadratic.
    while (ahead > SHORT_LIST) {
      const middle = crossings[ahead >> 1];
      const reach = term[middle] / rate[middle];
      let [nearer, farther, rise, riseAt] = [0, ahead, 0, 0];
      for (let index = 0; index < farther;) {
        const block = crossings[index];
        const distance = term[block] / rate[block];
        if (distance > reach) {
          crossings[index] = crossings[--farther];
          crossings[farther] = block;
        } else if (distance < reach) {
          rise += Math.abs(rate[block]);
          crossings[nearer++] = crossings[index++];
        } else riseAt += Math.abs(rate[crossings[index++]]);
      }
      if (slope + rise >= 0) ahead = nearer;
      else if ((slope += rise + riseAt) >= 0) return this.pivot(row, middle, this.gain[middle]);
      else {
        crossings.copyWithin(0, farther, ahead);
        ahead -= farther;
      }
    }
    for (; ahead > 0; ahead--) {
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
      sum += edges[row * size + cell] * excess[constraint * this.stride + cell];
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
