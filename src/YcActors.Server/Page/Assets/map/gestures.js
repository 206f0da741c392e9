/** @import { Camera } from './camera.js' */
import { redraw } from '../kit/frames.js';

const KEY_PIXELS = 60;
const TAP_PIXELS = 5;
export const ZOOM_STEP = 1.5;

/**
 * The map's handlers: drag or arrows to pan; wheel, pinch or + and − to zoom; a tap on a mark to open it.
 * @param {Camera} camera
 */
export function gestures(camera) {
  /** @type {Map<number, PointerEvent>} */
  const pointers = new Map();
  let dragged = 0;

  /** @type {Record<string, (() => void) | undefined>} */
  const keys = {
    ArrowLeft: () => camera.pan(-KEY_PIXELS, 0),
    ArrowRight: () => camera.pan(KEY_PIXELS, 0),
    ArrowUp: () => camera.pan(0, -KEY_PIXELS),
    ArrowDown: () => camera.pan(0, KEY_PIXELS),
    '+': () => camera.zoom(ZOOM_STEP),
    '=': () => camera.zoom(ZOOM_STEP),
    '-': () => camera.zoom(1 / ZOOM_STEP),
    0: () => camera.showAll(),
  };

  return {
    /** @param {PointerEvent} event */
    onpointerdown(event) {
      if (event.button !== 0) return;
      dragged = 0;
      pointers.set(event.pointerId, event);
      /** @type {Element} */ (event.currentTarget).setPointerCapture(event.pointerId);
    },

    /** @param {PointerEvent} event */
    onpointermove(event) {
      const before = pointers.get(event.pointerId);
      if (!before || (dragged = Math.max(dragged, apart(before, event))) < TAP_PIXELS) return;

      const other = [...pointers.values()].find(pointer => pointer !== before);
      if (other) camera.zoom(apart(event, other) / Math.max(1, apart(before, other)), fromMiddle(event, other));
      else camera.pan(before.clientX - event.clientX, before.clientY - event.clientY);
      pointers.set(event.pointerId, event);
      redraw();
    },

    /** @param {PointerEvent} event */
    onpointerup(event) {
      const pressed = /** @type {Element | undefined} */ (pointers.get(event.pointerId)?.target);
      const address = pressed?.closest('[data-address]')?.getAttribute('data-address');
      pointers.delete(event.pointerId);
      if (address && dragged < TAP_PIXELS) location.hash = address;
    },

    /** @param {PointerEvent} event */
    onpointercancel(event) {
      pointers.delete(event.pointerId);
    },

    /** @param {WheelEvent} event */
    onwheel(event) {
      event.preventDefault();
      camera.zoom(Math.exp(-event.deltaY / 400), fromMiddle(event, event));
      redraw();
    },

    /** @param {KeyboardEvent} event */
    onkeydown(event) {
      const act = keys[event.key];
      if (!act || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      act();
      redraw();
    },
  };
}

/**
 * @param {MouseEvent} a
 * @param {MouseEvent} b
 */
const apart = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

/**
 * @param {MouseEvent} onMap
 * @param {MouseEvent} pointer
 */
function fromMiddle(onMap, pointer) {
  const box = /** @type {Element} */ (onMap.currentTarget).getBoundingClientRect();
  return { x: pointer.clientX - box.left - (box.width / 2), y: pointer.clientY - box.top - (box.height / 2) };
}
