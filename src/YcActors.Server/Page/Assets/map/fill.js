/** @import { BlockFill } from '../live/types.js' */
/** @import { Shape } from '../kit/dom.js' */
/** @import { Ground } from './ground.js' */
import { addressOf } from '../kit/address.js';
import { h } from '../kit/dom.js';
import { STACK, through } from './ground.js';

/** @type {WeakMap<BlockFill[], Shape>} */
const drawn = new WeakMap();

/**
 * A bar across each bay, as long as the bay is full.
 * @param {Ground} ground
 * @param {BlockFill[]} blocks
 */
export function fill(ground, blocks) {
  const shape = drawn.get(blocks) ?? h('g', {}, blocks.map(({ id: block, stacks, tiers, containers }) => h('path', {
    key: block,
    class: 'filled',
    'data-address': addressOf('bay', `${block}/1`),
    'stroke-width': 0.9 * (ground.laneOf(block)?.row.slotLengthMetres ?? 0),
    d: containers.map((boxes, index) => {
      const [at, share] = [{ block, slot: index + 1 }, Math.min(1, boxes / (stacks * tiers))];
      return through(ground.at(at, STACK.near), ground.at(at, STACK.near + (share * (STACK.far - STACK.near))));
    }).join(''),
  })));
  drawn.set(blocks, shape);
  return shape;
}
