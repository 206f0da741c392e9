/** @import { Crane } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
import { send, setBreaks } from '../live/controls.js';
import { ask } from '../kit/confirm.js';
import { h, submitting } from '../kit/dom.js';
import { button, note } from '../kit/parts.js';
import { dayAndTime, local, momentOf } from '../kit/times.js';
import { part } from './panel.js';

const MINUTE_MS = 60_000;
const DAY_MS = 24 * 60 * MINUTE_MS;

/**
 * @param {Yard} yard
 * @param {Crane} crane
 */
export const transferPart = ({ terminal }, { id, row, boundFor }) => terminal.rows.length > 1 && !boundFor && part(
  'Another row', null,
  h('form', { key: id, class: 'buttons', onsubmit: submitting(fields => send(id, String(fields.get('row')))) },
    h('select', { name: 'row', 'aria-label': `Row to send ${id} to` }, terminal.rows
      .filter(other => other.id !== row)
      .map(other => h('option', { key: other.id, value: other.id }, `Row ${other.id}`))),
    h('button', { class: 'small' }, `Send ${id} there`)));

/**
 * @param {Yard} yard
 * @param {Crane} crane
 * @param {number} now
 * @param {boolean} mayControl
 */
export function breaksPart(yard, { id, breaks }, now, mayControl) {
  const coming = breaks.filter(({ to }) => Date.parse(to) > now);
  const onsubmit = submitting(fields => addBreak(yard, id, String(fields.get('from')), Number(fields.get('minutes'))));
  return part('Breaks', coming.length === 0 && note('None planned'),
    coming.map(away => h('div', { key: away.from, class: 'buttons' },
      `${dayAndTime(away.from, now)} to ${dayAndTime(away.to, now)}`,
      mayControl && button('Remove', () => setBreaks(id, coming.filter(other => other !== away)), 'small'))),
    mayControl && h('form', { key: id, class: 'buttons position', onsubmit },
      h('label', {}, 'From ', h('input', { name: 'from', type: 'time', required: true, class: 'time' })),
      h('label', {}, 'Minutes ',
        h('input', { name: 'minutes', type: 'number', min: 1, max: 720, value: 30, required: true })),
      h('button', { class: 'small' }, 'Add a break')));
}

/**
 * A time means the nearest moment at which the clocks show it. If that break is over, the person may have mistyped,
 * or may mean the next day, so they are asked.
 * @param {Yard} yard
 * @param {string} id
 * @param {string} time Such as "12:30".
 * @param {number} minutes
 */
function addBreak({ clock, cranes }, id, time, minutes) {
  const [now, length] = [clock.now(), minutes * MINUTE_MS];
  const today = Date.parse(local(now).slice(0, 10));
  const starts = [-1, 0, 1].map(days => momentOf(new Date(today + (days * DAY_MS)).toISOString().slice(0, 11) + time));
  const nearest = starts.reduce((best, start) => (Math.abs(start - now) < Math.abs(best - now) ? start : best));
  const from = starts.find(start => start >= nearest && start + length > now) ?? nearest;
  const added = { from: new Date(from).toISOString(), to: new Date(from + length).toISOString() };
  const add = () => setBreaks(id, [...cranes.get(id)?.breaks ?? [], added]);
  if (from === nearest) void add();
  else ask(`A break from ${time} is already over. Add one for ${dayAndTime(from, now)}?`, 'Add it', add);
}
