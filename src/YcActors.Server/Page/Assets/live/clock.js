/** How long the clock runs on without a reading. */
const COAST_MS = 3000;

/** The milliseconds since this call. The browser's steady clock may stop in sleep, and its other may be set back. */
export function stopwatch() {
  const [steady, wall] = [performance.now(), Date.now()];
  return () => Math.max(performance.now() - steady, Date.now() - wall);
}

/** The yard's time between two readings from the stream. It is never the browser's, which may be wrong, and the demo's runs fast. */
export class YardClock {
  #time = 0;
  #sinceHeard = stopwatch();
  #rate = 1;

  /** @param {string} time The first reading of a connection. */
  set(time) {
    this.#time = Date.parse(time);
    this.#sinceHeard = stopwatch();
  }

  /** @param {string} time A later one, which also tells how fast the clock runs. */
  tick(time) {
    const elapsed = this.#sinceHeard();

    // Readings that were held up on the way come in a bunch, and would suggest a wild rate.
    if (elapsed > 1000) this.#rate = Math.max(0, (Date.parse(time) - this.#time) / elapsed);
    this.set(time);
  }

  /** Milliseconds since 1970. The clock stops soon after the readings do. */
  now() {
    return this.#time + (Math.min(this.#sinceHeard(), COAST_MS) * this.#rate);
  }

  /** The same, but it never stops. It goes on in real time, since a dying line gives a false rate. */
  reckoned() {
    return this.now() + Math.max(0, this.#sinceHeard() - COAST_MS);
  }
}
