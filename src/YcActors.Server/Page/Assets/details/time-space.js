// A crane's plan with time across and its row upwards: level where it stands or lifts, sloping where it gantries.
/** @import { Crane, Lift, Row } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
/** @import { Point } from '../map/ground.js' */
import { through } from '../map/ground.js';
import { h } from '../kit/dom.js';
import { legend } from '../kit/parts.js';
import { place } from '../kit/places.js';
import { clockTime } from '../kit/times.js';
import { duration } from '../kit/words.js';
import { linear } from './scale.js';

const MOST_DRAWN = 12;
const MINUTE = 60_000;
const [WIDTH, HEIGHT] = [350, 168];
const PLOT = { left: 30, right: WIDTH - 8, top: 4, bottom: HEIGHT - 18 };

/**
 * @param {Yard} yard
 * @param {Crane} crane
 * @param {Lift[]} planned
 * @param {number} now
 */
export function timeSpaceChart(yard, crane, planned, now) {
  const row = yard.rowOf(crane);
  const lifts = planned.slice(0, MOST_DRAWN).map(lift =>
    ({ lift, metres: yard.ground.metresAt(lift), arrival: Date.parse(lift.arrival), start: Date.parse(lift.start), finish: Date.parse(lift.finish) }));
  const here = crane.position ? yard.ground.metresAt(crane.position) : 0;
  const until = Math.max(now + (5 * MINUTE), ...lifts.map(lift => lift.finish));
  const since = Math.max(now - ((until - now) / 3), Math.min(now - ((until - now) / 20), ...lifts.map(lift => lift.arrival)));
  const places = [here, ...lifts.map(lift => lift.metres)];
  const [lowest, highest] = [Math.min(...places), Math.max(...places)];
  const margin = 10 + ((highest - lowest) / 7);
  const x = linear([since, until], [PLOT.left, PLOT.right]);
  const y = linear([lowest - margin, highest + margin], [PLOT.bottom, PLOT.top]);
  const at = (/** @type {number} */ time, /** @type {number} */ metres) => ({ x: x(time), y: y(metres) });

  const free = freeAt(yard, crane, now);
  const way = [at(now, here), at(free, here)];
  let last = { finish: free, metres: here };
  for (const lift of lifts) {
    const there = last.finish + (Math.abs(lift.metres - last.metres) * 3600 / row.gantrySpeedKmh);
    way.push(at(Math.max(now, Math.min(there, lift.start)), lift.metres), at(lift.finish, lift.metres));
    last = lift;
  }

  return h('figure', {},
    h('svg', { class: 'chart', viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: 'img', 'aria-label': `Time–space chart of the next ${lifts.length} lifts. The table under Order has the same figures.` },
      h('g', {}, blocks(yard, row, y)),
      h('g', {}, times(since, until, x)),
      h('path', { class: 'now', d: `M${x(now)} ${PLOT.top}V${PLOT.bottom}` }),
      h('path', { class: 'way', d: through(...way) }),
      h('path', { class: 'wait', d: lifts.map(lift => through(at(lift.arrival, lift.metres), at(lift.start, lift.metres))).join('') }),
      crane.lifting && h('path', { class: 'lift present', d: through(way[0], way[1]) }),
      h('g', {}, lifts.map(({ lift, metres, arrival, start, finish }, index) => visit(lift, index + 1, at(arrival, metres), at(start, metres), at(finish, metres))))),
    legend([['way', 'M-7 4 7-4', 'Gantry'], ['lift', 'M-7 0h14', 'Lift'], ['arrival', 'M-3 0a3 3 0 1 0 6 0 3 3 0 1 0-6 0', 'Arrival'], ['wait', 'M-8 0h16', 'Wait'], ['now', 'M0-7v14', 'Now']]));
}

/**
 * @param {Yard} yard
 * @param {Crane} crane
 * @param {number} now
 */
function freeAt({ jobs, terminal }, crane, now) {
  const job = jobs.get(crane.lifting ?? '');
  return job?.startedAt ? Math.max(now, Date.parse(job.startedAt) + ((job.serviceSeconds ?? terminal.serviceSeconds) * 1000)) : now;
}

/**
 * @param {Lift} lift
 * @param {number} number
 * @param {Point} arrival
 * @param {Point} start
 * @param {Point} finish
 */
const visit = (lift, number, arrival, start, finish) => h('g', { key: lift.id },
  h('title', {}, `${lift.id} at ${place(lift)}: starts ${clockTime(lift.start)}, after a wait of ${duration(lift.waitSeconds)}`),
  h('path', { class: 'lift', d: through(start, finish) }),
  h('circle', { class: 'arrival', cx: arrival.x, cy: arrival.y, r: 3 }),
  h('text', { class: 'number', x: (start.x + finish.x) / 2, y: start.y - 7 }, number));

/**
 * @param {Yard} yard
 * @param {Row} row
 * @param {(metres: number) => number} y
 */
const blocks = ({ ground }, row, y) => row.blocks.map(({ id, slots }) => {
  const [top, bottom] = [slots + 0.5, 0.5].map(slot => y(ground.metresAt({ block: id, slot })));
  return bottom > top && h('g', { key: id },
    h('rect', { class: 'band', x: PLOT.left, width: PLOT.right - PLOT.left, y: top, height: bottom - top }),
    bottom - top > 10 && h('text', { class: 'side', x: PLOT.left - 5, y: (top + bottom) / 2 }, id));
});

/**
 * @param {number} since
 * @param {number} until
 * @param {(time: number) => number} x
 */
function times(since, until, x) {
  const step = ([1, 2, 5, 10, 15, 30, 60, 180].find(minutes => (until - since) / MINUTE / minutes <= 6) ?? (until - since) / MINUTE / 6) * MINUTE;
  const first = Math.ceil(since / step) * step;
  return Array.from({ length: Math.ceil((until - first) / step) }, (_, index) => first + (index * step)).map(time => h('g', { key: time },
    h('path', { class: 'grid', d: `M${x(time)} ${PLOT.top}V${PLOT.bottom + 3}` }),
    x(time) < WIDTH - 16 && h('text', { x: x(time), y: HEIGHT - 3 }, clockTime(time))));
}
