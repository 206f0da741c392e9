/** @import { Refusal } from './api.js' */
import { redraw } from '../kit/frames.js';
import { call } from './api.js';

const RETRY_MS = 3000;

/**
 * A read that is made only while a view shows it, and again only when the stream says that its subject has changed.
 * @template T
 */
export class Answer {
  /** @type {{ route: string, version: unknown, value: T | null, fault: string | null, mayPass?: boolean } | null} */
  #last = null;
  #busy = false;
  #restingUntil = 0;
  #restMs;

  /** @param {number} [restMs] The least time between two reads of one route. */
  constructor(restMs = 0) {
    this.#restMs = restMs;
  }

  /**
   * The latest answer for this route, which may be for an older version. Undefined before the first.
   * @param {string} route
   * @param {unknown} version
   */
  read(route, version) {
    const last = this.#last?.route === route ? this.#last : undefined;
    const resting = last && performance.now() < this.#restingUntil;
    if (!this.#busy && !resting && (!last || last.version !== version || last.mayPass)) void this.#ask(route, version);
    return last;
  }

  forget() {
    this.#last = null;
  }

  /**
   * @param {string} route
   * @param {unknown} version
   */
  async #ask(route, version) {
    this.#busy = true;
    try {
      this.#last = { route, version, value: await call('GET', route), fault: null };
      this.#restingUntil = performance.now() + this.#restMs;
    } catch (fault) {
      const { message, status } = /** @type {Refusal} */ (fault);

      // While the line is down, the last answer stays on show like the rest of the yard.
      const value = (status === 0 || status >= 500) && this.#last?.route === route ? this.#last.value : null;
      this.#last = { route, version, value, fault: message, mayPass: status !== 403 && status !== 404 };
      this.#restingUntil = performance.now() + RETRY_MS;
    }
    this.#busy = false;
    redraw();
  }
}
