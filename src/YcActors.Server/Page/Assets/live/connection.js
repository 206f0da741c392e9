/** @import { Access, Terminal } from './types.js' */
import { redraw, redrawNow, redrawSoon } from '../kit/frames.js';
import { call } from './api.js';
import { stopwatch } from './clock.js';
import { follow } from './stream.js';
import { Yard } from './yard.js';

// The stream sends its clock every two seconds, so a longer silence is a dead line, which a browser may take minutes to notice.
const SILENCE_MS = 7000;
const RETRY_MS = 1000;

/** Keeps a `Yard` current. Each new connection starts from the whole state, so nothing that was missed matters. */
export class Connection {
  /** @type {'opening' | 'live' | 'lost' | 'locked'} */
  state = 'opening';

  /** @type {Yard | null} The last picture stays on show while the line is down. */
  yard = null;

  /** @type {Access | null} */
  access = null;

  #attempt = new AbortController();
  #timer = 0;
  #silence = stopwatch();

  /** Whether to offer the controls. The dispatcher decides for itself whether to obey them. */
  get mayControl() {
    return this.access?.role === 'operator';
  }

  async open() {
    const { signal } = this.#reset();
    if (this.state === 'locked') this.access = null;
    try {
      // The first answer is short, so it shows a dead line as surely as a silent stream does.
      this.#expectNews();

      // Both are read each time, since a restart may have changed the keys or the terminal.
      const access = /** @type {Access} */ (await call('GET', 'access'));
      signal.throwIfAborted();
      clearTimeout(this.#timer);
      this.access = access;
      if (!access.role) {
        this.yard = null;
        this.#become('locked');
        return;
      }

      const terminal = /** @type {Terminal} */ (await call('GET', 'terminal'));
      signal.throwIfAborted();
      this.#expectNews();
      await follow(signal, (name, data) => this.#hear(terminal, name, data));
    } catch {
      // However the stream ends, the remedy is the same.
    }
    if (!signal.aborted) this.lose();
  }

  /** A browser allows a site only a few connections, so a hidden tab gives its own back. */
  pause() {
    this.#reset();
    if (this.state === 'live') this.state = 'opening';
    redrawNow();
  }

  /** Gives this line up, and soon tries another. */
  lose() {
    this.#reset();
    this.#timer = setTimeout(() => this.open(), RETRY_MS * (1 + Math.random()));
    this.#become('lost');
  }

  #reset() {
    this.#attempt.abort();
    clearTimeout(this.#timer);
    return (this.#attempt = new AbortController());
  }

  /** @param {Connection['state']} state */
  #become(state) {
    this.state = state;
    redraw();
  }

  #expectNews() {
    clearTimeout(this.#timer);
    this.#silence = stopwatch();
    this.#timer = setTimeout(() => this.lose(), SILENCE_MS);
  }

  /**
   * @param {Terminal} terminal
   * @param {string} name
   * @param {any} data
   */
  #hear(terminal, name, data) {
    // The page was frozen or asleep, so this news may have lain here for all that time.
    if (this.#silence() > SILENCE_MS) {
      this.lose();
      return;
    }

    this.#expectNews();
    if (name === 'state') {
      this.yard = new Yard(terminal, data);
      this.#become('live');
    } else {
      this.yard?.hear(name, data);
      redrawSoon();
    }
  }
}
