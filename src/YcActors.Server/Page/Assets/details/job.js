/** @import { Job } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
import { Answer } from '../live/answer.js';
import { path } from '../live/api.js';
import { cancel, complete, pin, reopen, reweigh, unpin } from '../live/controls.js';
import { hasTruck } from '../live/yard.js';
import { ask } from '../kit/confirm.js';
import { h, submitting } from '../kit/dom.js';
import { button, craneLink, facts, icon, jobBadge, jobLink, note } from '../kit/parts.js';
import { spot } from '../kit/places.js';
import { clockTime } from '../kit/times.js';
import { duration, sentence, truck } from '../kit/words.js';
import { columns, panel, part } from './panel.js';
import { bayPart, containerLink } from './stacks.js';

const SOURCES = {
  announced: 'as announced', predicted: 'as predicted by the terminal system', gate: 'predicted from the gate', gps: 'predicted from its position', observed: 'observed',
};

/** @type {Answer<Job>} The stream tells only of open jobs. */
const finished = new Answer();

/**
 * @param {Yard} yard
 * @param {string} id
 * @param {number} now
 * @param {boolean} mayControl
 */
export function jobDetails(yard, id, now, mayControl) {
  const open = yard.jobs.get(id);
  if (open) finished.forget();
  const answer = open ? undefined : finished.read(path`jobs/${id}`, yard);
  const job = open ?? answer?.value;
  if (!job) return panel(`Job ${id}`, [], note(sentence(answer?.fault ?? 'Looking it up…')));

  return panel(`Job ${id}`, [jobBadge(job)],
    job.reason && h('p', { class: `banner ${job.state === 'blocked' ? 'bad' : 'slow'}` }, icon('warning'), `Not in a plan: ${job.reason}.`),
    columns(
      [h('div', { class: 'part' }, about(yard, job, now))],
      [mayControl && (open && job.state !== 'lifting' ? controls(yard, job) : corrections(job))]),
    open && bayPart(yard, open, open.containerId, open));
}

/** @param {Job} job One that has been started or closed, perhaps by a wrong tap. */
const corrections = ({ id, state }) => part('Controls', null, h('div', { class: 'buttons' },
  state === 'lifting' && completeButton(id),
  button('Reopen…', () => ask(`Reopen ${id}? A crane will be sent to lift it.`, 'Reopen job', () => reopen(id)))));

/** @param {string} id */
const completeButton = id =>
  button('Complete…', () => ask(`Has ${id} been lifted? It will count as done.`, 'Complete job', () => complete(id)));

/**
 * @param {Yard} yard
 * @param {Job} job
 * @param {number} now
 */
const about = (yard, job, now) => facts({
  'Kind': job.kind && (job.for ? ['Rehandle for ', jobLink(job.for)] : sentence(job.kind)),
  'Place': spot(job),
  'To': job.to && spot(job.to),
  'Dug out by': job.behind && jobLink(job.behind),
  'Crane': job.crane && craneLink(job.crane),
  'Container': job.containerId && (job.stack ? containerLink(job.containerId) : job.containerId),
  'Truck': job.closedAt || !hasTruck(job) ? job.vehicleId : truck(job, now),
  'Arrival': hasTruck(job) && job.arrival
      && [clockTime(job.arrival), job.arrivalSource && `, ${SOURCES[job.arrivalSource]}`],
  'Plan': planned(yard, job),
  'Due': job.due && clockTime(job.due),
  'After': job.after && jobLink(job.after),
  'Weight': String(job.weight),
  'Lift started': job.startedAt && clockTime(job.startedAt),
  'Closed': job.closedAt && clockTime(job.closedAt),
});

/**
 * @param {Yard} yard
 * @param {Job} job
 */
function planned(yard, job) {
  const crane = yard.cranes.get(job.crane ?? '');
  const lifts = crane ? yard.ahead(crane) : [];
  const index = lifts.findIndex(lift => lift.id === job.id);
  return index >= 0 && `${crane?.pin === job.id ? 'Pinned' : `Number ${index + 1}`}, at ${clockTime(lifts[index].start)}, after a wait of ${duration(lifts[index].waitSeconds)}`;
}

/**
 * @param {Yard} yard
 * @param {Job} job
 */
const controls = (yard, { id, crane, weight }) => part('Controls', null,
  h('form', { class: 'buttons', onsubmit: submitting(fields => reweigh(id, Number(fields.get('weight')))) },
    h('label', {}, 'Weight ', h('input', { key: weight, name: 'weight', type: 'number', min: 0, step: 'any', required: true, value: weight })),
    h('button', {}, 'Set weight')),
  note('At weight 2, a minute of this truck’s wait counts as two.'),
  h('div', { class: 'buttons' },
    crane && (yard.cranes.get(crane)?.pin === id ? button('Unpin', () => unpin(crane)) : button('Pin as next', () => pin(crane, id), 'primary')),
    completeButton(id),
    button('Cancel job…', () => ask(`Cancel ${id}? No crane will serve its truck.`, 'Cancel job', () => cancel(id)))));
