/** The yard's time between two readings from the stream. It is never the browser's, which may be wrong, and the demo's runs fast. */
export class YardClock {
  #time = 0;
  #heardAt = 0;
  #rate = 1;

  /** @param {string} time The first reading of a connection. */
  set(time) {
    this.#time = Date.parse(time);
    this.#heardAt = performance.now();
  }

  /** @param {string} time A later one, which also tells how fast the clock runs. */
  tick(time) {
    const elapsed = performance.now() - this.#heardAt;

    // Readings that were held up on the way come in a bunch, and would suggest a wild rate.
    if (elapsed > 1000) this.#rate = Math.max(0, (Date.parse(time) - this.#time) / elapsed);
    this.set(time);
  }

  /** Milliseconds since 1970. The clock stops soon after the readings do. */
  now() {
    return this.#time + (Math.min(performance.now() - this.#heardAt, 3000) * this.#rate);
  }
}
