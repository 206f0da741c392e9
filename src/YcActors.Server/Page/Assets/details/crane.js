/** @import { Crane, Lift, Why } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
/** @import { Child } from '../kit/dom.js' */
import { Answer } from '../live/answer.js';
import { path } from '../live/api.js';
import { park, pin, resume, stop, unpin } from '../live/controls.js';
import { breakAt } from '../live/yard.js';
import { addressOf } from '../kit/address.js';
import { asking } from '../kit/confirm.js';
import { h } from '../kit/dom.js';
import { button, craneBadge, jobLink, note, table } from '../kit/parts.js';
import { place } from '../kit/places.js';
import { dayAndTime } from '../kit/times.js';
import { counted, duration, instruction, span, whereabouts } from '../kit/words.js';
import { costPart } from './cost.js';
import { breaksPart, transferPart } from './deployment.js';
import { columns, panel, part } from './panel.js';
import { positionForm } from './position.js';
import { timeSpaceChart } from './time-space.js';
import { whyPart } from './why.js';

const MOST_LISTED = 50;
const HEADINGS = ['#', 'Job', 'At', 'Start', 'Wait', ''];

/** @type {Answer<Why>} Each answer costs the dispatcher a few searches. */
const explanation = new Answer(700);

/**
 * @param {Yard} yard
 * @param {string} id
 * @param {number} now
 * @param {boolean} mayControl
 */
export function craneDetails(yard, id, now, mayControl) {
  const crane = yard.cranes.get(id);
  if (!crane) return panel(`Crane ${id}`, [], note('The terminal has no such crane.'));

  const lifts = yard.ahead(crane);
  const version = `${crane.plan?.revision} ${crane.pin}`;
  const why = lifts.length > 0 ? explanation.read(path`cranes/${id}/why`, version) : undefined;
  const summary = [
    craneBadge(yard.conditionOf(crane)),
    h('a', { class: 'button small', href: addressOf('driver', id) }, 'Cab'),
    mayControl && serviceButton(crane),
  ];
  return panel(`Crane ${id}`, summary,
    h('p', { class: 'told' }, h('span', {}, doing(yard, crane)),
      h('small', {}, `Place: ${whereabouts(crane)}. Zone: ${span(crane.zone)}`)),
    hindrances(crane, now),
    lifts.length === 0 ? note('Nothing is planned for this crane.') : columns(
      [part('Plan', null, timeSpaceChart(yard, crane, lifts, now)), costPart(crane, yard.searches.get(id) ?? [], why?.value)],
      [whyPart(crane, why?.value, why?.fault),
        part('Order', note(counted(lifts.length, 'job')), order(crane, lifts, now, mayControl))]),
    breaksPart(yard, crane, now, mayControl),
    mayControl && transferPart(yard, crane),
    mayControl && part('Position', null, h('div', { class: 'buttons' },
      positionForm(yard, id),
      !crane.parked && button('Parked off the rails', asking(park(id), 'panel'), 'small'))));
}

/**
 * @param {Yard} yard
 * @param {Crane} crane
 */
function doing(yard, { state, stoppedBy, lifting, instruction: told }) {
  if (state === 'stopped') return `Out of service: ${stoppedBy ? `stopped by ${stoppedBy}` : 'it reported a stop'}`;
  if (state === 'parked') return 'Parked. It gets work once it is given a position.';
  if (lifting) return ['Lifting ', jobLink(lifting)];
  return told ? instruction(told, yard.jobs.get(told.jobId ?? '')) : 'No instruction';
}

/**
 * What else keeps the crane from its work, or soon will.
 * @param {Crane} crane
 * @param {number} now
 */
function hindrances(crane, now) {
  const away = breakAt(crane, now);
  const banner = (/** @type {Child[]} */ ...words) => h('p', { class: 'banner slow' }, h('span', {}, words));
  return h('div', {},
    crane.state === 'stopped' && crane.lifting && banner('Job ', jobLink(crane.lifting), ' is under its spreader.'),
    away && banner(`On a break until ${dayAndTime(away.to, now)}.`),
    crane.boundFor && banner(`Sent to row ${crane.boundFor}, and has not left yet.`));
}

/** @param {Crane} crane */
const serviceButton = ({ id, state }) => (state === 'stopped'
  ? button('Resume', () => resume(id), 'small', { key: 'resume' })
  : button('Stop', asking(stop(id), 'panel'), 'small'));

/**
 * @param {Crane} crane
 * @param {Lift[]} lifts
 * @param {number} now
 * @param {boolean} mayControl
 */
const order = (crane, lifts, now, mayControl) => table(HEADINGS, lifts.slice(0, MOST_LISTED).map((lift, index) => [
  lift.id,
  index + 1,
  jobLink(lift.id),
  place(lift),
  dayAndTime(lift.start, now),
  duration(lift.waitSeconds),
  mayControl && pinButton(crane, lift.id),
]));

/**
 * @param {Crane} crane
 * @param {string} job
 */
function pinButton(crane, job) {
  const [label, onclick] = crane.pin === job ? ['Unpin', () => unpin(crane.id)] : ['Pin', () => pin(crane.id, job)];
  return button(label, onclick, 'small', { 'aria-label': `${label} ${job}` });
}
