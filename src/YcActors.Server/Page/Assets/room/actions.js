/** @import { Action } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
import { Answer } from '../live/answer.js';
import { h } from '../kit/dom.js';
import { card, note } from '../kit/parts.js';
import { dayAndTime } from '../kit/times.js';

const MOST_LISTED = 50;

/** @type {Answer<Action[]>} */
const actions = new Answer();

/**
 * @param {Yard} yard
 * @param {number} now
 */
export function actionsCard(yard, now) {
  const { value, fault } = actions.read('actions', yard.actionsVersion) ?? {};
  return card('Who did what', null,
    fault && note(fault),
    value?.length === 0 && note('Nobody has overruled the dispatcher yet.'),
    h('ul', { class: 'items' }, value?.slice(0, MOST_LISTED).map(({ time, by, action }) =>
      h('li', {}, h('span', {}, h('strong', {}, by), ` ${action}`), h('time', {}, dayAndTime(time, now))))));
}
