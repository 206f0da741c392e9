// What a driver tells the dispatcher: the same events that a crane's own system would send.
/** @import { Place } from '../live/types.js' */
import { call, Refusal } from '../live/api.js';

const TRIES = 4;
const PAUSE_MS = 1000;

/**
 * Sends again, under the same id, while it is not known whether the dispatcher heard.
 * @param {string} type
 * @param {{ craneId: string } & Record<string, unknown>} data
 */
async function send(type, data) {
  // `randomUUID` is missing on a page that is served without TLS.
  const id = crypto.getRandomValues(new Uint32Array(4)).join('-');
  const event = { specversion: '1.0', source: `/cabs/${encodeURIComponent(data.craneId)}`, id, type: `yard.${type}`, data };
  for (let tries = 1; ; tries++) {
    try {
      return await call('POST', 'events', event);
    } catch (fault) {
      if (tries === TRIES || !(fault instanceof Refusal && [0, 429, 502, 503, 504].includes(fault.status))) throw fault;
      await new Promise(resolve => setTimeout(resolve, PAUSE_MS));
    }
  }
}

/**
 * Naming the instruction frees the rail that older ones still claim.
 * @param {string} craneId
 * @param {Place} place
 * @param {number} instruction
 */
export const moved = (craneId, { block, slot }, instruction) => send('crane.moved', { craneId, block, slot, instruction });

/**
 * @param {'started' | 'completed' | 'aborted'} what
 * @param {string} craneId
 * @param {string} jobId
 * @param {Place & { stack: number }} [to] Where the box went, if not where it was meant to.
 */
export const lift = (what, craneId, jobId, to) => send(`lift.${what}`, { craneId, jobId, to });
