/** @import { Visit } from './types.js' */
import { Answer } from '../live/answer.js';
import { h } from '../kit/dom.js';
import { card, note } from '../kit/parts.js';
import { place } from '../kit/places.js';
import { day, exactTime, whichOfTwo } from '../kit/times.js';
import { duration, sentence } from '../kit/words.js';
import { addressWith } from './range.js';

/** @type {Answer<Visit[]>} */
const story = new Answer();

/**
 * One truck's way from the gate to its lift, for each of its latest jobs.
 * @param {string} name
 * @param {unknown} version
 */
export function storyCard(name, version) {
  const { value, fault } = story.read(`history/story?${new URLSearchParams({ of: name })}`, version) ?? {};
  return card(`The story of ${name}`, h('a', { href: addressWith({ story: '' }) }, 'Close'),
    fault && note(fault),
    value?.length === 0 && note('No finished job has this truck, container or id.'),
    value?.map(visit) ?? []);
}

/** @param {Visit} past */
function visit({ gate, job }) {
  const ends = { done: 'Lift finished', cancelled: 'Cancelled', expired: 'Given up: the truck never came' };
  const wait = job.waitSeconds === null ? '' : ` after ${duration(job.waitSeconds)} of waiting`;
  const steps = [
    [job.announced, 'Announced'],
    [gate?.time, sentence(gate?.what ?? '')],
    [job.arrival, `${job.arrivalSource === 'observed' ? 'Arrived' : 'Expected'} at ${place(job)}`],
    [job.start, `${job.crane} began the lift${wait}`],
    [job.finish, ends[job.outcome]],
    [job.handedOverAt, `${job.quayCrane} ${job.work === 'load' ? 'took it off' : 'put it on'} the tractor`],
  ].flatMap(([time, what]) => (time ? [{ time, what }] : []));
  const names = [
    job.vehicleId, job.containerId, `Job ${job.id} at ${place(job)}`, job.work && sentence(job.work),
    job.vessel && `Vessel ${job.vessel}`, job.quayCrane && `Quay crane ${job.quayCrane}`, day(job.finish),
  ];
  const spansDays = steps.some(({ time }) => day(time) !== day(job.finish));

  /** @param {string} time */
  const when = time => `${spansDays ? `${day(time)} ` : ''}${exactTime(time)}${whichOfTwo(time)}`;
  return h('article', { class: 'visit' },
    h('h3', {}, names.filter(Boolean).join(' · ')),
    h('ol', {}, steps.sort((a, b) => a.time.localeCompare(b.time))
      .map(({ time, what }) => h('li', {}, h('time', {}, when(time)), what))));
}
