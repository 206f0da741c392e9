// The driver's buttons. Start, Done and Can't do keep their places, so a double tap cannot press the next one.
/** @import { Crane, Instruction, Place } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
/** @import { Child } from '../kit/dom.js' */
import { ask } from '../kit/confirm.js';
import { h, submitting } from '../kit/dom.js';
import { redraw } from '../kit/frames.js';
import { report } from '../kit/notice.js';
import { place } from '../kit/places.js';
import { lift, moved } from './reports.js';

/** A finger that was already on its way must not answer an instruction that has only just appeared. */
const SETTLE_MS = 700;

let sending = false;
let seen = { instruction: '', at: 0 };

/** @param {() => Promise<unknown>} send */
async function tell(send) {
  sending = true;
  redraw();
  await report(send());
  sending = false;
  redraw();
}

/** @param {Crane} crane */
function hasSettled(crane) {
  const instruction = `${crane.id} ${crane.instruction?.number}`;
  if (instruction !== seen.instruction) {
    seen = { instruction, at: performance.now() };
    setTimeout(redraw, SETTLE_MS + 1);
  }
  return performance.now() - seen.at >= SETTLE_MS;
}

/**
 * It stays focusable while it is off, so a keyboard keeps its place.
 * @param {string} label
 * @param {string} look
 * @param {(() => unknown) | false | null | undefined | ''} onclick
 */
const answer = (label, look, onclick) => h('button', { type: 'button', class: look, 'aria-disabled': !onclick, onclick: onclick || null }, label);

/**
 * @param {Yard} yard
 * @param {Crane} crane
 * @param {boolean} live
 */
export function answers(yard, crane, live) {
  const ready = hasSettled(crane) && live && !sending;
  const { id, lifting, position, instruction: told } = crane;
  if (told && !lifting) {
    const target = /** @type {Place} */ (told);
    if (told.kind === 'move') return row(answer(`I am at ${place(target)}`, 'primary', ready && (() => tell(() => moved(id, target, told.number)))));
    if (told.kind === 'transfer' && position && told.row !== crane.row) return row(answer('I have left the row', 'primary', ready && (() => tell(() => moved(id, position, told.number)))));
    const isUnsure = crane.doubt || (crane.claim && place(crane.claim.from) !== place(crane.claim.to));
    if (told.kind === 'hold' && isUnsure) return whereStopped(yard, crane, told, ready);
  }

  const job = ready && (lifting ?? told?.jobId);
  const start = async (/** @type {string} */ jobId) => {
    if (told) await moved(id, /** @type {Place} */ (told), told.number);
    await lift('started', id, jobId);
  };
  return row(
    answer('Start', 'primary', job && !lifting && (() => tell(() => start(job)))),
    answer('Done', 'finish', job && lifting && (() => tell(() => lift('completed', id, job)))),
    answer('Can’t do', '', job && (() => ask(`Put ${job} aside? It comes back into the plan shortly.`, 'Put it aside', () => tell(() => lift('aborted', id, job))))));
}

/** @param {...Child} buttons */
const row = (...buttons) => h('div', { class: 'answers' }, buttons);

/**
 * Neighbours keep clear of wherever this crane may be, until its driver says where it stands.
 * @param {Yard} yard
 * @param {Crane} crane
 * @param {Instruction} told
 * @param {boolean} ready
 */
function whereStopped(yard, crane, told, ready) {
  // Where reports disagree, even the row may be wrong.
  const blocks = (crane.doubt ? yard.terminal.rows : [yard.rowOf(crane)]).flatMap(each => each.blocks);
  const onsubmit = submitting(fields => ready && tell(() => moved(crane.id, { block: String(fields.get('block')), slot: Number(fields.get('slot')) }, told.number)));
  return h('form', { key: told.number, class: 'answers', onsubmit },
    h('label', {}, 'Block', h('select', { name: 'block' }, blocks.map(({ id }) => h('option', { value: id, selected: id === told.block }, id)))),
    h('label', {}, 'Slot', h('input', { name: 'slot', type: 'number', inputmode: 'numeric', min: 1, required: true })),
    h('button', { class: 'primary', 'aria-disabled': !ready }, 'I have stopped here'));
}
