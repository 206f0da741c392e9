// A form that opens over the cab, for what is too seldom needed to have a place of its own.
/** @import { Child } from '../kit/dom.js' */
/** @import { Sight } from './sight.js' */
import { h } from '../kit/dom.js';
import { redraw } from '../kit/frames.js';
import { button } from '../kit/parts.js';

/** @type {{ title: string, content: (sight: Sight) => Child } | null} */
let sheet = null;

/**
 * @param {string} title
 * @param {(sight: Sight) => Child} content
 */
export function openSheet(title, content) {
  sheet = { title, content };
  redraw();
}

export function closeSheet() {
  sheet = null;
  redraw();
}

/** @param {Sight} sight */
export const sheetView = sight => sheet && h('dialog',
  {
    class: 'sheet', 'aria-label': sheet.title, onclose: closeSheet,
    onmount: (/** @type {HTMLDialogElement} */ dialog) => dialog.showModal(),
  },
  h('h2', {}, sheet.title),
  sheet.content(sight),
  h('div', { class: 'buttons' }, button('Go back', closeSheet)));
