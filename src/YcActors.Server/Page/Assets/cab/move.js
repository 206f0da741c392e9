/** @import { Crane, Instruction, Job, Place, Spot } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
/** @import { Child } from '../kit/dom.js' */
import { breakAt, hasTruck } from '../live/yard.js';
import { h } from '../kit/dom.js';
import { facts, icon } from '../kit/parts.js';
import { cell, place, spot } from '../kit/places.js';
import { clockTime } from '../kit/times.js';
import { sentence, truck } from '../kit/words.js';
import { jobBay } from './stacks.js';

const WORDS = {
  pick: { next: 'Pick from', now: 'Picking from' },
  drop: { next: 'Drop at', now: 'Dropping at' },
  shift: { next: 'Shift from', now: 'Shifting from' },
  lift: { next: 'Next lift at', now: 'Lifting at' },
};

/**
 * The present instruction in large type. A new one is a new element, which flashes once.
 * @param {Yard} yard
 * @param {Crane} crane
 * @param {number} now
 * @param {boolean} mayAnswer
 */
export function nextMove(yard, crane, now, mayAnswer) {
  const { tone, verb, target, more } = wording(yard, crane, now);
  const job = yard.jobs.get(crane.lifting ?? crane.instruction?.jobId ?? '');
  const bay = job && jobBay(yard, crane, job, mayAnswer);
  const look = `card move ${tone}${bay ? ' stacked' : ''}${job && whole(job).length > 8 ? ' long' : ''}`;
  return h('section', { key: `${crane.id} ${crane.instruction?.number}`, class: look, 'aria-label': 'Next move' },
    h('div', { role: 'alert' }, h('h2', {}, verb), ' ', h('p', { class: 'target' }, target)),
    h('div', { class: 'more' }, more),
    bay);
}

/**
 * @param {Yard} yard
 * @param {Crane} crane
 * @param {number} now
 * @returns {{ tone: string, verb: string, target: string, more: Child[] }}
 */
function wording(yard, crane, now) {
  const told = crane.instruction;
  const job = yard.jobs.get(crane.lifting ?? told?.jobId ?? '');
  const reason = told?.reason && h('p', {}, sentence(told.reason));
  if (crane.state === 'stopped') return { tone: 'bad', verb: 'Out of service', target: 'Stop', more: [job && load(job, now)] };
  const words = WORDS[job?.kind ?? 'lift'];
  if (crane.lifting && job) return { tone: 'good', verb: words.now, target: whole(job), more: [load(job, now)] };

  const away = breakAt(crane, now);
  if (away) return { tone: 'plain', verb: 'Your break lasts until', target: clockTime(away.to), more: [] };

  switch (told?.kind) {
    case 'serve': return {
      tone: 'busy',
      verb: words.next,
      target: job ? whole(job) : place(told),
      more: [way(yard, crane, /** @type {Place} */ (told)), job && load(job, now)],
    };
    case 'move': return { tone: 'slow', verb: 'Move, without a lift, to', target: place(told), more: [way(yard, crane, /** @type {Place} */ (told)), reason] };
    case 'hold': return { tone: 'slow', verb: 'Stand still', target: 'Wait', more: [reason] };
    case 'transfer':
      return { tone: 'slow', verb: 'Change to', target: `Row ${told.row}`, more: [h('p', {}, whereToWait(told))] };
    default: return { tone: 'plain', verb: 'Nothing to lift yet', target: 'Wait', more: [] };
  }
}

/** @param {Instruction} told */
const whereToWait = told =>
  `Wait ${told.block ? `at the crossing, beside ${place(told)},` : 'before its first slot'} for your next instruction.`;

/**
 * @param {Yard} yard
 * @param {Crane} crane
 * @param {Place} target
 */
function way({ ground }, { position }, target) {
  if (!position) return null;
  const metres = Math.round(ground.metresAt(target) - ground.metresAt(position));
  return metres === 0
    ? h('p', {}, icon('done'), 'You are there')
    : h('p', {}, icon(metres > 0 ? 'moving' : 'left'), `${Math.abs(metres)} m ${metres > 0 ? 'up' : 'down'} the row from ${place(position)}`);
}

/**
 * @param {Job} job
 * @param {number} now
 */
const load = (job, now) => facts({
  Container: job.containerId,
  Where: sentence(cell(job)),
  To: job.kind === 'shift' && (job.to ? destination(job, job.to) : 'Any stack with room'),
  Truck: hasTruck(job) && truck(job, now),
  For: job.for,
  Job: !job.for && job.id,
});

/**
 * @param {Job} job
 * @param {Spot} to
 */
const destination = (job, to) => (to.block === job.block && to.slot === job.slot && sentence(cell(to))) || spot(to);

/** @param {Job} job */
const whole = job => job.position ?? place(job);
