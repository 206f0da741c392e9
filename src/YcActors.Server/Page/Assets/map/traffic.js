// What changes on the map: zones, jobs, trucks and cranes. Shapes differ as well as colours.
/** @import { Condition, Crane, Job, Place } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
/** @import { Box, Ground } from './ground.js' */
import { hasTruck, LONG_WAIT, waitOf } from '../live/yard.js';
import { addressOf } from '../kit/address.js';
import { h } from '../kit/dom.js';
import { place } from '../kit/places.js';
import { CRANE_STATES, truckNews } from '../kit/words.js';
import { distance, STACK, through, within } from './ground.js';
import { mark, MID_STACK } from './scenery.js';

export const SHAPES = {
  approaching: 'M0-5.5 5.5 0 0 5.5-5.5 0Z',
  waiting: 'M-4.5 0a4.5 4.5 0 1 0 9 0 4.5 4.5 0 1 0-9 0',
  late: 'M0-6.5 6.5 5h-13Z',
  blocked: 'M-4-4l8 8M4-4l-8 8',
};

/** @type {Partial<Record<Condition, string>>} Each stands before the name of a crane that does not work. */
const SIGNS = { stopped: '✕', silent: '?', held: '‖', onBreak: '–', parked: 'P' };

/**
 * @param {Yard} yard
 * @param {string | null} chosen
 */
export const zones = (yard, chosen) => h('g', {}, [...yard.cranes.values()].map(({ id, zone }) => {
  if (!zone) return null;
  const [from, to] = [shifted(zone.from, -0.25), shifted(zone.to, 0.25)];
  const at = yard.ground.at.bind(yard.ground);
  const [near, far] = [STACK.near, STACK.far + 3];
  return h('path', { key: id, class: `zone${id === chosen ? ' chosen' : ''}`, d: through(at(from, near), at(from, far), at(to, far), at(to, near)) });
}));

/**
 * There may be hundreds, so they are one path. A vessel's whole list would mark every bay, so later ones are left out.
 * @param {Yard} yard
 */
export function expectedJobs({ jobs, ground }) {
  const ticks = [...jobs.values()].filter(job => job.state === 'expected' && job.deferred !== 'later')
    .map(job => through(ground.at(job, STACK.near), ground.at(job, STACK.near + 7)));
  return h('path', { class: 'expected', d: ticks.join('') });
}

/**
 * @param {Yard} yard
 * @param {number} now
 */
export const standingTrucks = ({ jobs, ground }, now) => h('g', {}, [...jobs.values()].filter(isStanding).map(job => {
  const kind = job.state === 'blocked' ? 'blocked' : waitOf(job, now) >= LONG_WAIT ? 'late' : 'waiting';
  return mark(ground.at(job), { key: job.id, class: `truck ${kind}`, 'data-address': addressOf('job', job.id) },
    h('title', {}, `${job.id} at ${place(job)}: ${job.waitsBecause ?? job.reason ?? truckNews(job, now)}`),
    h('path', { d: SHAPES[kind] }));
}));

/**
 * A truck that is still out of sight is drawn hollow, at the edge from which it will come.
 * @param {Yard} yard
 * @param {Box} edge
 */
export const drivingTrucks = ({ vehicles, jobs, ground }, edge) => h('g', {}, vehicles.filter(truck => isOnItsWay(jobs.get(truck.jobId))).map(truck => {
  const at = ground.project(truck);
  const drawn = within(edge, at);
  return mark(drawn, { key: truck.id, class: `truck approaching${distance(at, drawn) > 0 ? ' beyond' : ''}`, 'data-address': addressOf('job', truck.jobId) },
    h('title', {}, `${truck.id}, coming for ${truck.jobId}`),
    h('path', { d: SHAPES.approaching }));
}));

/** @param {Job | undefined} job */
const isOnItsWay = job => job && hasTruck(job) && job.state !== 'lifting' && job.arrivalSource !== 'observed';

/** @param {Job} job */
const isStanding = job => job.state === 'blocked' || (job.state === 'waiting' && hasTruck(job));

/**
 * @param {Yard} yard
 * @param {string | null} chosen
 * @param {number} metresPerPixel
 */
export const cranes = (yard, chosen, metresPerPixel) => h('g', {},
  h('path', { class: 'heading', d: [...yard.cranes.values()].map(crane => heading(yard.ground, crane)).join('') }),
  [...yard.cranes.values()].map(crane => {
    const { ground } = yard;
    const [position, condition] = [standing(ground, crane), yard.conditionOf(crane)];
    const length = Math.max(10, (STACK.far + 6) / metresPerPixel);
    const label = condition in SIGNS ? `${SIGNS[condition]} ${crane.id}` : crane.id;
    const width = (label.length * 7) + 8;
    const look = `crane ${condition}${condition in SIGNS ? ' hindered' : ''}${crane.id === chosen ? ' chosen' : ''}`;
    const props = { key: crane.id, class: look, 'data-address': addressOf('crane', crane.id) };
    return mark(ground.at(position, MID_STACK - 3), props,
      h('title', {}, `${crane.id}: ${CRANE_STATES[condition]}`),
      h('rect', { class: 'portal', x: -3, y: -length / 2, width: 6, height: length, rx: 1.5, transform: `rotate(${ground.laneOf(position.block)?.angle ?? 0})` }),
      h('g', { class: 'tag', transform: `translate(0 ${-length / 2})` }, h('rect', { x: -width / 2, y: -11, width, height: 15, rx: 4 }), h('text', { y: -3 }, label)));
  }));

/**
 * A crane between two rows is drawn where it will enter the next.
 * @param {Ground} ground
 * @param {Crane} crane
 */
export const standing = (ground, crane) =>
  crane.position ?? { block: ground.lanes.find(lane => lane.row.id === crane.row)?.row.blocks[0].id ?? '', slot: -3 };

/**
 * @param {Ground} ground
 * @param {Crane} crane
 */
function heading(ground, { state, position, instruction: told }) {
  if (state !== 'moving' || !position || !told?.block || !told.slot) return '';
  return through(ground.at({ block: told.block, slot: told.slot }, MID_STACK), ground.at(position, MID_STACK));
}

/**
 * @param {Place} at
 * @param {number} slots
 */
const shifted = (at, slots) => ({ block: at.block, slot: at.slot + slots });
