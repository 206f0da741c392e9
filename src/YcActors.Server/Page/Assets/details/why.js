/** @import { Crane, Opening, Why } from '../live/types.js' */
import { h } from '../kit/dom.js';
import { jobLink, note } from '../kit/parts.js';
import { duration } from '../kit/words.js';
import { part } from './panel.js';

/**
 * What the best plan would cost that starts with each of a few other jobs.
 * @param {Crane} crane
 * @param {Why | null | undefined} why
 * @param {string | null | undefined} fault
 */
export function whyPart(crane, why, fault) {
  if (!why) return part('Why this job is next', null, note(fault ?? 'Pricing the other choices…'));

  const openings = [why.next, ...why.others];
  const dearest = Math.max(1, ...openings.map(opening => opening.cost));
  return part(`Why ${why.next.jobId} is next`, null,
    h('p', {}, reason(crane, why)),
    why.others.length > 0 && h('ul', { class: 'openings' }, openings.map(opening => h('li', { key: opening.jobId, class: opening === why.next ? 'chosen' : '' },
      h('span', {}, jobLink(opening.jobId), ' first'),
      h('span', { class: 'length', style: { width: `${100 * opening.cost / dearest}%` } }),
      h('span', {}, price(opening, why.next))))));
}

/**
 * @param {Opening} opening
 * @param {Opening} next
 */
function price(opening, next) {
  const more = opening.cost - next.cost;
  const about = opening.optimal && next.optimal ? '' : 'about ';
  return opening === next ? about + duration(next.cost) : `${about}${more < 0 ? '−' : '+'}${duration(Math.abs(more))}`;
}

/**
 * @param {Crane} crane
 * @param {Why} why
 */
function reason({ pin }, { next, others, forcedBy }) {
  const [cheapest] = others;
  if (forcedBy) {
    const cause = {
      pin: 'An operator pinned it.',
      digForPin: `It digs out the box of ${pin ?? 'a job'}, which an operator pinned.`,
      sameTruck: 'Its truck is under the crane already.',
      steadiness: 'The crane has turned round several times on its way, so it keeps to this truck.',
    }[forcedBy];
    return cheapest?.cost < next.cost
      ? `${cause} That costs ${duration(next.cost - cheapest.cost)} more than starting with ${cheapest.jobId}.`
      : cause;
  }
  if (!cheapest) return 'No other job can come first.';

  const more = cheapest.cost - next.cost;
  if (Math.abs(more) < 0.5) return `Starting with ${cheapest.jobId} would cost the same.`;
  if (more > 0) return `Starting with ${cheapest.jobId} instead would cost ${duration(more)} more.`;
  return cheapest.overtakes
    ? `Starting with ${cheapest.jobId} would save ${duration(-more)}, but would overtake a truck that came much earlier.`
    : `Starting with ${cheapest.jobId} would save ${duration(-more)}. A driver’s instruction changes only for a clear gain.`;
}
