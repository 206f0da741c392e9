// Asks before a deed that is hard to undo. The browser's own `confirm` would freeze the yard behind it.
import { h } from './dom.js';
import { redraw } from './frames.js';
import { refuse } from './notice.js';
import { button } from './parts.js';

/** @typedef {{ text: string, yes: string, act: () => unknown }} Question */

/** @type {(Question & { offer?: string }) | null} */
let question = null;

/** @type {Set<string>} The questions that the buttons of the present drawing would ask. */
const offers = new Set();

/**
 * @param {string} text
 * @param {string} yes The label of the button that goes ahead.
 * @param {() => unknown} act
 */
export function ask(text, yes, act) {
  question = { text, yes, act };
  redraw();
}

/**
 * The handler for a button that asks first. Call this in every drawing that shows the button: the question is
 * withdrawn as soon as one does not, so nobody agrees to a deed whose cause has gone.
 * @param {Question} asked
 * @param {string} cause The question is also withdrawn when this changes.
 */
export function asking(asked, cause) {
  const offer = `${cause} ${asked.text}`;
  offers.add(offer);
  return () => {
    question = { ...asked, offer };
    redraw();
  };
}

function forget() {
  question = null;
  redraw();
}

// Closing, unlike removing, hands the focus back to the button that asked.
const close = () => document.querySelector('dialog')?.close();

/** Draw this after the view, whose buttons it must know. */
export function questionView() {
  if (question?.offer && !offers.has(question.offer)) {
    question = null;
    refuse('Things changed while you were being asked, so nothing was done.');
  }
  offers.clear();
  if (!question) return null;

  const { text, yes, act } = question;
  const onmount = (/** @type {HTMLDialogElement} */ dialog) => dialog.showModal();
  return h('dialog', { 'aria-label': text, onclose: forget, onmount },
    h('p', {}, text),
    h('div', { class: 'buttons' },
      button('Go back', close),
      button(yes, () => {
        close();
        forget();
        act();
      }, 'danger')));
}
