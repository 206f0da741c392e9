// The one way to type a place. People type their terminal's bays, and only this file turns those into slots.

/** @import { Place } from '../live/types.js' */
import { h } from './dom.js';
import { bayOf, bayWord, slotOf } from './places.js';
import { sentence } from './words.js';

/**
 * A bay's number within a block that the form already names.
 * @param {Partial<Place> & { size?: number } | null | undefined} at What it starts with.
 * @param {{ name?: string, label?: string, required?: boolean, max?: number }} [field]
 */
export const bayField = (at, { name = 'bay', label = '', required = true, max } = {}) => h('label', {},
  sentence(`${label} ${bayWord()}`.trim()), ' ',
  h('input', {
    name, required, type: 'number', inputmode: 'numeric', min: 1, max,
    value: at?.slot && bayOf({ slot: at.slot, size: at.size }),
  }));

/**
 * A block and a bay.
 * @param {{ id: string, slots?: number }[]} blocks
 * @param {Parameters<typeof bayField>[0]} at
 * @param {Parameters<typeof bayField>[1]} [field]
 */
export const placeField = (blocks, at, field) => [
  h('label', {}, 'Block ', h('select', { name: 'block' },
    blocks.map(({ id }) => h('option', { key: id, value: id, selected: id === at?.block }, id)))),
  bayField(at, { max: lastBay(blocks), ...field }),
];

/** @param {{ slots?: number }[]} blocks */
const lastBay = blocks => (blocks.every(({ slots }) => slots)
  ? bayOf({ slot: Math.max(...blocks.map(({ slots = 0 }) => slots)), size: 40 })
  : undefined);

/**
 * Whether a box of this length can stand in the bay that was typed. With odd and even bays, only a long one is even.
 * @param {FormData} fields
 * @param {number} size
 */
export const suitsSize = (fields, size) => bayOf({ ...placeIn(fields), size }) === Number(fields.get('bay'));

/**
 * What was typed, as the dispatcher counts it. The slot is 0 where an optional bay was left empty.
 * @param {FormData} fields
 * @param {string} [name]
 * @returns {Place}
 */
export const placeIn = (fields, name = 'bay') =>
  ({ block: String(fields.get('block')), slot: slotOf(Number(fields.get(name))) });

/**
 * From the bay in `bay` to that in `last`. An empty end is null. A long box's bay takes in both its slots.
 * @param {FormData} fields
 */
export function stretchIn(fields) {
  const [{ block, slot }, last] = [placeIn(fields), placeIn(fields, 'last')];
  const isLong = bayOf(last) < Number(fields.get('last'));
  return { block, fromSlot: slot || null, toSlot: last.slot + Number(isLong) || null };
}
