// What a driver tells the dispatcher: the same events that a crane's own system would send. Each is true as of its
// time, and names only an instruction that the driver had read by then, so it may arrive however late.
/** @import { Instruction, Place } from '../live/types.js' */
/** @import { Sight } from './sight.js' */
import { report } from '../kit/notice.js';
import { place } from '../kit/places.js';
import { clockTime } from '../kit/times.js';
import { keep, MOST_REPORTS } from './outbox.js';
import { boxOf } from './sight.js';

/** @typedef {[type: string, words: string, data?: object]} Saying */

/** A new reading may put the yard's clock back by as much as the line delays it. */
const JITTER_MS = 10_000;

let latest = 0;

/**
 * @param {Sight} sight
 * @param {...Saying} sayings
 */
function tell({ yard, crane, job }, ...sayings) {
  const made = sayings.map(([type, words, data]) => {
    const now = Math.round(yard.clock.reckoned());
    latest = latest - now < JITTER_MS ? Math.max(now, latest + 1) : now;
    const event = {
      specversion: '1.0',
      source: `/cabs/${encodeURIComponent(crane.id)}`,

      // `randomUUID` is missing on a page that is served without TLS.
      id: crypto.getRandomValues(new Uint32Array(4)).join('-'),
      type: `yard.${type}`,
      time: new Date(latest).toISOString(),
      data: { craneId: crane.id, ...data },
    };
    return { event, words: `${clockTime(latest)} ${words}`, box: boxOf(job) };
  });
  const full = `Not kept: this tablet holds ${MOST_REPORTS} waiting reports at most. Tell the control room.`;
  void report(keep(made) ? Promise.resolve() : Promise.reject(new Error(full)));
}

/**
 * @param {Place} at
 * @param {number} [instruction] Naming it frees the rail that older ones still claim.
 * @returns {Saying}
 */
const moved = (at, instruction) => ['crane.moved', `At ${place(at)}`, { block: at.block, slot: at.slot, instruction }];

/**
 * @param {Sight} sight
 * @param {Place} at
 */
export const standAt = (sight, at) => tell(sight, moved(at, followed(sight, at)));

/**
 * The number that a driver who stands at this place can truthfully name, if any.
 * @param {Sight} sight
 * @param {Place} at
 */
function followed({ yard, crane: { instruction: told, lifting }, job, isRead }, at) {
  if (!told || !isRead) return undefined;

  // A box that is being restacked may yet take the crane to another bay, whatever it has been told since.
  if (lifting) return told.jobId === lifting || (told.kind === 'hold' && !mayRestack(job)) ? told.number : undefined;

  // To name a transfer is to say that the crane has left its old row.
  const row = yard.terminal.rows.find(({ blocks }) => blocks.some(({ id }) => id === at.block));
  return told.kind !== 'transfer' || row?.id === told.row ? told.number : undefined;
}

/** @param {Sight['job']} job */
export const mayRestack = job => !job || job.kind === 'shift';

/**
 * @param {Sight} sight
 * @param {Instruction} told
 * @param {Place} from
 */
export const leaveRow = (sight, told, { block, slot }) =>
  tell(sight, ['crane.moved', 'Left the row', { block, slot, instruction: told.number }]);

/**
 * @param {Sight} sight
 * @param {Instruction} told
 */
export const start = (sight, told) => tell(sight,
  moved({ ...sight.job, block: String(told.block), slot: Number(told.slot) }, told.number),
  ['lift.started', `Started ${boxOf(sight.job)}`, { jobId: told.jobId }]);

/**
 * @param {Sight} sight
 * @param {Place & { stack?: number }} [to] Where the box went, if not where it was meant to.
 */
export function finish(sight, to) {
  const { crane, job } = sight;
  const isPlanned = !to || [job, job?.to].some(at => at?.block === to.block && at.slot === to.slot);

  // A box in another bay has taken its crane there, and neighbours must keep clear of that.
  const strayed = isPlanned ? [] : [moved(to)];
  tell(sight, ['lift.completed', `Done ${boxOf(job)}`, { jobId: crane.lifting, to }], ...strayed);
}

/**
 * @param {Sight} sight
 * @param {string} jobId
 */
export const putAside = (sight, jobId) => tell(sight, ['lift.aborted', `Can’t do ${boxOf(sight.job)}`, { jobId }]);

/** @param {Sight} sight */
export const breakDown = sight => tell(sight, ['crane.stopped', 'Breakdown']);

/** @param {Sight} sight */
export const resume = sight =>
  tell(sight, ['crane.resumed', 'Resume', { instruction: sight.crane.instruction?.number }]);
