/** @import { QueuedJob } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
import { h } from '../kit/dom.js';
import { craneLink, facts, icon, jobBadge, jobLink, note, quayBadge } from '../kit/parts.js';
import { place } from '../kit/places.js';
import { dayAndTime } from '../kit/times.js';
import { counted, duration, sentence } from '../kit/words.js';
import { columns, panel } from './panel.js';

/**
 * @param {Yard} yard
 * @param {string} id
 * @param {number} now
 */
export function quayDetails(yard, id, now) {
  const crane = yard.quay.find(each => each.id === id);
  if (!crane) return panel(`Quay crane ${id}`, [], note('No event has named this quay crane.'));

  const { starving, next } = crane;
  return panel(`Quay crane ${id}`, [quayBadge(crane, now)],
    h('p', { class: 'told' }, crane.vessel ?? 'No vessel', h('small', {}, `${counted(crane.openJobs, 'job')} to go`)),
    starving && h('p', { class: 'banner bad' }, icon('warning'), starving.message),
    columns(
      [h('ol', { class: 'items', 'aria-label': 'Next boxes' }, next.map(queued => box(yard, queued, now)))],
      [h('div', { class: 'part' }, facts({
        'Moves': crane.movesPerHour !== null && `${Math.round(crane.movesPerHour)} an hour`,
        'Last move': crane.lastMoveAt && dayAndTime(crane.lastMoveAt, now),
        'Cycle': duration(crane.cycleSeconds),
        'Drive to yard': duration(crane.driveToYardSeconds),
        'Drive to quay': duration(crane.driveToQuaySeconds),
      }))]));
}

/**
 * The bay depends on the box's length, which only an open job tells. A load that is done has left its bay anyway.
 * @param {Yard} yard
 * @param {QueuedJob} queued
 * @param {number} now
 */
function box({ jobs }, queued, now) {
  const job = jobs.get(queued.id);
  const at = (/** @type {string} */ time) => dayAndTime(time, now);
  const [tractor, handOver] = [`tractor in yard ${at(queued.arrival)}`, `hand-over ${at(queued.handOver)}`];
  const isLoad = queued.work === 'load';
  return h('li', { key: queued.id },
    h('span', {}, jobLink(queued.id), ` ${queued.work}`,
      job ? ` at ${place(job)}` : isLoad && ', on its way to the quay',
      job?.crane && [', ', craneLink(job.crane)]),
    jobBadge(job ?? queued),
    h('small', {},
      sentence(queued.due ? `${tractor}, due ${at(queued.due)}, ${handOver}` : `${handOver}, ${tractor}`)));
}
