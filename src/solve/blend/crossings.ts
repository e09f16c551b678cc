/** A binary heap of places, by the distance at which each overtakes its atom's best. */
export class Crossings {
  size = 0;
  readonly distances: Float64Array;
  readonly places: Int32Array;

  constructor(room: number) {
    this.distances = new Float64Array(room);
    this.places = new Int32Array(room);
  }

  add(distance: number, place: number): void {
    const { distances, places } = this;
    let at = this.size++;
    for (
      let parent = (at - 1) >> 1;
      at > 0 && distances[parent] > distance;
      at = parent, parent = (at - 1) >> 1
    ) {
      distances[at] = distances[parent];
      places[at] = places[parent];
    }
    distances[at] = distance;
    places[at] = place;
  }

  /** The nearest is at index 0. */
  dropNearest(): void {
    const { distances, places } = this;
    const size = --this.size;
    let at = 0;
    for (let child = 1; child < size; at = child, child = 2 * at + 1) {
      if (child + 1 < size && distances[child + 1] < distances[child]) child++;
      if (distances[child] >= distances[size]) break;
      distances[at] = distances[child];
      places[at] = places[child];
    }
    distances[at] = distances[size];
    places[at] = places[size];
  }
}
