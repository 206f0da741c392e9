/** @import { Closure } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
import { close, open } from '../live/controls.js';
import { asking } from '../kit/confirm.js';
import { h, submitting } from '../kit/dom.js';
import { badge, button, note } from '../kit/parts.js';
import { bayField, placeField, stretchIn } from '../kit/place-field.js';
import { bayWord } from '../kit/places.js';
import { dayAndTime, momentOf } from '../kit/times.js';
import { sentence } from '../kit/words.js';
import { panel, part } from './panel.js';

/**
 * @param {Yard} yard
 * @param {number} now
 * @param {boolean} mayControl
 */
export function closureDetails(yard, now, mayControl) {
  const closures = yard.status?.closures ?? [];
  return panel('Closures', [],
    closures.length === 0 && note('Nothing is closed, and no closure is planned.'),
    h('ul', { class: 'items' }, closures.map(closure => item(closure, now, mayControl))),
    mayControl && part('Close a block or a stretch', null, form(yard, closures.length)));
}

/**
 * @param {Closure} closure
 * @param {number} now
 */
export const hasBegun = ({ from }, now) => !from || Date.parse(from) <= now;

/**
 * @param {Closure} closure
 * @param {number} now
 * @param {boolean} mayControl
 */
function item(closure, now, mayControl) {
  const { id, place, from, to, reason } = closure;
  const when = [from && `from ${dayAndTime(from, now)}`, `until ${to ? dayAndTime(to, now) : 'it is opened'}`];
  return h('li', { key: id },
    h('span', {},
      hasBegun(closure, now) ? badge('bad', 'stopped', 'Closed') : badge('slow', 'waiting', 'Planned'), ' ',
      h('strong', {}, sentence(place))),
    mayControl && button('Open…', asking(open(closure), id), 'small', { 'aria-label': `Open ${place}` }),
    h('small', {}, sentence(when.filter(Boolean).join(' ')), reason && `: ${reason}`));
}

/**
 * The form is drawn afresh once its closure is listed. Until then, sending it again replaces that closure.
 * @param {Yard} yard
 * @param {number} listed
 */
function form({ terminal }, listed) {
  const onsubmit = submitting(fields => {
    const [from, to] = ['from', 'to'].map(name => String(fields.get(name)))
      .map(typed => (typed ? new Date(momentOf(typed)).toISOString() : null));
    const { block, fromSlot, toSlot } = stretchIn(fields);
    const id = `${block.slice(0, 60)} ${fields.get('bay')}-${fields.get('last')} ${from ?? 'now'}`;
    return close(id, { block, fromSlot, toSlot, from, to, reason: String(fields.get('reason')) });
  });
  return h('form', { key: listed, class: 'closing', onsubmit },
    h('div', { class: 'buttons position' },
      placeField(terminal.rows.flatMap(row => row.blocks), null, { label: 'first', required: false }),
      bayField(null, { name: 'last', label: 'last', required: false })),
    h('label', {}, 'From', h('input', { name: 'from', type: 'datetime-local' })),
    h('label', {}, 'Until', h('input', { name: 'to', type: 'datetime-local' })),
    h('label', {}, 'Reason', h('input', { name: 'reason', maxlength: 200 })),
    note(`With no ${bayWord()}s it is the whole block. With no times it lasts from now until you open it.`),
    h('button', { class: 'primary' }, 'Close it'));
}
