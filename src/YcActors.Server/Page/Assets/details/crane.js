/** @import { Crane, Lift, Why } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
import { Answer } from '../live/answer.js';
import { path } from '../live/api.js';
import { park, pin, resume, stop, unpin } from '../live/controls.js';
import { addressOf } from '../kit/address.js';
import { ask } from '../kit/confirm.js';
import { h } from '../kit/dom.js';
import { button, craneBadge, jobLink, note, table } from '../kit/parts.js';
import { place } from '../kit/places.js';
import { clockTime } from '../kit/times.js';
import { counted, duration, instruction, span } from '../kit/words.js';
import { costPart } from './cost.js';
import { breaksPart, transferPart } from './deployment.js';
import { columns, panel, part } from './panel.js';
import { positionForm } from './position.js';
import { timeSpaceChart } from './time-space.js';
import { whyPart } from './why.js';

const MOST_LISTED = 50;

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
  const why = lifts.length > 0 ? explanation.read(path`cranes/${id}/why`, crane.plan) : undefined;
  const summary = [
    craneBadge(crane),
    h('a', { class: 'button small', href: addressOf('driver', id) }, 'Cab'),
    mayControl && serviceButton(crane),
  ];
  return panel(`Crane ${id}`, summary,
    h('p', { class: 'told' }, doing(crane), h('small', {}, `Zone: ${span(crane.zone)}`)),
    lifts.length === 0 ? note('Nothing is planned for this crane.') : columns(
      [part('Plan', null, timeSpaceChart(yard, crane, lifts, now)), costPart(crane, yard.searches.get(id) ?? [], why?.value)],
      [whyPart(crane, why?.value, why?.fault),
        part('Order', note(counted(lifts.length, 'job')), order(crane, lifts, mayControl))]),
    breaksPart(crane, now, mayControl),
    mayControl && transferPart(yard, crane),
    mayControl && part('Position', null, h('div', { class: 'buttons' },
      positionForm(yard, id),
      button('Parked off the rails', () => park(id), 'small'))));
}

/** @param {Crane} crane */
function doing({ state, lifting, instruction: told }) {
  if (state === 'stopped') return 'Out of service';
  if (lifting) return `Lifting ${lifting}`;
  return told ? instruction(told) : 'No instruction';
}

/** @param {Crane} crane */
const serviceButton = ({ id, state }) => (state === 'stopped'
  ? button('Resume', () => resume(id), 'small')
  : button('Stop', () => ask(`Take ${id} out of service? Jobs that no other crane can reach will be blocked.`, 'Stop crane', () => stop(id)), 'small'));

/**
 * @param {Crane} crane
 * @param {Lift[]} lifts
 * @param {boolean} mayControl
 */
const order = (crane, lifts, mayControl) => table(['#', 'Job', 'At', 'Start', 'Wait', ''], lifts.slice(0, MOST_LISTED).map((lift, index) => [
  lift.id,
  index + 1,
  jobLink(lift.id),
  place(lift),
  clockTime(lift.start),
  duration(lift.waitSeconds),
  mayControl && pinButton(crane, lift.id),
]));

/**
 * @param {Crane} crane
 * @param {string} job
 */
function pinButton(crane, job) {
  const [label, onclick] = crane.pin === job ? ['Unpin', () => unpin(crane.id)] : ['Pin', () => pin(crane.id, job)];
  return h('button', { class: 'small', 'aria-label': `${label} ${job}`, onclick }, label);
}
