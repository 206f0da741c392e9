/** @import { QuayCrane, Starving } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
import { shown } from '../kit/address.js';
import { h } from '../kit/dom.js';
import { craneLink, icon, jobLink, quayBadge, quayLink } from '../kit/parts.js';
import { counted, duration } from '../kit/words.js';

const NEXT_LISTED = 3;

/**
 * A tile for each quay crane. Each has three lines whatever happens, so nothing below it moves.
 * @param {Yard} yard
 * @param {number} now
 */
export const quayTiles = ({ quay }, now) => quay.length > 0 && h('section', { class: 'quay', 'aria-label': 'Quay' },
  quay.map(crane => tile(crane, now)));

/**
 * @param {QuayCrane} crane
 * @param {number} now
 */
function tile(crane, now) {
  const { id, vessel, movesPerHour, starving, next } = crane;
  return h('div', { key: id, class: `card${starving ? ' bad' : ''}`, 'aria-current': id === shown('quay') },
    h('p', { class: 'name', title: vessel }, quayLink(id), ' ', vessel),
    h('p', { class: 'pace' }, quayBadge(crane, now),
      movesPerHour !== null && h('span', { title: 'Moves an hour' }, `${Math.round(movesPerHour)}/h`)),
    starving
      ? h('p', { title: starving.message }, icon('warning'), ' ', cause(starving, ', '))
      : h('p', { class: 'next' },
        next.length > 0 && 'Next', next.slice(0, NEXT_LISTED).flatMap(job => [' ', jobLink(job.id)])));
}

/**
 * The quay cranes that the yard will keep waiting. The line keeps its room while there are none.
 * @param {Yard} yard
 */
export function starvingLine({ quay }) {
  const warnings = quay.flatMap(({ id, starving }) => (starving
    ? h('span', { key: id, title: starving.message }, quayLink(id), ' will wait: ', cause(starving, failing(starving)))
    : []));
  const look = `starving banner ${warnings.length > 0 ? 'bad' : 'plain'}`;
  return quay.length > 0 && h('section', { key: 'starving', class: look, 'aria-label': 'Quay warnings' },
    warnings.length > 0 ? icon('warning') : 'No quay crane is about to wait for the yard.',
    warnings.length > 1 && h('strong', {}, counted(warnings.length, 'warning')),
    warnings);
}

/** @param {Starving} starving */
const failing = ({ lateSeconds }) =>
  (lateSeconds === null ? ' cannot serve ' : ` is ${duration(Math.round(lateSeconds / 60) * 60)} late for `);

/**
 * @param {Starving} starving
 * @param {string} between The words between the yard crane and the job.
 */
const cause = ({ crane, jobId }, between) =>
  (crane ? [craneLink(crane), between, jobLink(jobId)] : [jobLink(jobId), ' is blocked']);
