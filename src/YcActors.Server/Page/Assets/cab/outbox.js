// Keeps a driver's reports on the tablet until the dispatcher has answered each, and sends them in order.
// One that is sent twice, by two tabs or after a lost answer, has the same id and so counts once.
/** @import { Refusal } from '../live/api.js' */
import { redraw } from '../kit/frames.js';
import { call } from '../live/api.js';
import { stored } from '../live/key.js';

/**
 * @typedef {object} Report
 * @property {{ id: string, type: string, time: string, data: { craneId: string, jobId?: string } }} event
 * @property {string} words What the driver said, and when.
 * @property {string} [box] The driver's name for its job.
 * @property {{ refused: boolean, reason: string }} [answer] It then stays only until the driver has read this.
 */

export const MOST_REPORTS = 100;

/** With any other status, the fault may be the line's, a proxy's or the key's, and the report is sent again. */
const REFUSALS = [400, 403, 409, 413, 422];

// Two dispatchers may stand behind one proxy.
const NAME = `yc-reports ${location.pathname}`;

/** @type {Report[]} */
let reports = [];
let isStored = true;
let isSending = false;

/** @type {Map<string, Report>} Those that the cab's picture of the yard may not show yet. */
const recent = new Map();

/** @returns {Report[]} Read each time, since another tab may have changed them. */
const all = () => (reports = (isStored && stored(() => JSON.parse(localStorage.getItem(NAME) ?? '[]'))) || reports);

/** @param {Report[]} next */
function save(next) {
  reports = next;
  isStored = stored(() => localStorage.setItem(NAME, JSON.stringify(next))) !== null;
  redraw();
}

export const survivesReload = () => isStored;

export const waiting = () => all().filter(report => !report.answer);

/** Those that were refused, or taken with a warning. */
export const remarks = () => all().filter(report => report.answer);

/** @param {Report} read */
export const dismiss = read => save(all().filter(report => report.event.id !== read.event.id));

/**
 * Takes all of them, or none if there is no room.
 * @param {Report[]} made
 */
export function keep(made) {
  if (waiting().length + made.length > MOST_REPORTS) return false;
  save([...remarks().slice(-MOST_REPORTS), ...waiting(), ...made]);
  made.forEach(report => recent.set(report.event.id, report));
  void sendWaiting();
  return true;
}

export async function sendWaiting() {
  if (isSending) return;
  isSending = true;
  for (let [next] = waiting(); next; [next] = waiting()) {
    const answer = await answerTo(next);
    if (!answer) break;
    save(all().flatMap(each => (each.event.id !== next.event.id ? each : answer.reason ? { ...each, answer } : [])));
  }
  isSending = false;
}

/**
 * Null while it is not known whether the dispatcher heard.
 * @param {Report} report
 */
async function answerTo({ event }) {
  try {
    // A network's sign-in page answers 200 too.
    const result = /** @type {{ results?: { warning?: string }[] }} */ (await call('POST', 'events', event))?.results;
    if (!result) return null;

    // A surprising place is answered by an instruction, which says all that the driver need know.
    return { refused: false, reason: (event.type !== 'yard.crane.moved' && result[0].warning) || '' };
  } catch (fault) {
    const { status, message } = /** @type {Refusal} */ (fault);
    return REFUSALS.includes(status) ? { refused: true, reason: message } : null;
  }
}

/** The reports that wait, and those that have gone but whose effect has yet to be seen. Oldest first. */
export function unconfirmed() {
  waiting().forEach(report => recent.set(report.event.id, report));
  return [...recent.values()];
}

/** The ids of those that have gone. Whatever is read from now on shows their effect. */
export function answered() {
  const left = new Set(waiting().map(report => report.event.id));
  return [...recent.keys()].filter(id => !left.has(id));
}

/** @param {string[]} ids */
export const confirm = ids => ids.forEach(id => recent.delete(id));
