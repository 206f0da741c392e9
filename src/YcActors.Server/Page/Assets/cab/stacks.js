/** @import { Crane, Job } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
import { stacksAt } from '../live/stock.js';
import { bayDrawing } from '../kit/bay.js';
import { ask } from '../kit/confirm.js';
import { h } from '../kit/dom.js';
import { report } from '../kit/notice.js';
import { stackName } from '../kit/places.js';
import { lift } from './reports.js';

/**
 * The job's bay, where there is an inventory. In mid-lift the driver can end it by naming another stack.
 * @param {Yard} yard
 * @param {Crane} crane
 * @param {Job} job
 * @param {boolean} mayAnswer
 */
export function jobBay(yard, crane, job, mayAnswer) {
  const bay = stacksAt(yard, job);
  if (!bay) return null;

  const [from, planned] = job.kind === 'drop' ? [null, job.stack] : [job.stack, job.to?.stack];
  const leavesTheBay = job.to && job.to.slot !== job.slot;
  const others = Array.from({ length: bay.stacks }, (_, at) => at + 1)
    .filter(stack => stack !== from && (stack !== planned || leavesTheBay));
  const wentTo = (/** @type {number} */ stack) => ask(
    `Is ${job.containerId ?? 'the box'} now on stack ${stackName(stack)} of this bay?`,
    'Yes, done',
    () => report(lift('completed', crane.id, job.id, { block: job.block, slot: job.slot, stack })));
  return h('div', { class: 'stacks' },
    bayDrawing(bay, job.containerId, job),
    mayAnswer && crane.lifting === job.id && (job.kind === 'drop' || job.kind === 'shift')
      && h('div', { class: 'elsewhere', role: 'group', 'aria-label': 'Went elsewhere' },
        h('span', {}, 'It went to another stack:'),
        others.map(stack => h('button', { type: 'button', onclick: () => wentTo(stack) }, stackName(stack)))));
}
