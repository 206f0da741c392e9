// Asks before a deed that is hard to undo. The browser's own `confirm` would freeze the yard behind it.
import { h } from './dom.js';
import { redraw } from './frames.js';
import { button } from './parts.js';

/** @type {{ text: string, yes: string, act: () => unknown } | null} */
let question = null;

/**
 * @param {string} text
 * @param {string} yes The label of the button that goes ahead.
 * @param {() => unknown} act
 */
export function ask(text, yes, act) {
  question = { text, yes, act };
  redraw();
}

function forget() {
  question = null;
  redraw();
}

// Closing, unlike removing, hands the focus back to the button that asked.
const close = () => document.querySelector('dialog')?.close();

export function questionView() {
  if (!question) return null;
  const { text, yes, act } = question;
  return h('dialog', { 'aria-label': text, onclose: forget, onmount: (/** @type {HTMLDialogElement} */ dialog) => dialog.showModal() },
    h('p', {}, text),
    h('div', { class: 'buttons' },
      button('Go back', close),
      button(yes, () => {
        close();
        act();
      }, 'danger')));
}
