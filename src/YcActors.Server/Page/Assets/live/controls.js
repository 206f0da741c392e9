// What an operator can ask for. The stream shows the effect, and a refusal is shown with its reason.
/** @import { Break, Transfer } from './types.js' */
import { report } from '../kit/notice.js';
import { call, path } from './api.js';

/**
 * @param {string} crane
 * @param {string} jobId
 */
export const pin = (crane, jobId) => report(call('PUT', path`cranes/${crane}/pin`, { jobId }), `${jobId} is pinned as next for ${crane}.`);

/** @param {string} crane */
export const unpin = crane => report(call('DELETE', path`cranes/${crane}/pin`), `${crane} follows its own plan again.`);

/** @param {string} crane */
export const stop = crane => report(call('POST', path`cranes/${crane}/stop`), `${crane} is out of service.`);

/** @param {string} crane */
export const resume = crane => report(call('POST', path`cranes/${crane}/resume`), `${crane} is back in service.`);

/**
 * @param {string} job
 * @param {number} weight
 */
export const reweigh = (job, weight) => report(call('PUT', path`jobs/${job}/weight`, { weight }), `${job} has the weight ${weight}.`);

/** @param {string} job */
export const cancel = job => report(call('POST', path`jobs/${job}/cancel`), `${job} is cancelled.`);

/** @param {string} job */
export const complete = job => report(call('POST', path`jobs/${job}/complete`), `${job} is done.`);

/** @param {string} job */
export const reopen = job => report(call('POST', path`jobs/${job}/reopen`), `${job} is back in the plan.`);

/**
 * @param {string} crane
 * @param {string} block
 * @param {number} slot
 */
export const setPosition = (crane, block, slot) =>
  report(call('PUT', path`cranes/${crane}/position`, { block, slot }), `The position of ${crane} is set.`);

/** @param {string} crane */
export const park = crane =>
  report(call('PUT', path`cranes/${crane}/position`, { parked: true }), `${crane} is parked off the rails.`);

/**
 * @param {string} id
 * @param {{ block: string, slot: number, stack: string, tier: number }} spot
 */
export const placeContainer = (id, spot) =>
  report(call('PUT', path`containers/${id}`, spot), `The place of ${id} is set.`);

/** @param {string} id */
export const removeContainer = id => report(call('DELETE', path`containers/${id}`), `${id} has left the inventory.`);

/**
 * @param {string} craneId
 * @param {string} toRow
 */
export const send = (craneId, toRow) =>
  report(call('POST', 'transfers', { craneId, toRow }), `${craneId} is sent to row ${toRow}.`);

/**
 * @param {string} crane
 * @param {Break[]} breaks
 */
export const setBreaks = (crane, breaks) =>
  report(call('PUT', path`cranes/${crane}/breaks`, breaks), `The breaks of ${crane} are set.`);

export const replan = () => report(call('POST', 'zones/replan'), 'The zones have been planned afresh.');

/** @param {Transfer} transfer */
export const accept = ({ id, craneId, toRow }) => report(call('POST', path`transfers/${id}/accept`), `${craneId} is sent to row ${toRow}.`);

/** @param {Transfer} transfer */
export const decline = ({ id, craneId, fromRow }) => report(call('POST', path`transfers/${id}/decline`), `${craneId} stays in row ${fromRow}.`);
