/** @import { Job } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
import { isWaiting, LONG_WAIT, soonestFirst, waitOf } from '../live/yard.js';
import { h } from '../kit/dom.js';
import { badge, card, craneLink, jobLink, note } from '../kit/parts.js';
import { place } from '../kit/places.js';
import { counted, duration, sentence, truck } from '../kit/words.js';

const [MOST_TRUCKS, MOST_BLOCKED] = [200, 40];

/**
 * The trucks that stand in the yard, longest wait first, and then the blocked jobs for which no truck waits yet.
 * @param {Yard} yard
 * @param {number} now
 */
export function attentionCard(yard, now) {
  const stalled = [...yard.jobs.values()].filter(job => job.state === 'lifting' && job.waitsBecause);
  const trucks = [...stalled, ...yard.waiting()];
  const blocked = yard.blocked().filter(job => !isWaiting(job)).sort(soonestFirst);
  return card('Blocked and waiting', null,
    trucks.length + blocked.length === 0 && note('No truck is waiting, and no job is blocked.'),
    h('ul', { class: 'items' }, trucks.slice(0, MOST_TRUCKS).map(job => item(job, now, true))),
    trucks.length > MOST_TRUCKS && note(`And ${counted(trucks.length - MOST_TRUCKS, 'more truck')}.`),
    h('ul', { class: 'items' }, blocked.slice(0, MOST_BLOCKED).map(job => item(job, now, false))),
    blocked.length > MOST_BLOCKED && note(`And ${counted(blocked.length - MOST_BLOCKED, 'more blocked job')}.`));
}

/**
 * @param {Job} job
 * @param {number} now
 * @param {boolean} isHere Whether its truck is.
 */
function item(job, now, isHere) {
  const wait = waitOf(job, now);
  const isLong = wait >= LONG_WAIT;
  return h('li', { key: job.id },
    h('span', {}, jobLink(job.id), ` at ${place(job)}`, job.crane && ', ', job.crane && craneLink(job.crane)),
    h('span', {},
      job.state === 'blocked' && badge('bad', 'stopped', 'Blocked'), ' ',
      isHere && badge(isLong ? 'slow' : 'plain', isLong ? 'warning' : 'waiting', duration(wait))),
    h('small', {}, sentence(job.waitsBecause ?? job.reason ?? ''), !isHere && `. ${truck(job, now)}`));
}
