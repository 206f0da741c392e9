/** @import { Connection } from '../live/connection.js' */
/** @import { Yard } from '../live/yard.js' */
import { closureDetails } from '../details/closures.js';
import { craneDetails } from '../details/crane.js';
import { jobDetails } from '../details/job.js';
import { bayDetails, containerDetails } from '../details/stacks.js';
import { outlookDetails } from '../details/outlook.js';
import { quayDetails } from '../details/quay.js';
import { sourceDetails } from '../details/sources.js';
import { stopAll } from '../live/controls.js';
import { mapView } from '../map/map.js';
import { addressOf, shown } from '../kit/address.js';
import { bar } from '../kit/bar.js';
import { asking } from '../kit/confirm.js';
import { h } from '../kit/dom.js';
import { button } from '../kit/parts.js';
import { actionsCard } from './actions.js';
import { alertsCard, alertsStrip } from './alerts.js';
import { attentionCard } from './attention.js';
import { cranesCard } from './cranes.js';
import { figures } from './figures.js';
import { quayTiles } from './quay.js';
import { searchBox } from './search.js';
import { warnings } from './warnings.js';
import { zonesCard } from './zones.js';

/** More cranes than this need a column of the window's whole height. */
const FEW_CRANES = 8;

/**
 * @param {Connection} connection
 * @param {Yard} yard
 */
export function roomView(connection, yard) {
  const now = yard.clock.now();
  const { left, top, right, bottom } = yard.ground.extent;
  const shape = right - left > 3.5 * (bottom - top) ? 'long' : 'deep';
  const crew = yard.cranes.size > FEW_CRANES ? 'many' : 'few';
  return h('div', { key: 'room', class: `room ${connection.state} ${shape} ${crew}` },
    bar(connection, yard.terminal.name, now, searchBox(yard),
      h('a', { class: 'button', href: addressOf('history', '') }, 'History'),
      h('a', { class: 'button', href: addressOf('outlook', '') }, 'Outlook'),
      h('a', { class: 'button', href: addressOf('closures', '') }, 'Closures'),
      Boolean(yard.status?.sources.length) && h('a', { class: 'button', href: addressOf('sources', '') }, 'Sources'),
      h('a', { class: 'button', href: addressOf('driver', '') }, 'Driver’s view'),
      connection.mayControl && !yard.terminal.shadow && !yard.status?.stop?.whole
        && button('Stop all cranes', asking(stopAll, 'bar'), 'danger')),
    warnings(connection, yard, now),
    alertsStrip(yard),
    quayTiles(yard, now),
    h('main', {},
      figures(yard, now),
      mapView(yard, now),
      h('div', { class: 'side' },
        alertsCard(connection, yard, now), h('div', { class: 'subject' }, subject(yard, now, connection.mayControl))),
      h('div', { class: 'lists' }, cranesCard(yard), zonesCard(yard, connection.mayControl))));
}

/**
 * @param {Yard} yard
 * @param {number} now
 * @param {boolean} mayControl
 */
function subject(yard, now, mayControl) {
  const [crane, job, container, bay] = [shown('crane'), shown('job'), shown('container'), shown('bay')];
  const quayCrane = shown('quay');
  if (container) return containerDetails(yard, container, mayControl);
  if (bay) return bayDetails(yard, bay);
  if (crane) return craneDetails(yard, crane, now, mayControl);
  if (quayCrane) return quayDetails(yard, quayCrane, now);
  if (job) return jobDetails(yard, job, now, mayControl);
  if (shown('outlook') !== null) return outlookDetails(yard, now);
  if (shown('closures') !== null) return closureDetails(yard, now, mayControl);
  if (shown('sources') !== null) return sourceDetails(yard, now);
  return [attentionCard(yard, now), actionsCard(yard, now)];
}
