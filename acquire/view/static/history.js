// The latest seconds of every live trace, addressed by sample number.

const KEPT_S = 40;

export class History {
  /** The number of the next sample. */
  end = 0;
  /** The number of the oldest sample that may be shown. */
  start = Infinity;
  /** Replaced whenever earlier samples are disowned, so that a drawing of them can tell. */
  stretch = Symbol();
  #rows;

  constructor(rowCount, rateHz) {
    this.rateHz = rateHz;
    this.capacity = Math.ceil(KEPT_S * rateHz);
    this.#rows = Array.from({ length: rowCount }, () => new Float32Array(this.capacity));
  }

  clear() {
    this.start = Infinity;
    this.stretch = Symbol();
  }

  append(first, rows) {
    if (first < this.end) this.clear();
    const end = first + rows[0].length;
    this.start = Math.max(Math.min(this.start, first), end - this.capacity);
    this.#rows.forEach((kept, index) => {
      for (let sample = Math.max(this.end, this.start); sample < first; sample++) {
        kept[sample % this.capacity] = NaN;
      }
      rows[index].forEach((value, offset) => (kept[(first + offset) % this.capacity] = value));
    });
    this.end = end;
  }

  /** Microvolts, or NaN where samples were lost. */
  at(row, sample) {
    return this.#rows[row][sample % this.capacity];
  }
}
