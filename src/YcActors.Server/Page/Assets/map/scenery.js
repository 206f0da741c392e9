// What never moves: roads, gates, lanes and blocks.
/** @import { Block } from '../live/types.js' */
/** @import { Child, Props } from '../kit/dom.js' */
/** @import { Ground, Lane, Point } from './ground.js' */
import { h } from '../kit/dom.js';
import { STACK, through } from './ground.js';

export const MID_STACK = (STACK.near + STACK.far) / 2;

/**
 * Something that stands at a point and keeps its size on screen: its children are drawn in pixels.
 * @param {Point} at
 * @param {Props} props
 * @param {...Child} children
 */
export const mark = (at, props, ...children) =>
  h('g', { ...props, class: `mark ${props.class}`, style: { translate: `${at.x.toFixed(1)}px ${at.y.toFixed(1)}px` } }, ...children);

/** @param {Ground} ground */
export const scenery = ground => h('g', {},
  h('path', { class: 'road', d: [...ground.roads, ...ground.lanes.map(lane => ends(ground, lane))].map(road => through(...road)).join('') }),
  ground.lanes.flatMap(lane => lane.row.blocks.map(block => stack(ground, lane, block))),
  ground.lanes.map(lane => mark(ground.at({ block: lane.row.blocks[0].id, slot: 0 }, MID_STACK), { class: 'row-name' }, h('text', { x: -4 }, lane.row.id))),
  ground.gates.map(gate => mark(gate, { class: 'gate' }, h('rect', { x: -6, y: -6, width: 12, height: 12, rx: 3 }), h('text', { x: 12 }, `Gate ${gate.id}`))));

/**
 * @param {Ground} ground
 * @param {Lane} lane
 */
function ends(ground, { row: { blocks } }) {
  const last = blocks[blocks.length - 1];
  return [ground.at({ block: blocks[0].id, slot: 0.5 }), ground.at({ block: last.id, slot: last.slots + 0.5 })];
}

/**
 * A block is one wide line, with a dash for each slot.
 * @param {Ground} ground
 * @param {Lane} lane
 * @param {Block} block
 */
function stack(ground, { row }, block) {
  const at = (/** @type {number} */ slot) => ground.at({ block: block.id, slot }, MID_STACK);
  const gap = row.slotLengthMetres / 10;
  return h('path', {
    class: 'block',
    d: through(at(0.5), at(block.slots + 0.5)),
    'stroke-width': STACK.far - STACK.near,
    'stroke-dasharray': `${row.slotLengthMetres - gap} ${gap}`,
  });
}

/** @param {Ground} ground */
export const blockNames = ground => h('g', {}, ground.lanes.flatMap(lane => lane.row.blocks).map(({ id, slots }) =>
  mark(ground.at({ block: id, slot: (slots + 1) / 2 }, MID_STACK + 2), { class: 'block-name' }, h('text', {}, id))));
