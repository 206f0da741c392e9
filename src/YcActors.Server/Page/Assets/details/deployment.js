/** @import { Crane } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
import { send, setBreaks } from '../live/controls.js';
import { h, submitting } from '../kit/dom.js';
import { button, note } from '../kit/parts.js';
import { clockTime } from '../kit/times.js';
import { part } from './panel.js';

const MINUTE_MS = 60_000;
const DAY_MS = 24 * 60 * MINUTE_MS;

/**
 * @param {Yard} yard
 * @param {Crane} crane
 */
export const transferPart = ({ terminal }, { id, row }) => terminal.rows.length > 1 && part('Another row', null,
  h('form', { key: id, class: 'buttons', onsubmit: submitting(fields => send(id, String(fields.get('row')))) },
    h('select', { name: 'row', 'aria-label': `Row to send ${id} to` }, terminal.rows
      .filter(other => other.id !== row)
      .map(other => h('option', { key: other.id, value: other.id }, `Row ${other.id}`))),
    h('button', { class: 'small' }, `Send ${id} there`)));

/**
 * @param {Crane} crane
 * @param {number} now
 * @param {boolean} mayControl
 */
export function breaksPart({ id, breaks }, now, mayControl) {
  const coming = breaks.filter(({ to }) => Date.parse(to) > now);
  const onsubmit = submitting(fields => {
    const added = nextBreak(String(fields.get('from')), Number(fields.get('minutes')), now);
    return setBreaks(id, [...coming, added]);
  });
  return part('Breaks', coming.length === 0 && note('None planned'),
    coming.map(away => h('div', { key: away.from, class: 'buttons' },
      `${clockTime(away.from)} to ${clockTime(away.to)}`,
      mayControl && button('Remove', () => setBreaks(id, coming.filter(other => other !== away)), 'small'))),
    mayControl && h('form', { key: id, class: 'buttons position', onsubmit },
      h('label', {}, 'From ', h('input', { name: 'from', type: 'time', required: true, class: 'time' })),
      h('label', {}, 'Minutes ',
        h('input', { name: 'minutes', type: 'number', min: 1, max: 720, value: 30, required: true })),
      h('button', { class: 'small' }, 'Add a break')));
}

/**
 * Today's, unless that would be over already.
 * @param {string} time Such as "12:30".
 * @param {number} minutes
 * @param {number} now
 */
function nextBreak(time, minutes, now) {
  const [hour, minute] = time.split(':').map(Number);
  const today = new Date(now).setHours(hour, minute, 0, 0);
  const from = today + minutes * MINUTE_MS > now ? today : today + DAY_MS;
  return { from: new Date(from).toISOString(), to: new Date(from + minutes * MINUTE_MS).toISOString() };
}
