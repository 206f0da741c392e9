/** @import { Alert, Remedy } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
import { positionForm } from '../details/position.js';
import { cancel, complete, park, reopen, resume, send, stop } from '../live/controls.js';
import { addressOf } from '../kit/address.js';
import { h } from '../kit/dom.js';
import { button, card, icon, note } from '../kit/parts.js';
import { clockTime } from '../kit/times.js';

const MOST_LISTED = 20;

/**
 * @type {Record<Exclude<Remedy['action'], 'setPosition' | 'placeContainer' | 'transfer'>,
 *   [label: string, act: (id: string) => unknown]>}
 */
const REMEDIES = {
  park: ['Parked off the rails:', park],
  stop: ['Stop', stop],
  resume: ['Resume', resume],
  complete: ['Complete', complete],
  reopen: ['Reopen', reopen],
  cancel: ['Cancel', cancel],
};

/**
 * What needs a person now. It takes no room while there is nothing.
 * @param {Yard} yard
 * @param {boolean} mayControl
 */
export const alertsCard = (yard, mayControl) => yard.alerts.length > 0 && card('Alerts', null,
  h('ul', { class: 'items alerts' }, yard.alerts.slice(0, MOST_LISTED).map(alert => h('li', { key: alert.id },
    h('span', {}, icon('warning'), alert.message),
    h('time', {}, clockTime(alert.since)),
    mayControl && remedies(yard, alert)))),
  yard.alerts.length > MOST_LISTED && note(`And ${yard.alerts.length - MOST_LISTED} more.`));

/**
 * @param {Yard} yard
 * @param {Alert} alert
 */
const remedies = (yard, alert) => h('div', { class: 'buttons' }, alert.remedies.map(({ action, id, body }) => {
  if (action === 'setPosition') return positionForm(yard, id);
  if (action === 'placeContainer') return h('a', { class: 'button', href: addressOf('container', id) }, `Check ${id}`);
  if (action === 'transfer') return button(`Send ${id} here`, () => send(id, body?.toRow ?? ''), 'small');
  const [label, act] = REMEDIES[action];
  return button(`${label} ${id}`, () => act(id), 'small');
}));
