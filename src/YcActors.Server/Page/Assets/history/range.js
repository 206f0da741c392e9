// What is on show lives in the address: #history=&from=2026-03-14T06:00&to=2026-03-14T18:00&story=T7.

import { h, submitting } from '../kit/dom.js';
import { local, momentOf, offsetAt, stamp } from '../kit/times.js';

export const HOUR_MS = 3600_000;

const MINUTE_MS = 60_000;

export const chosen = () => new URLSearchParams(location.hash.slice(1));

/** @param {Record<string, string>} changes An empty one is taken out of the address. */
export function addressWith(changes) {
  const address = chosen();
  Object.entries(changes).forEach(([name, value]) => (value ? address.set(name, value) : address.delete(name)));
  return `#${address}`;
}

/**
 * Another range, whose lists begin at their first pages.
 * @param {Record<string, string>} changes
 */
export const addressOfRange = changes => addressWith({ ...changes, lifts: '', events: '' });

/** @param {number} time */
const hourOf = time => time - ((time + offsetAt(time)) % HOUR_MS);

/**
 * With no end it runs up to now, and is read again each minute. With no start it is a day long.
 * @param {number} now
 */
export function rangeShown(now) {
  const [from, to] = ['from', 'to'].map(name => momentOf(chosen().get(name) ?? ''));
  const start = from || hourOf(Math.floor(to || now)) - (23 * HOUR_MS);

  // Where the terminal has no zone, the offset of "from" decides when an hour begins.
  const query = new URLSearchParams({ from: stamp(start) });
  if (to) query.set('to', stamp(to));
  return { start, to, query, version: to < now ? 0 : Math.floor(now / MINUTE_MS) };
}

/** @param {ReturnType<typeof rangeShown>} range */
export function rangeForm({ start, to }) {
  const onsubmit = submitting(fields => {
    const typed = Object.fromEntries([...fields].map(([name, value]) => [name, String(value).trim()]));

    // A field cannot say which of two like hours it shows, so one that was left alone keeps its moment.
    if (typed.from === local(start)) typed.from = stamp(start);
    if (to && typed.to === local(to)) typed.to = stamp(to);
    location.hash = addressOfRange(typed);
  });
  const [story, end] = [chosen().get('story'), to ? local(to) : ''];
  return h('form', { key: `${chosen()}`, class: 'card range', onsubmit },
    h('label', {}, 'From', h('input', { name: 'from', type: 'datetime-local', value: local(start) })),
    h('label', {}, 'To (empty for now)', h('input', { name: 'to', type: 'datetime-local', value: end })),
    h('label', {}, 'Truck, container or job', h('input', { name: 'story', type: 'search', value: story })),
    h('button', { class: 'primary' }, 'Show'),
    h('a', { class: 'button', href: '#history=' }, 'Last 24 hours'));
}
