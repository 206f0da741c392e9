/** @import { Connection } from '../live/connection.js' */
/** @import { Access, Crane } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
import { addressOf, shown } from '../kit/address.js';
import { bar } from '../kit/bar.js';
import { h } from '../kit/dom.js';
import { icon, note } from '../kit/parts.js';
import { place } from '../kit/places.js';
import { sentence, truckNews } from '../kit/words.js';
import { answers } from './answers.js';
import { reportBanners } from './banners.js';
import { nextMove, quayTag } from './move.js';
import { sheetView } from './sheet.js';
import { boxOf, sightOf } from './sight.js';

/** @param {Access | null} access A key that is named after a crane shows no other. */
export const craneDriven = access => access?.crane ?? shown('driver') ?? '';

/**
 * The driver's view, for a tablet in the cab.
 * @param {Connection} connection
 * @param {Yard} yard
 */
export function cabView(connection, yard) {
  const { access } = connection;
  const now = yard.clock.reckoned();
  const crane = yard.cranes.get(craneDriven(access));
  const sight = crane && !yard.terminal.shadow ? sightOf(connection, yard, crane) : null;
  const mayAnswer = access?.role !== 'viewer';
  const hasRoom = access?.role === 'viewer' || access?.role === 'operator';
  return h('div', { key: 'cab', class: `cab ${connection.state}${sight?.proof === 0 ? ' unproven' : ''}` },
    bar(connection, crane?.id ?? 'Driver’s view', now,
      crane && !access?.crane && h('a', { class: 'button', href: addressOf('driver', '') }, 'Change crane'),
      hasRoom && h('a', { class: 'button', href: crane ? addressOf('crane', crane.id) : '#' }, 'Control room')),
    h('div', { class: 'warnings', role: 'alert' },
      connection.state === 'lost' && h('p', { class: 'banner bad' }, icon('warning'),
        'Disconnected. Start no new move. What you report is kept.'),
      reportBanners()),
    sight
      ? h('main', {},
        nextMove(sight, now, mayAnswer),
        sight.proof > 0 && afterwards(yard, sight.crane, now),
        mayAnswer ? answers(sight) : note('This key may only watch.'))
      : yard.terminal.shadow ? shadow() : chooser(yard),
    sight && sheetView(sight),

    // Each proof starts this cover's delay afresh. The browser lowers it by itself if the page's script hangs.
    sight && sight.proof > 0 && h('div', { key: sight.proof, class: 'cover' }));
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
      h('small', {}, title, ' ', quayTag(job)),
      h('strong', {}, job ? place(job) : '–'),
      h('span', {}, job ? `${sentence(job.kind ?? '')} ${boxOf(job)}`.trim() : 'Nothing planned'),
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
