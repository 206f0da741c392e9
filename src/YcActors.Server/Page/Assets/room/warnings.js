/** @import { Connection } from '../live/connection.js' */
/** @import { Yard } from '../live/yard.js' */
import { h } from '../kit/dom.js';
import { icon } from '../kit/parts.js';
import { clockTime, exactTime } from '../kit/words.js';

const QUIET = {
  jobs: 'No job has been announced',
  gates: 'No gate has reported',
  positions: 'No tracker has reported',
  cranes: 'No crane has reported',
};

/**
 * @param {Connection} connection
 * @param {Yard} yard
 * @param {number} now
 */
export function warnings({ state }, { status, terminal }, now) {
  const quiet = status?.feeds.filter(feed => feed.quiet) ?? [];
  return h('div', { class: 'warnings', role: 'alert' },
    state === 'lost' && h('p', { class: 'banner bad' }, icon('warning'), `Disconnected. This is the yard as it was at ${exactTime(now)}. Trying again…`),
    terminal.shadow && h('p', { class: 'banner busy' }, icon('idle'),
      'Shadow mode. The dispatcher listens and plans, but instructs nobody.'),
    quiet.map(feed => h('p', { key: feed.name, class: 'banner slow' }, icon('warning'), `${QUIET[feed.name]} since ${clockTime(feed.lastHeard)}. Check that feed.`)));
}
