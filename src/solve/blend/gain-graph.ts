// A square matrix with at most two entries in each column. As a graph on its rows it falls into trees, each
// hanging from a column of one entry or from a cycle, so a system is solved in one walk.

export class GainGraph {
  /** At `2 * column` and the next. A missing entry has the row -1, and only the second may be missing. */
  private readonly rows: Int32Array;
  private readonly values: Float64Array;
  /** Each entry here settles its row and column: first the trees, leaves first, and then one cycle after another. */
  private readonly walk: Int32Array;
  private treeLength = 0;
  private cycleEnds: number[] = [];
  private readonly degrees: Int32Array;
  /** By row, the exclusive or of its entries that are not yet in the walk. */
  private readonly incident: Int32Array;

  constructor(private readonly size: number) {
    this.rows = new Int32Array(2 * size);
    this.values = new Float64Array(2 * size);
    this.walk = new Int32Array(size);
    this.degrees = new Int32Array(size);
    this.incident = new Int32Array(size);
  }

  setColumn(column: number, row: number, value: number, otherRow = -1, otherValue = 0): void {
    if (value === 0 && otherValue !== 0) return this.setColumn(column, otherRow, otherValue);
    this.rows[2 * column] = row;
    this.values[2 * column] = value;
    this.rows[2 * column + 1] = otherValue === 0 ? -1 : otherRow;
    this.values[2 * column + 1] = otherValue;
  }

  /** Call after columns have changed. False if the matrix is singular by its pattern. */
  factor(): boolean {
    const { size, rows, walk, degrees, incident } = this;
    degrees.fill(0);
    incident.fill(0);
    for (let entry = 0; entry < 2 * size; entry++) {
      if (rows[entry] < 0) continue;
      degrees[rows[entry]]++;
      incident[rows[entry]] ^= entry;
    }
    let length = 0;
    for (let leaf = 0; leaf < size; leaf++) {
      for (let row = leaf; row >= 0 && degrees[row] === 1;) {
        const entry = (walk[length++] = incident[row]);
        degrees[row] = -1;
        row = rows[entry ^ 1];
        if (row < 0) break;
        degrees[row]--;
        incident[row] ^= entry ^ 1;
      }
    }
    this.treeLength = length;
    this.cycleEnds = [];
    for (let first = 0; first < 2 * size && length < size; first += 2) {
      if (rows[first + 1] < 0 || degrees[rows[first]] !== 2 || degrees[rows[first + 1]] !== 2) continue;
      let entry = first;
      do {
        if (rows[entry ^ 1] < 0 || degrees[rows[entry]] !== 2) return false;
        degrees[rows[entry]] = -1;
        walk[length++] = entry;
        entry = incident[rows[entry ^ 1]] ^ entry ^ 1;
      } while (entry !== first);
      this.cycleEnds.push(length);
    }
    return length === size;
  }

  /** The amounts of the columns that add up to `byRow`, which is used up. */
  solve(byRow: Float64Array, byColumn: Float64Array): void {
    const { rows, values, walk } = this;
    for (let index = 0; index < this.treeLength; index++) {
      const entry = walk[index];
      const amount = (byColumn[entry >> 1] = byRow[rows[entry]] / values[entry]);
      if (rows[entry ^ 1] >= 0) byRow[rows[entry ^ 1]] -= amount * values[entry ^ 1];
    }
    let start = this.treeLength;
    for (const end of this.cycleEnds) {
      // The first lap shows what comes back to the start, and the second begins with that.
      for (let lap = 0, carried = 0; lap < 2; lap++) {
        for (let index = start; index < end; index++) {
          const entry = walk[index];
          byColumn[entry >> 1] = (byRow[rows[entry]] - carried) / values[entry];
          carried = byColumn[entry >> 1] * values[entry ^ 1];
        }
        carried /= 1 - this.gain(start, end);
      }
      start = end;
    }
  }

  /** The weights of the rows under which the columns are worth `byColumn`. */
  solveTransposed(byColumn: Float64Array, byRow: Float64Array): void {
    const { rows, values, walk } = this;
    let start = this.treeLength;
    for (const end of this.cycleEnds) {
      for (let lap = 0, carried = 0; lap < 2; lap++) {
        for (let index = end - 1; index >= start; index--) {
          const entry = walk[index];
          carried = byRow[rows[entry]] = (byColumn[entry >> 1] - carried * values[entry ^ 1]) / values[entry];
        }
        carried /= 1 - this.gain(start, end);
      }
      start = end;
    }
    for (let index = this.treeLength - 1; index >= 0; index--) {
      const entry = walk[index];
      const known = rows[entry ^ 1] < 0 ? 0 : byRow[rows[entry ^ 1]] * values[entry ^ 1];
      byRow[rows[entry]] = (byColumn[entry >> 1] - known) / values[entry];
    }
  }

  private gain(start: number, end: number): number {
    let gain = 1;
    for (let index = start; index < end; index++)
      gain *= -this.values[this.walk[index] ^ 1] / this.values[this.walk[index]];
    return gain;
  }
}
