/** @import { Crane, Plan, Progress, Why } from '../live/types.js' */
import { h } from '../kit/dom.js';
import { badge } from '../kit/parts.js';
import { duration } from '../kit/words.js';
import { part } from './panel.js';
import { linear } from './scale.js';

const [WIDTH, HEIGHT] = [200, 86];

/**
 * The best cost so far falling towards its bound, and the saving against first come, first served.
 * Most searches are over before they can be watched. The dispatcher then repeats this one from the order of arrival.
 * @param {Crane} crane
 * @param {Progress[]} watched
 * @param {Why | null | undefined} why
 */
export function costPart({ plan }, watched, why) {
  if (!plan) return null;
  const graph = why && plan.optimal && watched.length < 3 ? repeated(why) : watched.length > 0 && chart('first plan', watched);
  return part('Cost, in weighted wait', verdict(plan), h('div', { class: 'cost' }, graph, why && saving(why)));
}

/** @param {Why} why */
const repeated = ({ fcfs, progress }) =>
  (fcfs.cost >= progress[0].cost ? chart('first come, first served', [{ ...progress[0], cost: fcfs.cost }, ...progress]) : chart('first plan', progress));

/** @param {Plan} plan */
function verdict({ optimal, final, cost, lowerBound }) {
  if (optimal) return badge('good', 'done', 'Proven optimal');
  const gap = cost > 0 ? Math.ceil(100 * (cost - lowerBound) / cost) : 0;
  return final ? badge('plain', 'idle', `Best found, bound ${gap}% lower`) : badge('busy', 'expected', 'Searching');
}

/**
 * @param {string} origin What the first step is.
 * @param {Progress[]} steps
 */
function chart(origin, steps) {
  const [first, last] = [steps[0], steps[steps.length - 1]];
  const x = linear([0, steps.length], [4, WIDTH - 6]);
  const y = linear([Math.min(...steps.map(step => step.lowerBound)), first.cost], [HEIGHT - 17, 17]);
  const stairs = (/** @type {number[]} */ values) => `M${x(0)} ${y(values[0])}${values.map((value, index) => `V${y(value)}H${x(index + 1)}`).join('')}`;
  const label = `The best cost fell from ${duration(first.cost)} to ${duration(last.cost)}. No plan costs less than ${duration(last.lowerBound)}.`;
  return h('svg', { class: 'chart', viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: 'img', 'aria-label': label },
    h('path', { class: 'bound', d: stairs(steps.map(step => step.lowerBound)) }),
    h('path', { class: 'best', d: stairs(steps.map(step => step.cost)) }),
    h('circle', { class: 'end', cx: x(steps.length), cy: y(last.cost), r: 3.5 }),
    h('text', { class: 'start', x: x(0), y: 11 }, `${origin} ${duration(first.cost)}`),
    h('text', { class: 'finish', x: WIDTH, y: y(last.cost) + (y(last.cost) < HEIGHT / 2 ? 16 : -8) }, `best ${duration(last.cost)}`),
    h('text', { class: 'start', x: x(0), y: HEIGHT - 3 }, `lower bound ${duration(last.lowerBound)}`));
}

/** @param {Why} why */
function saving({ next, fcfs }) {
  const saved = fcfs.cost - next.cost;
  const [tone, size, words] = Math.abs(saved) < 0.5 ? ['plain', 'The same', 'as']
    : saved > 0 ? ['good', duration(saved), `or ${Math.round(100 * saved / fcfs.cost)}% less than`]
      : ['slow', duration(-saved), 'more than'];
  return h('p', { class: `saving ${tone}` }, h('strong', {}, size), ` ${words} first come, first served`);
}
