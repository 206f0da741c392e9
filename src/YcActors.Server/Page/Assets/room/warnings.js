/** @import { Connection } from '../live/connection.js' */
/** @import { Yard } from '../live/yard.js' */
/** @import { BrokerTrouble, Feed } from '../live/types.js' */
import { sourceWarning } from '../details/sources.js';
import { resumeAll } from '../live/controls.js';
import { asking } from '../kit/confirm.js';
import { h } from '../kit/dom.js';
import { button, icon } from '../kit/parts.js';
import { dayAndTime, exactTime } from '../kit/times.js';

const QUIET = {
  jobs: 'No job has been announced',
  gates: 'No gate has reported',
  positions: 'No tracker has reported',
  cranes: 'No crane has reported',
};

// The broker's other troubles are its settings, which are an administrator's business and would never leave the page.
const LOSSES = ['disconnected', 'unsteady', 'sessionLost', 'subscriptionRefused', 'publishRefused'];
const DAY_MS = 24 * 3600 * 1000;

/**
 * @param {string} time
 * @param {number} now
 */
function since(time, now) {
  const days = Math.floor((now - Date.parse(time)) / DAY_MS);
  return days < 1 ? `since ${dayAndTime(time, now)}` : `for over ${days === 1 ? 'a day' : `${days} days`}`;
}

/**
 * @param {Feed} feed
 * @param {number} now
 */
const silence = ({ name, lastHeard }, now) =>
  `${QUIET[name]} ${lastHeard ? since(lastHeard, now) : 'since the dispatcher started'}. Check that feed.`;

/**
 * @param {BrokerTrouble} trouble
 * @param {number} now
 */
const loss = (trouble, now) => (trouble.kind === 'disconnected'
  ? `No connection to the MQTT broker ${since(trouble.since, now)}. Nothing that is sent through it arrives, and `
    + 'cranes that listen to it get no new instructions.'
  : `${dayAndTime(trouble.since, now)}: ${trouble.message}`);

/**
 * @param {Connection} connection
 * @param {Yard} yard
 * @param {number} now
 */
export function warnings({ state, mayControl }, { status, terminal }, now) {
  const stop = status?.stop;
  const quiet = status?.feeds.filter(feed => feed.quiet) ?? [];
  const losses = status?.broker?.troubles.filter(trouble => LOSSES.includes(trouble.kind)) ?? [];
  return h('div', { class: 'warnings', role: 'alert' },
    state === 'lost' && h('p', { class: 'banner bad' }, icon('warning'), `Disconnected. This is the yard as it was at ${exactTime(now)}. Trying again…`),
    stop && h('p', { class: 'banner bad' }, icon('stopped'),
      h('span', {}, stop.whole ? 'All cranes are stopped' : 'Only some rows are stopped',
        `, by ${stop.by} since ${dayAndTime(stop.since, now)}${stop.reason ? `: ${stop.reason}` : ''}.`),
      mayControl && button('Resume all cranes', asking(resumeAll, stop.since), 'small')),
    terminal.shadow && h('p', { class: 'banner busy' }, icon('idle'),
      'Shadow mode. The dispatcher listens and plans, but instructs nobody.'),
    losses.map(trouble => h('p', { key: trouble.message, class: 'banner bad' }, icon('warning'), loss(trouble, now))),
    sourceWarning(status?.sources ?? [], now),
    quiet.map(feed => h('p', { key: feed.name, class: 'banner slow' }, icon('warning'), silence(feed, now))));
}
