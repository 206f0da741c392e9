/** @import { Yard } from '../live/yard.js' */
import { hasBegun } from '../details/closures.js';
import { addressOf } from '../kit/address.js';
import { h } from '../kit/dom.js';
import { sentence } from '../kit/words.js';
import { STACK, through } from './ground.js';

/**
 * Each closure as a box over its stretch: crossed out once it has begun, and dashed until then.
 * @param {Yard} yard
 * @param {number} now
 */
export const closed = ({ status, ground }, now) => h('g', {}, status?.closures.map(closure => {
  const { id, block, fromSlot, toSlot, place } = closure;
  const last = toSlot ?? ground.laneOf(block)?.row.blocks.find(each => each.id === block)?.slots ?? 1;
  const [a, b, c, d] = [(fromSlot ?? 1) - 0.5, last + 0.5]
    .flatMap(slot => [0, STACK.far].map(aside => ground.at({ block, slot }, aside)));
  const isClosed = hasBegun(closure, now);
  return h('path', {
    key: id,
    class: `closure${isClosed ? '' : ' planned'}`,
    'data-address': addressOf('closures', ''),
    d: `${through(a, b, d, c)}Z${isClosed ? through(a, d) + through(b, c) : ''}`,
  }, h('title', {}, `${sentence(place)}: ${isClosed ? 'closed' : 'to be closed'}`));
}) ?? []);
