// Every time that a person sees or types is by the terminal's clocks, wherever the browser is.

const MINUTE_MS = 60_000;
const DAY_MS = 1440 * MINUTE_MS;

/** @param {string} [timeZone] By default, the browser's. */
function clocksOf(timeZone) {
  /** @param {Intl.DateTimeFormatOptions} options */
  const format = options => new Intl.DateTimeFormat(undefined, { timeZone, hourCycle: 'h23', ...options });
  return {
    name: timeZone ?? `${format({}).resolvedOptions().timeZone} (this browser)`,
    clock: format({ hour: '2-digit', minute: '2-digit' }),
    exact: format({ timeStyle: 'medium' }),
    day: format({ day: 'numeric', month: 'short' }),
    fields: new Intl.DateTimeFormat('en', {
      timeZone, hourCycle: 'h23', year: 'numeric', month: 'numeric', day: 'numeric', hour: 'numeric', minute: 'numeric',
    }),
  };
}

let clocks = clocksOf();

/** @param {string | null} zone The terminal's. An old browser may not know it, and then names its own. */
export function showTimesIn(zone) {
  try {
    clocks = clocksOf(zone ?? undefined);
  } catch {
    clocks = clocksOf();
  }
}

export const zoneName = () => clocks.name;

/** @param {string | number} time */
export const clockTime = time => clocks.clock.format(new Date(time));

/** @param {string | number} time */
export const exactTime = time => clocks.exact.format(new Date(time));

/**
 * The time, with its day unless that is today.
 * @param {string | number} time
 * @param {number} now
 */
export const dayAndTime = (time, now) => `${day(time) === day(now) ? '' : `${day(time)} `}${clockTime(time)}`;

/** @param {string | number} time */
export const day = time => clocks.day.format(new Date(time));

/**
 * How far the clocks were ahead of UTC, in milliseconds.
 * @param {number} time
 */
export function offsetAt(time) {
  const shown = Object.fromEntries(clocks.fields.formatToParts(time).map(({ type, value }) => [type, Number(value)]));
  const minute = Math.floor(time / MINUTE_MS) * MINUTE_MS;
  return new Date(Date.UTC(2000, 0, 1, shown.hour, shown.minute))
    .setUTCFullYear(shown.year, shown.month - 1, shown.day) - minute;
}

/** @param {number} time */
function offsetText(time) {
  const offset = offsetAt(time);
  return `${offset < 0 ? '-' : '+'}${new Date(Math.abs(offset)).toISOString().slice(11, 16)}`;
}

/**
 * The moments at which the clocks showed this: two when they went back, and none when they skipped it.
 * @param {number} reading As if it were in UTC.
 */
const showings = reading => [...new Set([-DAY_MS, DAY_MS].map(away => reading - offsetAt(reading + away)))]
  .filter(time => time + offsetAt(time) === reading);

/**
 * Such as " (UTC+02:00)" in the hour that the clocks show twice, and else nothing.
 * @param {string | number} time
 */
export function whichOfTwo(time) {
  const moment = new Date(time).getTime();
  return showings(moment + offsetAt(moment)).length > 1 ? ` (UTC${offsetText(moment)})` : '';
}

/**
 * A moment as a `datetime-local` field has it.
 * @param {number} time
 */
export const local = time => new Date(time + offsetAt(time)).toISOString().slice(0, 16);

/**
 * The same with its offset, which leaves no doubt.
 * @param {number} time
 */
export const stamp = time => local(time) + offsetText(time);

/**
 * The moment that a `datetime-local` field or a stamp means. Of a time that the clocks show twice, it is the first.
 * @param {string} text
 */
export function momentOf(text) {
  const reading = /^[\d-]+(T[\d:.]+)?$/.test(text) ? Date.parse(`${text}Z`) : NaN;
  return Number.isNaN(reading) ? Date.parse(text) : showings(reading)[0] ?? reading - offsetAt(reading - DAY_MS);
}
