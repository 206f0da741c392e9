/** @import { Job } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
import { Answer } from '../live/answer.js';
import { path } from '../live/api.js';
import { cancel, complete, pin, reopen, reweigh, unpin } from '../live/controls.js';
import { hasTruck } from '../live/yard.js';
import { asking } from '../kit/confirm.js';
import { h, submitting } from '../kit/dom.js';
import { button, craneLink, facts, icon, jobBadge, jobLink, note, quayLink } from '../kit/parts.js';
import { spot } from '../kit/places.js';
import { dayAndTime } from '../kit/times.js';
import { duration, sentence, truck } from '../kit/words.js';
import { columns, panel, part } from './panel.js';
import { bayPart, containerLink } from './stacks.js';

const SOURCES = {
  announced: 'as announced', predicted: 'as predicted by the terminal system', gate: 'predicted from the gate',
  gps: 'predicted from its position', quay: 'predicted from its quay crane’s queue', observed: 'observed',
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

  const why = job.reason ? `Not in a plan: ${job.reason}.` : job.waitsBecause && `It waits: ${job.waitsBecause}.`;
  const tone = job.state === 'blocked' ? 'bad' : job.deferred === 'later' ? 'plain' : 'slow';
  return panel(`Job ${id}`, [jobBadge(job)],
    why && h('p', { class: `banner ${tone}` }, icon(tone === 'plain' ? 'waiting' : 'warning'), why),
    columns(
      [h('div', { class: 'part' }, about(yard, job, now))],
      [mayControl && (open && job.state !== 'lifting' ? controls(yard, job) : corrections(job))]),
    open && bayPart(yard, open, open.containerId, open));
}

/** @param {Job} job One that has been started or closed, perhaps by a wrong tap. */
const corrections = ({ id, state }) => part('Controls', null, h('div', { class: 'buttons' },
  state === 'lifting' && button('Complete…', asking(complete(id), state)),
  button('Reopen…', asking(reopen(id), state))));

/**
 * @param {Yard} yard
 * @param {Job} job
 * @param {number} now
 */
const about = (yard, job, now) => facts({
  'Kind': job.kind && (job.for ? ['Rehandle for ', jobLink(job.for)] : sentence(job.kind)),
  'Work': sentence(job.work ?? ''),
  'Vessel': job.vessel,
  'Quay crane': job.quayCrane && quayLink(job.quayCrane),
  'Sequence': job.sequence?.toString(),
  'Place': spot(job),
  'To': job.to && spot(job.to),
  'Dug out by': job.behind && jobLink(job.behind),
  'Crane': job.crane && craneLink(job.crane),
  'Container': job.containerId && (job.stack ? containerLink(job.containerId) : job.containerId),
  'Take care': sentence(job.cargo?.care ?? ''),
  'Truck': job.closedAt || !hasTruck(job) ? job.vehicleId : truck(job, now),
  'Arrival': hasTruck(job) && job.arrival
      && [dayAndTime(job.arrival, now), job.arrivalSource && `, ${SOURCES[job.arrivalSource]}`],
  'Plan': planned(yard, job, now),
  'Due': job.due && dayAndTime(job.due, now),
  'Handed over': job.handedOverAt && dayAndTime(job.handedOverAt, now),
  'After': job.after && jobLink(job.after),
  'Weight': String(job.weight),
  'Lift started': job.startedAt && dayAndTime(job.startedAt, now),
  'Closed': job.closedAt && dayAndTime(job.closedAt, now),
});

/**
 * @param {Yard} yard
 * @param {Job} job
 * @param {number} now
 */
function planned(yard, job, now) {
  const crane = yard.cranes.get(job.crane ?? '');
  const lifts = crane ? yard.ahead(crane) : [];
  const index = lifts.findIndex(lift => lift.id === job.id);
  if (index < 0) return null;

  const { start, waitSeconds } = lifts[index];
  const turn = crane?.pin === job.id ? 'Pinned' : `Number ${index + 1}`;
  return `${turn}, at ${dayAndTime(start, now)}, after a wait of ${duration(waitSeconds)}`;
}

/**
 * @param {Yard} yard
 * @param {Job} job
 */
const controls = (yard, { id, state, crane, weight }) => part('Controls', null,
  h('form', { class: 'buttons', onsubmit: submitting(fields => reweigh(id, Number(fields.get('weight')))) },
    h('label', {}, 'Weight ', h('input', { key: weight, name: 'weight', type: 'number', min: 0, step: 'any', required: true, value: weight })),
    h('button', {}, 'Set weight')),
  note('At weight 2, a minute of this truck’s wait counts as two.'),
  h('div', { class: 'buttons' },
    crane && (yard.cranes.get(crane)?.pin === id ? button('Unpin', () => unpin(crane)) : button('Pin as next', () => pin(crane, id), 'primary')),
    button('Complete…', asking(complete(id), state)),
    button('Cancel job…', asking(cancel(id), state))));
