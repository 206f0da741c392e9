/** @import { Box, Point } from './ground.js' */

const MARGIN_PIXELS = 28;
const NEAREST = 0.12;

/** Which part of the ground is on show. It frames the whole terminal until someone moves it. */
export class Camera {
  size = { width: 800, height: 400 };

  /** @type {Box} */
  extent = { left: 0, top: 0, right: 1, bottom: 1 };

  /** @type {(Point & { metresPerPixel: number }) | null} */
  #moved = null;

  get view() {
    return this.#moved ?? this.#whole;
  }

  get #whole() {
    const { left, top, right, bottom } = this.extent;
    const room = (/** @type {number} */ pixels) => Math.max(1, pixels - (2 * MARGIN_PIXELS));
    const metresPerPixel = Math.max(NEAREST, (right - left) / room(this.size.width), (bottom - top) / room(this.size.height));
    return { x: (left + right) / 2, y: (top + bottom) / 2, metresPerPixel };
  }

  get viewBox() {
    const { x, y, metresPerPixel } = this.view;
    const [width, height] = [this.size.width * metresPerPixel, this.size.height * metresPerPixel];
    return `${x - (width / 2)} ${y - (height / 2)} ${width} ${height}`;
  }

  /** All that is on show, and the rest of the terminal. */
  get surroundings() {
    const { view: { x, y, metresPerPixel }, size, extent } = this;
    const [across, down] = [size.width, size.height].map(pixels => ((pixels / 2) - 8) * metresPerPixel);
    return { left: Math.min(extent.left, x - across), top: Math.min(extent.top, y - down), right: Math.max(extent.right, x + across), bottom: Math.max(extent.bottom, y + down) };
  }

  showAll() {
    this.#moved = null;
  }

  /**
   * @param {number} right Pixels.
   * @param {number} down Pixels.
   */
  pan(right, down) {
    const { x, y, metresPerPixel } = this.view;
    this.#moved = { x: x + (right * metresPerPixel), y: y + (down * metresPerPixel), metresPerPixel };
  }

  /**
   * @param {number} factor Above 1 goes nearer.
   * @param {Point} [still] The pixel, from the middle, that stays where it is.
   */
  zoom(factor, still = { x: 0, y: 0 }) {
    this.pan(still.x, still.y);
    const metresPerPixel = Math.min(this.#whole.metresPerPixel * 4, Math.max(NEAREST, this.view.metresPerPixel / factor));
    this.#moved = { ...this.view, metresPerPixel };
    this.pan(-still.x, -still.y);
  }

  /** @param {Point} point Moves only if this is out of sight. */
  reveal({ x, y }) {
    const { view, size } = this;
    const isOff = (/** @type {number} */ metres, /** @type {number} */ pixels) => Math.abs(metres) / view.metresPerPixel > (pixels / 2) - 10;
    if (isOff(x - view.x, size.width) || isOff(y - view.y, size.height)) this.#moved = { ...view, x, y };
  }
}
