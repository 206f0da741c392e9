/** @import { Child } from '../kit/dom.js' */
import { h } from '../kit/dom.js';
import { iconButton, takeFocus } from '../kit/parts.js';

function close() {
  location.hash = '';
}

// The focus may be anywhere, as after a click on the map. An open question takes the key for itself.
addEventListener('keydown', ({ key }) => {
  if (key === 'Escape' && document.querySelector('.details') && !document.querySelector('dialog[open]')) close();
});

/**
 * The box for one crane or job. It takes the focus when it opens, so the keyboard is where the eyes are.
 * @param {string} title
 * @param {Child[]} summary Stands beside the title.
 * @param {...(Child | Child[])} content
 */
export const panel = (title, summary, ...content) => h('section',
  { key: title, class: 'card details', 'aria-label': title },
  h('header', {}, h('h2', { tabindex: -1, onmount: takeFocus }, title), h('div', {}, summary), iconButton('stopped', 'Close', close)),
  h('div', { class: 'content', tabindex: 0 }, ...content));

/**
 * @param {string} title
 * @param {Child} remark Stands beside the title.
 * @param {...(Child | Child[])} content
 */
export const part = (title, remark, ...content) => h('div', { class: 'part' }, h('header', {}, h('h3', {}, title), remark), ...content);

/**
 * Side by side where there is room.
 * @param {Child[]} first
 * @param {Child[]} second
 */
export const columns = (first, second) => h('div', { class: 'columns' }, h('div', {}, first), h('div', {}, second));
