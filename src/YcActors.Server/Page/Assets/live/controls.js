// What an operator can ask for. The stream shows the effect, and a refusal is shown with its reason.
// A deed that cannot be undone is exported only as a question, for `asking`.
/** @import { Break, Closure, Container, Crane, Place, Transfer } from './types.js' */
import { report } from '../kit/notice.js';
import { spot } from '../kit/places.js';
import { sentence, whereabouts } from '../kit/words.js';
import { call, path } from './api.js';

/**
 * @param {string} crane
 * @param {string} jobId
 */
export const pin = (crane, jobId) => report(call('PUT', path`cranes/${crane}/pin`, { jobId }), `${jobId} is pinned as next for ${crane}.`);

/** @param {string} crane */
export const unpin = crane => report(call('DELETE', path`cranes/${crane}/pin`), `${crane} follows its own plan again.`);

/** @param {string} crane */
export const stop = crane => ({
  text: `Take ${crane} out of service? Jobs that no other crane can reach will be blocked.`,
  yes: 'Stop crane',
  act: () => report(call('POST', path`cranes/${crane}/stop`), `${crane} is out of service.`),
});

/** @param {string} crane */
export const resume = crane => report(call('POST', path`cranes/${crane}/resume`), afterResuming);

/** @param {Crane} crane */
function afterResuming({ id, state }) {
  if (state === 'stopped') return `${id} is still stopped.`;
  return state === 'parked'
    ? `${id} is no longer stopped, but is still parked. It gets work once you give its position.`
    : `${id} is back in service.`;
}

/**
 * @param {string} job
 * @param {number} weight
 */
export const reweigh = (job, weight) => report(call('PUT', path`jobs/${job}/weight`, { weight }), `${job} has the weight ${weight}.`);

/** @param {string} job */
export const cancel = job => ({
  text: `Cancel ${job}? No crane will serve its truck.`,
  yes: 'Cancel job',
  act: () => report(call('POST', path`jobs/${job}/cancel`), `${job} is cancelled.`),
});

/** @param {string} job */
export const complete = job => ({
  text: `Has ${job} been lifted? It will count as done.`,
  yes: 'Complete job',
  act: () => report(call('POST', path`jobs/${job}/complete`), `${job} is done.`),
});

/** @param {string} job */
export const reopen = job => ({
  text: `Reopen ${job}? A crane will be sent to lift it.`,
  yes: 'Reopen job',
  act: () => report(call('POST', path`jobs/${job}/reopen`), `${job} is back in the plan.`),
});

/**
 * @param {string} crane
 * @param {Place} at
 */
export const setPosition = (crane, at) => report(call('PUT', path`cranes/${crane}/position`, at),
  placed => `${crane} is at ${whereabouts(placed)}${placed.state === 'stopped' ? ', and is still stopped' : ''}.`);

/** @param {string} crane */
export const park = crane => ({
  text: `Is ${crane} off the rails? Other cranes will be sent through the place where it stood.`,
  yes: 'It is parked',
  act: () => report(call('PUT', path`cranes/${crane}/position`, { parked: true }), `${crane} is parked off the rails.`),
});

/**
 * @param {string} id
 * @param {Place & { stack: string, tier: number }} at
 */
export const placeContainer = (id, at) =>
  report(call('PUT', path`containers/${id}`, at), (/** @type {Container} */ box) => `${id} is at ${spot(box)}.`);

/** @param {string} id */
export const removeContainer = id => ({
  text: `Has ${id} left the yard?`,
  yes: 'It has left',
  act: () => report(call('DELETE', path`containers/${id}`), `${id} has left the inventory.`),
});

/**
 * @param {string} craneId
 * @param {string} toRow
 * @param {boolean} [ifNoCrane] Only if that row still has no crane.
 */
export const send = (craneId, toRow, ifNoCrane) =>
  report(call('POST', 'transfers', { craneId, toRow, ifNoCrane }), `${craneId} is sent to row ${toRow}.`);

/**
 * @param {string} crane
 * @param {Break[]} breaks
 */
export const setBreaks = (crane, breaks) =>
  report(call('PUT', path`cranes/${crane}/breaks`, breaks), `The breaks of ${crane} are set.`);

/**
 * @param {string} id
 * @param {Partial<Closure>} closure
 */
export const close = (id, closure) => report(call('PUT', path`closures/${id}`, closure),
  (/** @type {Closure} */ { place, from }) => `${sentence(place)} ${from ? 'will be' : 'is'} closed.`);

/** @param {Closure} closure */
export const open = ({ id, place }) => ({
  text: `Open ${place}? Cranes will be sent there, so see first that everybody has left.`,
  yes: 'Open it',
  act: () => report(call('DELETE', path`closures/${id}`), `${sentence(place)} is open.`),
});

export const stopAll = {
  text: 'Stop all cranes? Every driver is told to stop at once, and no truck is served until you resume them.',
  yes: 'Stop them all',
  act: () => report(call('POST', 'yard/stop'), 'All cranes are told to stop.'),
};

export const resumeAll = {
  text: 'Is it safe to work again? Cranes that were stopped for another reason stay stopped.',
  yes: 'Resume them',
  act: () => report(call('POST', 'yard/resume'), ({ stopped }) =>
    `The cranes are back in service${stopped.length > 0 ? `, except ${stopped.join(', ')}` : ''}.`),
};

export const replan = () => report(call('POST', 'zones/replan'), 'The zones have been planned afresh.');

/** @param {Transfer} transfer */
export const accept = ({ id, craneId, toRow }) => report(call('POST', path`transfers/${id}/accept`), `${craneId} is sent to row ${toRow}.`);

/** @param {Transfer} transfer */
export const decline = ({ id, craneId, fromRow }) => report(call('POST', path`transfers/${id}/decline`), `${craneId} stays in row ${fromRow}.`);
