/** @import { Positions } from '../live/types.js' */

/** @type {Positions | null} */
let positions = null;

/** @param {Positions | null} own The terminal's own way to write a place, if it has one. */
export function writePlacesAs(own) {
  positions = own;
}

/**
 * The terminal's number for a slot's bay. With odd and even bays, slot 4 is bay 7.
 * @param {number} slot
 */
export const bayOf = slot => (positions?.bays === 'odd-even' ? (2 * slot) - 1 : slot);

/**
 * A slot as the terminal's people write it, such as "3A07", or else as "3A/4".
 * @param {{ block: string | null, slot: number | null }} at
 */
export const place = at => (positions?.bayPattern ?? '{block}/{bay}').replace(
  /\{(block|bay)(?::(\d))?\}/g,
  (_, field, width) => (field === 'block' ? `${at.block}` : `${bayOf(at.slot ?? 0)}`.padStart(Number(width ?? 0), '0')),
);
