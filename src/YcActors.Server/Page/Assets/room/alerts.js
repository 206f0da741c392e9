/** @import { Connection } from '../live/connection.js' */
/** @import { Alert } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
import { positionForm } from '../details/position.js';
import { cancel, complete, open, park, reopen, resume, send, stop } from '../live/controls.js';
import { addressOf } from '../kit/address.js';
import { asking } from '../kit/confirm.js';
import { h } from '../kit/dom.js';
import { redraw } from '../kit/frames.js';
import { badge, button, card, icon, note } from '../kit/parts.js';
import { Settling } from '../kit/settling.js';
import { dayAndTime } from '../kit/times.js';
import { counted } from '../kit/words.js';

const LISTED_AT_A_TIME = 20;

/** @satisfies {Record<string, [label: string, question: typeof stop]>} */
const IRREVERSIBLE = {
  park: ['Parked off the rails:', park],
  stop: ['Stop', stop],
  complete: ['Complete', complete],
  reopen: ['Reopen', reopen],
  cancel: ['Cancel', cancel],
};

const settling = new Settling();
let mostListed = LISTED_AT_A_TIME;

function listMore() {
  mostListed += LISTED_AT_A_TIME;
  redraw();
}

/**
 * The count and the newest alert, which stay at the top of a page that scrolls or has no list of them.
 * @param {Yard} yard
 */
export const alertsStrip = ({ alerts }) => alerts.length > 0 && h('nav',
  { class: 'alerts-strip', 'aria-label': 'To the alerts' },
  h('a', { class: 'banner bad', href: '#' },
    icon('warning'), h('strong', {}, counted(alerts.length, 'alert')), h('span', {}, alerts.at(-1)?.message)));

/**
 * What needs a person now. It takes no room while there is nothing.
 * @param {Connection} connection
 * @param {Yard} yard
 * @param {number} now
 */
export function alertsCard({ mayControl, state }, yard, now) {
  const listed = yard.alerts.slice(0, mostListed);
  const unsettled = settling.firstUnsettled(listed.map(({ message, remedies }) => JSON.stringify([message, remedies])));
  const more = yard.alerts.length - listed.length;
  return listed.length > 0 && h('div', { class: 'alerts' }, card('Alerts',
    h('span', { role: 'status' }, badge('bad', 'warning', counted(yard.alerts.length, 'alert'))),
    h('ul', { class: 'items' }, listed.map((alert, index) => h('li', { key: alert.id },
      h('span', {}, icon('warning'), alert.message),
      h('time', {}, dayAndTime(alert.since, now)),
      mayControl && state === 'live' && buttons(yard, alert, index >= unsettled)))),
    more > 0 && note(`And ${more} more. `, button('Show more', listMore, 'small'))));
}

/**
 * @param {Yard} yard
 * @param {Alert} alert
 * @param {boolean} disabled
 */
const buttons = (yard, alert, disabled) => h('div', { class: 'buttons' }, alert.remedies.map(({ action, id, body }) => {
  const key = `${action} ${id}`;
  const offer = (/** @type {string} */ label, /** @type {() => unknown} */ act) =>
    button(label, act, 'small', { key, disabled });
  const link = (/** @type {string} */ label, /** @type {string} */ href) =>
    h('a', { key, class: 'button small', href }, label);
  switch (action) {
    // A form for each crane in each waiting truck's alert would leave room for only one alert.
    case 'setPosition': return id === alert.crane
      ? positionForm(yard, id, disabled)
      : link(`Say where ${id} is`, addressOf('crane', id));
    case 'placeContainer': return link(`Check ${id}`, addressOf('container', id));
    case 'transfer': return offer(`Send ${id} here`, () => send(id, body?.toRow ?? '', true));
    case 'open': {
      const closure = yard.status?.closures.find(each => each.id === id);
      return closure && offer(`Open ${closure.place}`, asking(open(closure), alert.id));
    }
    case 'resume': return offer(`Resume ${id}`, () => resume(id));
    default: {
      const [label, question] = IRREVERSIBLE[action];
      return offer(`${label} ${id}`, asking(question(id), `${alert.id} ${yard.jobs.get(id)?.state}`));
    }
  }
}));
