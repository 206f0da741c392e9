/** @import { Condition, Crane, Instruction, Job, Place } from '../live/types.js' */
import { place } from './places.js';

/**
 * Two units at most, and never split over two lines: "45 s", "4 min 05 s", "12 min", "1 h 20 min".
 * @param {number} seconds
 */
export const duration = seconds => inUnits(seconds).replaceAll(' ', '\u00a0');

/** @param {number} seconds */
function inUnits(seconds) {
  const whole = Math.max(0, Math.round(seconds));
  const minutes = Math.floor(whole / 60);
  if (whole < 60) return `${whole} s`;
  if (minutes >= 60) return `${Math.floor(minutes / 60)} h ${String(minutes % 60).padStart(2, '0')} min`;
  return minutes >= 10 || whole % 60 === 0 ? `${minutes} min` : `${minutes} min ${String(whole % 60).padStart(2, '0')} s`;
}

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** @param {string} text */
export const sentence = text => text.charAt(0).toUpperCase() + text.slice(1);

/** @param {{ from: Place, to: Place } | null} stretch */
export const span = stretch => (stretch ? `${place(stretch.from)} – ${place(stretch.to)}` : 'none');

/** @type {Record<Condition, string>} */
export const CRANE_STATES = {
  idle: 'Idle', moving: 'Moving', waiting: 'Ready', lifting: 'Lifting', stopped: 'Stopped', transferring: 'Changing rows',
  parked: 'Parked', held: 'Held', silent: 'Silent', onBreak: 'On a break',
};

/** @param {Crane} crane */
export const whereabouts = ({ position, parked, row }) =>
  (position ? place(position) : parked ? 'off the rails' : `to row ${row}`);

/** @type {Record<Job['state'], string>} */
export const JOB_STATES = {
  expected: 'Expected', waiting: 'Waiting', blocked: 'Blocked', lifting: 'Lifting', done: 'Done', cancelled: 'Cancelled',
};

/**
 * @param {Instruction} told
 * @param {Job} [job] The one that it names, whose box may be a long one.
 */
export function instruction(told, job) {
  switch (told.kind) {
    case 'serve': return `Serve ${told.jobId} at ${place({ ...told, size: job?.size })}`;
    case 'move': return `Move to ${place(told)}: ${told.reason}`;
    case 'hold': return `Stand still: ${told.reason}`;
    default: return `Drive to row ${told.row}`;
  }
}

/**
 * What the truck is doing, such as "waiting 3 min".
 * @param {Job} job
 * @param {number} now
 */
export function truckNews(job, now) {
  if (job.kind === 'shift' && !job.vehicleId) return job.for ? `digs for ${job.for}` : 'no truck';
  if (!job.arrival) return 'arrival not known';
  const ahead = (Date.parse(job.arrival) - now) / 1000;
  if (job.state === 'lifting') return 'under the crane';
  if (job.arrivalSource === 'observed') return `waiting ${duration(-ahead)}`;
  return ahead >= 0 ? `arrives in ${duration(ahead)}` : `overdue by ${duration(-ahead)}`;
}

/**
 * @param {Job} job
 * @param {number} now
 */
export const truck = (job, now) => (job.vehicleId ? `${job.vehicleId}, ${truckNews(job, now)}` : sentence(truckNews(job, now)));
