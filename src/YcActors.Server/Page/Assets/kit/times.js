const CLOCK = new Intl.DateTimeFormat(undefined, { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' });
const CLOCK_WITH_SECONDS = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium', hourCycle: 'h23' });
const DAY = new Intl.DateTimeFormat(undefined, { day: 'numeric', month: 'short' });

/** @param {string | number} time */
export const clockTime = time => CLOCK.format(new Date(time));

/** @param {string | number} time */
export const exactTime = time => CLOCK_WITH_SECONDS.format(new Date(time));

/**
 * The time, with its day unless that is today.
 * @param {string | number} time
 * @param {number} now
 */
export const dayAndTime = (time, now) => `${day(time) === day(now) ? '' : `${day(time)} `}${clockTime(time)}`;

/** @param {string | number} time */
export const day = time => DAY.format(new Date(time));

/**
 * A moment as a `datetime-local` field has it.
 * @param {number} time
 */
export const local = time => new Date(time - (new Date(time).getTimezoneOffset() * 60_000)).toISOString().slice(0, 16);

/**
 * The moment that a `datetime-local` field means.
 * @param {string} text
 */
export const momentOf = text => Date.parse(text);
