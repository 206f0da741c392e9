/** @import { Crane, Job, Place } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
/** @import { Child } from '../kit/dom.js' */
import { h } from '../kit/dom.js';
import { facts, icon } from '../kit/parts.js';
import { place, sentence, truck } from '../kit/words.js';

/**
 * The present instruction in large type. A new one is a new element, which flashes once.
 * @param {Yard} yard
 * @param {Crane} crane
 * @param {number} now
 */
export function nextMove(yard, crane, now) {
  const { tone, verb, target, more } = wording(yard, crane, now);
  return h('section', { key: `${crane.id} ${crane.instruction?.number}`, class: `card move ${tone}`, 'aria-label': 'Next move' },
    h('div', { role: 'alert' }, h('h2', {}, verb), ' ', h('p', { class: 'target' }, target)),
    h('div', { class: 'more' }, more));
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
  if (crane.lifting && job) return { tone: 'good', verb: 'Lifting at', target: place(job), more: [load(job, now)] };

  switch (told?.kind) {
    case 'serve': return { tone: 'busy', verb: 'Next lift at', target: place(told), more: [way(yard, crane, /** @type {Place} */ (told)), job && load(job, now)] };
    case 'move': return { tone: 'slow', verb: 'Move, without a lift, to', target: place(told), more: [way(yard, crane, /** @type {Place} */ (told)), reason] };
    case 'hold': return { tone: 'slow', verb: 'Stand still', target: 'Wait', more: [reason] };
    case 'transfer': return { tone: 'slow', verb: 'Change to', target: `Row ${told.row}`, more: [h('p', {}, 'Wait before its first slot for your next instruction.')] };
    default: return { tone: 'plain', verb: 'Nothing to lift yet', target: 'Wait', more: [] };
  }
}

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
const load = (job, now) => facts({ Container: job.containerId, Truck: truck(job, now), Job: job.id });
