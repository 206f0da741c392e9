/** @import { Job, Place } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
/** @import { Sight } from './sight.js' */
import { sizeOf, stacksAt } from '../live/stock.js';
import { bayDrawing } from '../kit/bay.js';
import { ask } from '../kit/confirm.js';
import { h } from '../kit/dom.js';
import { redraw } from '../kit/frames.js';
import { button } from '../kit/parts.js';
import { placeField, placeIn } from '../kit/place-field.js';
import { bayWord, place, stackName } from '../kit/places.js';
import { finish } from './reports.js';
import { closeSheet, openSheet } from './sheet.js';
import { boxOf } from './sight.js';

/**
 * The job's bay, where there is an inventory. In mid-lift the driver can end it by naming another stack.
 * @param {Sight} sight
 * @param {boolean} mayAnswer
 */
export function jobBay(sight, mayAnswer) {
  const { yard, crane, job } = sight;
  const bay = job && stacksAt(yard, job);
  if (!bay) return null;

  // These are read before the lift starts, so that they are at hand if the line drops.
  const bays = job.to && (job.to.block !== job.block || job.to.slot !== job.slot) ? [job.to, job] : [job];
  const planned = job.kind === 'drop' ? job : job.to;
  const endsOnStack = job.kind === 'drop' || job.kind === 'shift';
  const offers = mayAnswer && endsOnStack && bays.map(at => stacksWithRoom(yard, job, at)
    .filter(stack => !(planned?.stack === stack && planned.block === at.block && planned.slot === at.slot)));
  const wentTo = (/** @type {Place} */ { block, slot }, /** @type {number} */ stack) => ask(
    `Is ${boxOf(job)} now on stack ${stackName(stack)} of ${nameOf(job, { block, slot })}?`,
    'Yes, done',
    () => finish(sight, { block, slot, stack }));
  return h('div', { class: 'stacks' },
    bayDrawing(bay, job.containerId, job),
    offers && crane.lifting && [
      h('div', { class: 'elsewhere' },
        h('span', {}, 'It went to another stack:'),
        h('button', { type: 'button', class: 'another', onclick: askWhere }, `Other ${bayWord()}…`)),
      ...bays.map((at, index) => offers[index].length > 0
        && h('div', { class: 'elsewhere', role: 'group', 'aria-label': `Stacks of ${nameOf(job, at)}` },
          h('span', {}, nameOf(job, at)),
          offers[index].map(stack => button(stackName(stack), () => wentTo(at, stack))))),
    ]);
}

/**
 * @param {Job} job
 * @param {Place} at
 */
const nameOf = (job, { block, slot }) => place({ block, slot, size: job.size });

/**
 * The stacks of a bay on which the job's box can stand. Where the bay cannot be read, any of them may.
 * @param {Yard} yard
 * @param {Job} job
 * @param {Place} at
 */
function stacksWithRoom(yard, job, { block, slot }) {
  const { stacks, tiers } = sizeOf(block) ?? sizeOf(job.block) ?? { stacks: 0, tiers: 0 };
  const isLong = job.size > 20;
  const ground = (isLong ? [slot, slot + 1] : [slot]).map(each => stacksAt(yard, { block, slot: each })?.boxes ?? []);
  const isSource = job.kind === 'shift' && job.block === block && job.slot === slot;
  return Array.from({ length: stacks }, (_, index) => index + 1).filter(stack => {
    const tops = ground.map(boxes => boxes
      .filter(box => box.stack === stack && box.id !== job.containerId)
      .sort((a, b) => (b.tier ?? 0) - (a.tier ?? 0)).at(0));

    // A box rests on its four corners: on the ground, on one like it, or if it is long, on two short ones.
    const rests = tops.every(top =>
      top?.tier === tops[0]?.tier && (!top || top.size === 20 || (isLong && top.slot === slot)));
    return rests && !tops.some(top => top?.outOfGauge) && (tops[0]?.tier ?? 0) < tiers
      && !(isSource && stack === job.stack);
  });
}

function askWhere() {
  /** @type {Place | null} */
  let typed = null;
  const oninput = (/** @type {{ currentTarget: HTMLFormElement }} */ event) => {
    typed = placeIn(new FormData(event.currentTarget));
    redraw();
  };
  openSheet('Where is the box now?', sight => {
    const { yard, crane, job } = sight;
    if (!job || !crane.lifting) return 'That lift is over.';

    const { blocks } = yard.rowOf(crane);
    const at = blocks.some(({ id, slots }) => id === typed?.block && typed.slot >= 1 && typed.slot <= slots) && typed;
    const done = (/** @type {Place & { stack?: number }} */ to) => () => {
      finish(sight, to);
      closeSheet();
    };
    return h('form', { oninput, onsubmit: (/** @type {Event} */ event) => event.preventDefault() },
      h('div', { class: 'answers' }, placeField(blocks, { block: (job.to ?? job).block })),
      h('div', { class: 'elsewhere' }, !at ? `Type a ${bayWord()} of this block, to choose its stack.` : [
        h('span', {}, `Done, on ${nameOf(job, at)}:`),
        ...stacksWithRoom(yard, job, at).map(stack => button(stackName(stack), done({ ...at, stack }))),

        // The inventory may be wrong about which stacks are full.
        h('button', { type: 'button', class: 'another', onclick: done(at) }, 'None of these'),
      ]));
  });
}
