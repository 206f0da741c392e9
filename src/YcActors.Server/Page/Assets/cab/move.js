/** @import { Crane, Instruction, Job, Place } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
/** @import { Child } from '../kit/dom.js' */
/** @import { Sight } from './sight.js' */
import { breakAt, hasTruck } from '../live/yard.js';
import { h } from '../kit/dom.js';
import { facts, icon } from '../kit/parts.js';
import { bayWord, cell, place, spot } from '../kit/places.js';
import { clockTime } from '../kit/times.js';
import { sentence, truck } from '../kit/words.js';
import { mayRestack } from './reports.js';
import { boxOf, isUnsure } from './sight.js';
import { jobBay } from './stacks.js';

/** For a box that needs care, no stack is as good as another. */
const ASK = 'Ask the control room which stack';

const WORDS = {
  pick: { next: 'Pick from', now: 'Picking from' },
  drop: { next: 'Drop at', now: 'Dropping at' },
  shift: { next: 'Shift from', now: 'Shifting from' },
  lift: { next: 'Next lift at', now: 'Lifting at' },
};

/**
 * The present instruction in large type. A new one is a new element, which flashes once.
 * @param {Sight} sight
 * @param {number} now
 * @param {boolean} mayAnswer
 */
export function nextMove(sight, now, mayAnswer) {
  const { crane, proof } = sight;
  const { tone, verb, target, caution, more } = wording(sight, now);
  const bay = (proof > 0 || crane.lifting) && jobBay(sight, mayAnswer);
  const job = proof > 0 || crane.lifting ? sight.job : undefined;
  const care = job?.cargo?.care;
  const [look, style] = [`card move ${tone}${bay ? ' stacked' : ''}`, { '--letters': target.length }];
  const key = `${crane.id} ${crane.instruction?.number}`;
  return h('section', { key, class: look, style, 'aria-label': 'Next move' },
    h('div', { class: 'what', role: 'alert' },
      h('h2', {}, quayTag(job), verb), ' ', h('p', { class: 'target' }, target), ' ',
      caution && h('p', { class: 'caution' }, caution),
      care && h('p', { class: 'caution' }, sentence(care))),
    h('div', { class: 'more', tabindex: 0 }, more),
    bay);
}

/** @param {Job | undefined} job Such as "QC3 load", where its tractor serves a quay crane. */
export const quayTag = job =>
  job?.quayCrane && hasTruck(job) && [h('span', { class: 'for-quay' }, `${job.quayCrane} ${job.work ?? ''}`), ' '];

/**
 * @param {Sight} sight
 * @param {number} now
 * @returns {{ tone: string, verb: string, target: string, caution?: string, more: Child[] }}
 */
function wording(sight, now) {
  const { yard, crane, job, proof } = sight;
  const told = crane.instruction;
  if (crane.state === 'stopped') return stopped(sight, now);

  const words = WORDS[job?.kind ?? 'lift'];
  if (crane.lifting) {
    const held = proof > 0 && told?.kind === 'hold' && told.reason;
    return {
      tone: proof ? 'good' : 'plain',
      verb: `${proof ? '' : 'Not live. '}${job ? words.now : 'Lifting'}`,
      target: job ? whole(job) : 'Finish it',
      caution: held && held !== 'finish the lift' ? sentence(held) : '',
      more: [
        held && h('p', {}, 'Finish the lift, then stand still.'),
        crane.doubt && standing(sight),
        job && load(job, now),
      ],
    };
  }

  if (!proof) {
    return { tone: 'plain', verb: 'No current instruction', target: 'Wait', more: [h('p', {}, 'Start no new move.')] };
  }

  const reason = told?.reason && why(yard, told.reason);
  const away = breakAt(crane, now);
  if (away) return { tone: 'plain', verb: 'Your break lasts until', target: clockTime(away.to), more: [] };

  switch (told?.kind) {
    case 'serve': return {
      tone: 'busy',
      verb: words.next,
      target: job ? whole(job) : place(told),
      more: [way(yard, crane, /** @type {Place} */ (told), '. Press Start there.'), job && load(job, now)],
    };
    case 'move': return { tone: 'slow', verb: 'Move, without a lift, to', target: place(told), more: [way(yard, crane, /** @type {Place} */ (told)), reason] };
    case 'hold': return { tone: 'slow', verb: 'Stand still', target: 'Wait', more: [reason, standing(sight)] };
    case 'transfer':
      return { tone: 'slow', verb: 'Change to', target: `Row ${told.row}`, more: [h('p', {}, whereToWait(told))] };
    default: return { tone: 'plain', verb: 'Nothing to lift yet', target: 'Wait', more: [] };
  }
}

/**
 * @param {Yard} yard
 * @param {string} reason
 */
function why({ jobs }, reason) {
  // A reason may go on after the job's id, with an apostrophe of its own.
  const [named = '', id = ''] = /job '(.+)'(?=[ ,]|$)/.exec(reason) ?? [];
  const job = jobs.get(id);
  return h('p', {}, quayTag(job), sentence(job?.for ? reason.replace(named, () => boxOf(job)) : reason));
}

/**
 * @param {Sight} sight
 * @param {number} now
 */
function stopped(sight, now) {
  const { crane: { stoppedBy, instruction, lifting }, job } = sight;
  const reason = instruction?.kind === 'hold' && instruction.reason !== 'out of service' && instruction.reason;
  const ending = stoppedBy
    ? `Stopped by ${stoppedBy}. Only the control room can end this stop.`
    : 'Press Resume when the crane can work again.';
  const more = [h('p', {}, ending), standing(sight), lifting && job && load(job, now)];
  return { tone: 'bad', verb: 'Out of service', target: 'Stop', caution: sentence(reason || ''), more };
}

/**
 * Where the dispatcher has the crane, so that the driver sees what came of saying so.
 * @param {Sight} sight
 */
function standing({ crane, job, proof }) {
  if (!proof) return null;
  if (!crane.position) return h('p', {}, `Name a ${bayWord()} only once the crane stands in it.`);
  const advice = crane.lifting && mayRestack(job) ? 'Once the box is down, say' : 'Say';
  return h('p', {}, isUnsure(crane) ? `${advice} where the crane stands.` : `You are at ${place(crane.position)}.`);
}

/** @param {Instruction} told */
const whereToWait = told =>
  `Wait ${told.block ? `at the crossing, beside ${place(told)},` : `before its first ${bayWord()}`} for your next `
  + 'instruction. If you are already in the row, say where.';

/**
 * @param {Yard} yard
 * @param {Crane} crane
 * @param {Place} target
 * @param {string} [advice] For a driver who is not there yet.
 */
function way({ ground }, { position }, target, advice) {
  if (!position) return null;
  const metres = Math.round(ground.metresAt(target) - ground.metresAt(position));
  return metres === 0
    ? h('p', {}, icon('done'), 'You are there')
    : h('p', {}, icon(metres > 0 ? 'moving' : 'left'),
      `${Math.abs(metres)} m ${metres > 0 ? 'up' : 'down'} the row from ${place(position)}`, advice);
}

/**
 * @param {Job} job
 * @param {number} now
 */
const load = (job, now) => facts({
  Container: job.containerId,
  Where: sentence(cell(job)) || (job.kind === 'drop' && job.cargo?.care && ASK),
  To: job.kind === 'shift' && destination(job),
  Truck: hasTruck(job) && truck(job, now),
  For: job.for,
  Job: !job.for && job.id,
});

/** @param {Job} job */
function destination({ block, slot, to, cargo }) {
  if (!to) return cargo?.care ? ASK : 'Any stack with room';
  const named = (to.block === block && to.slot === slot && sentence(cell(to))) || spot(to);
  return to.stack || !cargo?.care ? named : `${named}. ${ASK}`;
}

/** @param {Job} job */
const whole = job => job.position ?? place(job);
