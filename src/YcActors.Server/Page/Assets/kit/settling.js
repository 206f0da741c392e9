import { redraw } from './frames.js';

const SETTLING_MS = 1000;

/** When a list changes, another item may slide under the pointer. A click just then was not meant for it. */
export class Settling {
  /** @type {string[]} */
  #items = [];
  #from = Infinity;
  #timer = 0;

  /**
   * The index from which items have only just taken their places. Their buttons should not work yet.
   * @param {string[]} items Each says what its item shows.
   */
  firstUnsettled(items) {
    const first = items.findIndex((item, index) => item !== this.#items[index]);
    this.#items = items;
    if (first >= 0) {
      this.#from = Math.min(this.#from, first);
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => {
        this.#from = Infinity;
        redraw();
      }, SETTLING_MS);
    }
    return this.#from;
  }
}
