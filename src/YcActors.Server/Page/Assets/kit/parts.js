/** @import { Child, Props } from './dom.js' */
/** @import { Condition, Job, QuayCrane } from '../live/types.js' */
import { addressOf } from './address.js';
import { h } from './dom.js';
import { clockTime, dayAndTime } from './times.js';
import { CRANE_STATES, JOB_STATES, sentence } from './words.js';

const HALF_A_DAY_MS = 12 * 3600 * 1000;

/** Outlines on a grid of 16. Each state has its own, so none is told by colour alone. */
const ICONS = {
  idle: 'M4 8h8',
  moving: 'M2.5 8h11M9.5 4l4 4-4 4',
  waiting: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M8 5v3l2 1.5',
  expected: 'M3 8h.1M8 8h.1M13 8h.1',
  lifting: 'M8 11V2.5M4.5 6 8 2.5 11.5 6M3.5 14h9',
  stopped: 'M4 4l8 8M12 4l-8 8',
  transferring: 'M5 13V3M2.5 5.5 5 3l2.5 2.5M11 3v10M8.5 10.5 11 13l2.5-2.5',
  held: 'M5.5 3.5v9M10.5 3.5v9',
  done: 'M3 8.5l3.5 3.5L13 4.5',
  warning: 'M8 2 1.5 13.5h13ZM8 6.5v3M8 11.5v.1',
  pin: 'M6 2h4l-.5 4.5L12 9.5H4l2.5-3ZM8 9.5V14',
  search: 'M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9M10.5 10.5 14 14',
  theme: 'M13.5 9.5A6 6 0 1 1 6.5 2.5a5 5 0 0 0 7 7',
  plus: 'M3 8h10M8 3v10',
  minus: 'M3 8h10',
  fit: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  left: 'M13.5 8h-11M6.5 4l-4 4 4 4',
};

/** @typedef {keyof typeof ICONS} IconName */

/** @param {IconName} name */
export const icon = name => h('svg', { class: 'icon', viewBox: '0 0 16 16', 'aria-hidden': true }, h('path', { d: ICONS[name] }));

/**
 * @param {IconName} name
 * @param {string} label
 * @param {() => void} onclick
 */
export const iconButton = (name, label, onclick) => h('button', { class: 'plain', 'aria-label': label, title: label, onclick }, icon(name));

/**
 * @param {'plain' | 'busy' | 'good' | 'slow' | 'bad'} tone
 * @param {IconName} name
 * @param {string} text
 */
export const badge = (tone, name, text) => h('span', { class: `badge ${tone}` }, icon(name), text);

/** @type {Record<Condition, [tone: Parameters<typeof badge>[0], icon: IconName]>} */
const CRANE_LOOKS = {
  idle: ['plain', 'idle'], waiting: ['plain', 'waiting'], moving: ['busy', 'moving'], lifting: ['busy', 'lifting'],
  transferring: ['slow', 'transferring'], stopped: ['bad', 'stopped'], parked: ['slow', 'idle'],
  held: ['slow', 'held'], silent: ['bad', 'warning'], onBreak: ['slow', 'idle'],
};

/** @param {Condition} condition */
export const craneBadge = condition => badge(...CRANE_LOOKS[condition], CRANE_STATES[condition]);

/** @type {Record<QuayCrane['state'], typeof CRANE_LOOKS.idle>} */
const QUAY_LOOKS = { ...CRANE_LOOKS, working: CRANE_LOOKS.lifting };

/**
 * @param {QuayCrane} crane
 * @param {number} now
 */
export function quayBadge({ state, until }, now) {
  // A tile has no room for the day, which the next hours do not need, even past midnight.
  const end = until && (Date.parse(until) - now < HALF_A_DAY_MS ? clockTime(until) : dayAndTime(until, now));
  return badge(...QUAY_LOOKS[state], `${sentence(state)}${end ? ` until ${end}` : ''}`);
}

/** @param {Pick<Job, 'state'>} job */
export function jobBadge({ state }) {
  const tones = /** @type {const} */ ({ expected: 'plain', waiting: 'slow', blocked: 'bad', lifting: 'busy', done: 'good', cancelled: 'plain' });
  return badge(tones[state], state === 'blocked' || state === 'cancelled' ? 'stopped' : state, JOB_STATES[state]);
}

/** @param {string} id */
export const craneLink = id => h('a', { href: addressOf('crane', id) }, id);

/** @param {string} id */
export const quayLink = id => h('a', { href: addressOf('quay', id) }, id);

/** @param {string} id */
export const jobLink = id => h('a', { href: addressOf('job', id) }, id);

/**
 * @param {string[]} headings
 * @param {[key: string, ...cells: (Child | Child[])[]][]} rows
 * @param {string | null} [current] The key of the row to mark.
 */
export const table = (headings, rows, current) => h('table', {},
  h('thead', {}, h('tr', {}, headings.map(heading => h(heading ? 'th' : 'td', {}, heading)))),
  h('tbody', {}, rows.map(([key, ...cells]) => h('tr', { key, 'aria-current': key === current }, cells.map(cell => h('td', {}, cell))))));

/**
 * A list of facts that leaves out the empty ones.
 * @param {Record<string, Child | Child[]>} entries
 */
export const facts = entries => h('dl', { class: 'facts' },
  Object.entries(entries).filter(([, value]) => value).map(([name, value]) => h('div', { key: name }, h('dt', {}, name), h('dd', {}, value))));

/** @param {...(Child | Child[])} text */
export const note = (...text) => h('p', { class: 'note' }, ...text);

/**
 * The second half of a double click does nothing, since by then another button may lie under the pointer.
 * @param {string} label
 * @param {() => unknown} onclick
 * @param {'' | 'primary' | 'danger' | 'small'} [look]
 * @param {Props} [more]
 */
export const button = (label, onclick, look = '', more = {}) => h('button',
  { ...more, type: 'button', class: look, onclick: (/** @type {MouseEvent} */ click) => click.detail < 2 && onclick() },
  label);

/**
 * A titled box whose content scrolls, by keyboard too.
 * @param {string} title
 * @param {Child} tool Stands beside the title.
 * @param {...(Child | Child[])} content
 */
export const card = (title, tool, ...content) => h('section', { key: title, class: 'card', 'aria-label': title },
  h('header', {}, h('h2', {}, title), tool),
  h('div', { class: 'content', tabindex: 0 }, ...content));

/** @param {HTMLElement} element For `onmount`. */
export const takeFocus = element => element.focus();

/** @param {[look: string, outline: string, meaning: string][]} entries Outlines are 16 units wide, round the origin. */
export const legend = entries => h('ul', { class: 'legend' }, entries.map(([look, d, meaning]) =>
  h('li', {}, h('svg', { viewBox: '-8 -8 16 16', 'aria-hidden': true }, h('g', { class: look }, h('path', { d }))), meaning)));
