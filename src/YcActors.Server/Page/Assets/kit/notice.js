// What came of the last thing that the person did. A refusal stays until it is dismissed.
import { h } from './dom.js';
import { redraw } from './frames.js';
import { icon, iconButton } from './parts.js';
import { sentence } from './words.js';

const SUCCESS_SHOWN_MS = 4000;

/** @type {{ text: string, failed: boolean } | null} */
let notice = null;
let timer = 0;

/** @param {typeof notice} next */
function show(next) {
  notice = next;
  clearTimeout(timer);
  if (next && !next.failed) timer = setTimeout(() => show(null), SUCCESS_SHOWN_MS);
  redraw();
}

/** @param {string} text Why nothing was done. */
export const refuse = text => show({ text: sentence(text), failed: true });

/**
 * @param {Promise<unknown>} request
 * @param {string | ((answer: any) => string)} [success] Left out where the page itself shows the result.
 */
export async function report(request, success) {
  try {
    const answer = await request;
    show(success ? { text: typeof success === 'string' ? success : success(answer), failed: false } : null);
  } catch (fault) {
    refuse(/** @type {Error} */ (fault).message);
  }
}

export const noticeView = () => h('div', { class: 'notices', 'aria-live': 'polite' },
  notice && h('div', { class: `notice ${notice.failed ? 'bad' : 'good'}`, role: notice.failed ? 'alert' : 'status' },
    icon(notice.failed ? 'warning' : 'done'),
    h('span', {}, notice.text),
    iconButton('stopped', 'Dismiss', () => show(null))));
