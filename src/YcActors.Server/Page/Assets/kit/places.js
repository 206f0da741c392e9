/** @import { Positions, Spot } from '../live/types.js' */

/** @type {Positions | null} */
let positions = null;

/** @param {Positions | null} own The terminal's own way to write a place, if it has one. */
export function writePlacesAs(own) {
  positions = own;
}

/** What people here call a place along a block. */
export const bayWord = () => (positions ? 'bay' : 'slot');

/**
 * The terminal's number for a place's bay. With odd and even bays, slot 4 is bay 7, and a long box there is in bay 8.
 * @param {{ slot: number | null, size?: number }} at
 */
export const bayOf = ({ slot, size = 20 }) =>
  (positions?.bays === 'odd-even' ? (2 * (slot ?? 0)) - (size > 20 ? 0 : 1) : slot ?? 0);

/** @param {number} bay As a person types it. */
export const slotOf = bay => (positions?.bays === 'odd-even' ? Math.ceil(bay / 2) : bay);

/**
 * A slot as the terminal's people write it, such as "3A07", or else as "3A/4".
 * @param {{ block: string | null, slot: number | null, size?: number }} at
 */
export const place = at => (positions?.bayPattern ?? '{block}/{bay}').replace(
  /\{(block|bay)(?::(\d))?\}/g,
  (_, field, width) => (field === 'block' ? `${at.block}` : `${bayOf(at)}`.padStart(Number(width ?? 0), '0')),
);

/**
 * A stack by its letter, where the terminal uses letters.
 * @param {number} stack
 */
export const stackName = stack =>
  (positions?.pattern.includes('{stack}') && stack <= 26 ? String.fromCharCode(64 + stack) : String(stack));

/**
 * Such as "stack C, tier 2". Empty where neither is known.
 * @param {Spot} at
 */
export const cell = ({ stack, tier }) =>
  [stack && `stack ${stackName(stack)}`, tier && `tier ${tier}`].filter(Boolean).join(', ');

/**
 * A box's whole place, as the terminal writes it if it has its own way.
 * @param {Spot} at
 */
export const spot = at => (at.tier && at.position) || [at.position ?? place(at), cell(at)].filter(Boolean).join(', ');
