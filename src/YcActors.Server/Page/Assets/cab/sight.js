// What the driver sees of their crane: the last that was proven current, and what they have reported since.
/** @import { Connection } from '../live/connection.js' */
/** @import { Crane, Job } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
/** @import { Report } from './outbox.js' */
import { redraw } from '../kit/frames.js';
import { place } from '../kit/places.js';
import { unconfirmed } from './outbox.js';
import { proofOf } from './proof.js';

/**
 * @typedef {object} Sight
 * @property {Yard} yard
 * @property {Crane} crane
 * @property {Job | undefined} job The one in hand, or else the instruction's.
 * @property {number} proof 0 while the instruction may be out of date.
 * @property {boolean} isRead The instruction has been on show for long enough for the driver to answer it.
 * @property {string[]} said The types of the reports that the dispatcher has yet to confirm.
 */

/** A finger that was already on its way must not answer an instruction that has only just appeared. */
const SETTLE_MS = 700;

/** @type {Sight | null} */
let last = null;
let shownAt = Infinity;

/**
 * @param {Connection} connection
 * @param {Yard} yard
 * @param {Crane} streamed
 * @returns {Sight}
 */
export function sightOf(connection, yard, streamed) {
  const proof = proofOf(connection, yard, streamed);
  const before = last?.crane.id === streamed.id ? last : null;
  const events = unconfirmed().map(report => report.event).filter(event => event.data.craneId === streamed.id);
  const known = proof ? streamed : before?.crane ?? { ...streamed, instruction: null, lifting: null };
  const crane = events.reduce(after, known);

  const isNew = !before || before.crane.instruction?.number !== crane.instruction?.number;
  if (isNew || (proof && !before.proof)) {
    shownAt = performance.now();
    setTimeout(redraw, SETTLE_MS + 1);
  }

  // A question about the last instruction must not hide this one.
  if (isNew) document.querySelector('dialog')?.close();

  // A driver can always answer for the box in hand, even one whose job has been cancelled meanwhile.
  const jobId = crane.lifting ?? crane.instruction?.jobId;
  const job = (proof && yard.jobs.get(jobId ?? '')) || (before && before.job?.id === jobId ? before.job : undefined);
  const isRead = (!isNew && before.isRead) || (proof > 0 && performance.now() - shownAt >= SETTLE_MS);
  return (last = { yard, crane, job, proof, isRead, said: events.map(event => event.type) });
}

/**
 * @param {Crane} crane
 * @param {Report['event']} event
 * @returns {Crane}
 */
function after(crane, { type, data: { jobId } }) {
  if (!jobId) return type === 'yard.crane.stopped' ? { ...crane, state: 'stopped' } : crane;
  return type === 'yard.lift.started' ? { ...crane, lifting: jobId } : {
    ...crane,
    lifting: crane.lifting === jobId ? null : crane.lifting,
    instruction: crane.instruction?.jobId === jobId ? null : crane.instruction,
  };
}

/** @param {Crane} crane Whether neighbours must keep clear of more than one place for it. */
export const isUnsure = ({ doubt, claim }) => Boolean(doubt || (claim && place(claim.from) !== place(claim.to)));

/**
 * A rehandle's id is the dispatcher's own, and means nothing to a driver.
 * @param {Job | undefined} job
 */
export const boxOf = job => job?.containerId ?? (job && !job.for ? job.id : 'the box');
