/** @import { Connection } from '../live/connection.js' */
/** @import { Crane } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
import { addressOf, shown } from '../kit/address.js';
import { bar } from '../kit/bar.js';
import { h } from '../kit/dom.js';
import { icon, note } from '../kit/parts.js';
import { place } from '../kit/places.js';
import { sentence, truckNews } from '../kit/words.js';
import { answers } from './answers.js';
import { nextMove } from './move.js';

/**
 * The driver's view, for a tablet in the cab.
 * @param {Connection} connection
 * @param {Yard} yard
 */
export function cabView(connection, yard) {
  const now = yard.clock.now();
  const crane = yard.cranes.get(shown('driver') ?? '');
  const role = connection.access?.role;
  const live = connection.state === 'live';
  return h('div', { key: 'cab', class: `cab ${connection.state}` },
    bar(connection, crane?.id ?? 'Driver’s view', now,
      crane && h('a', { class: 'button', href: addressOf('driver', '') }, 'Change crane'),
      role !== 'feed' && h('a', { class: 'button', href: crane ? addressOf('crane', crane.id) : '#' }, 'Control room')),
    h('div', { class: 'warnings', role: 'alert' },
      connection.state === 'lost' && h('p', { class: 'banner bad' }, icon('warning'), 'Disconnected. This instruction may be out of date: do not start a new move.')),
    yard.terminal.shadow ? shadow() : crane
      ? h('main', {},
        nextMove(yard, crane, now, live && role !== 'viewer'),
        afterwards(yard, crane, now),
        role === 'viewer' ? note('This key may only watch.') : answers(yard, crane, live))
      : chooser(yard));
}

/**
 * @param {Yard} yard
 * @param {Crane} crane
 * @param {number} now
 */
function afterwards(yard, crane, now) {
  const lifts = yard.ahead(crane).filter(lift => lift.id !== crane.instruction?.jobId).slice(0, 2);
  return h('ol', { class: 'afterwards', 'aria-label': 'The two moves after it' }, ['Then', 'After that'].map((title, index) => {
    const job = yard.jobs.get(lifts[index]?.id);
    return h('li', { class: 'card' },
      h('small', {}, title),
      h('strong', {}, job ? place(job) : '–'),
      h('span', {}, job ? `${sentence(job.kind ?? '')} ${job.containerId ?? job.id}`.trim() : 'Nothing planned'),
      job && h('span', {}, sentence(truckNews(job, now))));
  }));
}

const shadow = () => h('main', { key: 'shadow', class: 'chooser' },
  h('h2', {}, 'No instructions are given'),
  h('p', {}, 'The dispatcher is in shadow mode, and only listens. Work as you always do.'));

/** @param {Yard} yard */
const chooser = yard => h('main', { key: 'chooser', class: 'chooser' },
  h('h2', {}, 'Which crane are you driving?'),
  h('nav', {}, yard.cranesByName().map(({ id, row }) => h('a', { key: id, class: 'card', href: addressOf('driver', id) }, h('strong', {}, id), ` Row ${row}`))));
