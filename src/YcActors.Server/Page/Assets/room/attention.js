/** @import { Yard } from '../live/yard.js' */
import { LONG_WAIT, waitOf } from '../live/yard.js';
import { h } from '../kit/dom.js';
import { badge, card, craneLink, jobLink, note } from '../kit/parts.js';
import { place } from '../kit/places.js';
import { duration, sentence } from '../kit/words.js';

const MOST_LISTED = 40;

/**
 * The blocked jobs, and then the trucks that have waited longest.
 * @param {Yard} yard
 * @param {number} now
 */
export function attentionCard(yard, now) {
  const jobs = [...new Set([...yard.blocked(), ...yard.waiting()])];
  return card('Blocked and waiting', null,
    jobs.length === 0 && note('No truck is waiting, and no job is blocked.'),
    h('ul', { class: 'items' }, jobs.slice(0, MOST_LISTED).map(job => {
      const wait = waitOf(job, now);
      const waited = wait >= LONG_WAIT ? badge('slow', 'warning', duration(wait)) : badge('plain', 'waiting', duration(wait));
      return h('li', { key: job.id },
        h('span', {}, jobLink(job.id), ` at ${place(job)}`, job.crane && [', ', craneLink(job.crane)]),
        job.state === 'blocked' ? badge('bad', 'stopped', 'Blocked') : waited,
        job.reason && h('small', {}, sentence(job.reason)));
    })),
    jobs.length > MOST_LISTED && note(`And ${jobs.length - MOST_LISTED} more.`));
}
