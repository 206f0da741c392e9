// A stream's clock does not show that its instruction is current: the news may have lain in a buffer, or come from a
// node that is cut off. So a cab also keeps asking for its crane, which only the crane's own row can answer.
/** @import { Connection } from '../live/connection.js' */
/** @import { Crane } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
import { redraw } from '../kit/frames.js';
import { call, path } from '../live/api.js';
import { stopwatch } from '../live/clock.js';
import { answered, confirm } from './outbox.js';

/** From the question, not the answer, so an answer that was held up proves no more than it should. */
const PROVES_FOR_MS = 5000;
const ASK_EVERY_MS = 1000;
const ASK_AGAIN_MS = 150;

/**
 * @param {Yard} yard Each connection has its own.
 * @param {string} id
 */
const begin = (yard, id) => ({ yard, id, proofs: 0, age: stopwatch(), newest: 0, isAsking: false, rest: () => 0 });

/** @type {ReturnType<typeof begin> | null} */
let watch = null;
let lapse = 0;

/** @param {Crane | undefined} crane */
const gist = crane => JSON.stringify([crane?.instruction?.number, crane?.lifting, crane?.state === 'stopped']);

/**
 * A number that rises with each proof that the stream's crane is current, and is 0 while there is none.
 * @param {Connection} connection
 * @param {Yard} yard
 * @param {Crane} crane
 */
export function proofOf(connection, yard, { id, instruction }) {
  if (connection.state !== 'live') return 0;
  if (watch?.yard !== yard || watch.id !== id) watch = begin(yard, id);
  if (watch.age() >= PROVES_FOR_MS) {
    // With no question open, the cab was merely not on show.
    if (watch.isAsking) connection.lose();
    watch = null;
    redraw();
    return 0;
  }

  if (!watch.isAsking && (watch.rest() <= 0 || answered().length > 0)) void ask(connection, watch);
  return instruction && instruction.number < watch.newest ? 0 : watch.proofs;
}

/**
 * @param {Connection} connection
 * @param {ReturnType<typeof begin>} mine
 */
async function ask(connection, mine) {
  const [age, reports] = [stopwatch(), answered()];
  mine.isAsking = true;
  const read = /** @type {Crane | null} */ (await call('GET', path`cranes/${mine.id}`).catch(() => null));
  if (mine !== watch || connection.yard !== mine.yard || connection.state !== 'live') return;
  if (!read || age() >= PROVES_FOR_MS) {
    connection.lose();
    return;
  }

  mine.newest = read.instruction?.number ?? 0;
  const agrees = gist(read) === gist(mine.yard.cranes.get(mine.id));
  if (agrees) {
    Object.assign(mine, { proofs: mine.proofs + 1, age, rest: () => ASK_EVERY_MS - age() });
    confirm(reports);
    clearTimeout(lapse);
    lapse = setTimeout(redraw, PROVES_FOR_MS - age() + 1);
  }

  redraw();

  // Where the two differ, a change was most likely on its way.
  setTimeout(() => {
    mine.isAsking = false;
    redraw();
  }, agrees ? 0 : ASK_AGAIN_MS);
}
