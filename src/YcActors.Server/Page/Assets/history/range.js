// The range and the story on show live in the address: #history=&from=2026-03-14T06:00&to=2026-03-14T18:00&story=T7.

import { h, submitting } from '../kit/dom.js';

export const HOUR_MS = 3600_000;

const MINUTE_MS = 60_000;
const DAY = new Intl.DateTimeFormat(undefined, { day: 'numeric', month: 'short' });

const chosen = () => new URLSearchParams(location.hash.slice(1));

/** @param {string | number} time */
export const day = time => DAY.format(new Date(time));

/**
 * A moment by this browser's clock, as a form's field has it.
 * @param {number} time
 */
export const local = time =>
  new Date(time - (new Date(time).getTimezoneOffset() * MINUTE_MS)).toISOString().slice(0, 16);

/** @param {Record<string, string>} changes An empty one is taken out of the address. */
export function addressWith(changes) {
  const address = chosen();
  Object.entries(changes).forEach(([name, value]) => (value ? address.set(name, value) : address.delete(name)));
  return `#${address}`;
}

export const storyShown = () => chosen().get('story');

/**
 * With no end it runs up to now, and is read again each minute. With no start it is a day long.
 * @param {number} now
 */
export function rangeShown(now) {
  const [from, to] = ['from', 'to'].map(name => Date.parse(chosen().get(name) ?? ''));
  const start = from || (Math.floor((to || now) / HOUR_MS) - 23) * HOUR_MS;
  const query = new URLSearchParams({ from: new Date(start).toISOString() });
  if (to) query.set('to', new Date(to).toISOString());
  return { start, query, version: to < now ? 0 : Math.floor(now / MINUTE_MS) };
}

/** @param {ReturnType<typeof rangeShown>} range */
export function rangeForm({ start }) {
  const onsubmit = submitting(fields => {
    location.hash = addressWith(Object.fromEntries([...fields].map(([name, value]) => [name, String(value).trim()])));
  });
  return h('form', { key: `${chosen()}`, class: 'card range', onsubmit },
    h('label', {}, 'From', h('input', { name: 'from', type: 'datetime-local', value: local(start) })),
    h('label', {}, 'To (empty for now)', h('input', { name: 'to', type: 'datetime-local', value: chosen().get('to') })),
    h('label', {}, 'Truck, container or job', h('input', { name: 'story', type: 'search', value: storyShown() })),
    h('button', { class: 'primary' }, 'Show'),
    h('a', { class: 'button', href: '#history=' }, 'Last 24 hours'));
}
