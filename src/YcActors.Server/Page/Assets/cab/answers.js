// The driver's buttons. Start, Done and Can't do keep their places, so a double tap cannot press the next one.
/** @import { Place } from '../live/types.js' */
/** @import { Child } from '../kit/dom.js' */
/** @import { Sight } from './sight.js' */
import { ask } from '../kit/confirm.js';
import { h } from '../kit/dom.js';
import { placeField, placeIn } from '../kit/place-field.js';
import { bayWord, place } from '../kit/places.js';
import { breakDown, finish, leaveRow, putAside, resume, standAt, start } from './reports.js';
import { closeSheet, openSheet } from './sheet.js';
import { boxOf, isUnsure } from './sight.js';

/**
 * It stays focusable while it is off, so a keyboard keeps its place.
 * @param {string} label
 * @param {string} look
 * @param {(() => unknown) | false | null | undefined | '' | 0} onclick
 */
const answer = (label, look, onclick) =>
  h('button', { key: label, type: 'button', class: look, 'aria-disabled': !onclick, onclick: onclick || null }, label);

/** @param {...Child} buttons */
const row = (...buttons) => h('div', { class: 'answers' }, buttons);

/** @param {Sight} sight */
export function answers(sight) {
  const { crane, said } = sight;
  const main = mainAnswers(sight);

  // Each stop brings a new hold, and only that one's number ends it.
  const mayResume = sight.isRead && !said.includes('yard.crane.stopped') && !said.includes('yard.crane.resumed');
  return [
    h('div', { class: 'others' },
      main.tag !== 'form' && answer('Where I am…', '', () => openSheet('Where does the crane stand?', where)),
      crane.state === 'stopped' && !crane.stoppedBy
        ? answer('Resume', 'finish', mayResume
          && (() => ask('Is the crane fit to work again?', 'Back in service', () => resume(sight))))
        : answer('Breakdown', 'breakdown', () => breakDown(sight))),
    main,
  ];
}

/** @param {Sight} sight */
function mainAnswers(sight) {
  const { crane, proof, isRead, said } = sight;
  const { lifting, position, instruction: told } = crane;
  if (!lifting) {
    const isAsked = crane.state === 'stopped' || (told?.kind === 'hold' && isUnsure(crane));

    // With no line, a move's target is not on show, but the driver may well have got there.
    if (isAsked || (told?.kind === 'move' && !proof)) return where(sight);

    const ready = isRead && !said.includes('yard.crane.moved');
    if (told?.kind === 'move') {
      const target = /** @type {Place} */ (told);
      return row(answer(`I am at ${place(target)}`, 'primary', ready && (() => standAt(sight, target))));
    }

    if (told?.kind === 'transfer') {
      return position && told.row !== crane.row && !said.includes('yard.crane.moved')
        ? row(answer('I have left the row', 'primary', ready && (() => leaveRow(sight, told, position))))
        : where(sight, told.row);
    }
  }

  const jobId = lifting ?? (proof > 0 && isRead && told?.jobId);
  const question = `Put ${boxOf(sight.job)} aside? ${lifting ? 'First set it back where it was. ' : ''}`;
  return row(
    answer('Start', 'primary', jobId && !lifting && told && (() => start(sight, told))),
    answer('Done', 'finish', lifting && (() => finish(sight))),
    answer('Can’t do', '', jobId
      && (() => ask(`${question}It comes back into the plan shortly.`, 'Put it aside', () => putAside(sight, jobId)))));
}

/**
 * Neighbours keep clear of wherever this crane may be, until its driver says where it stands.
 * @param {Sight} sight
 * @param {string} [newRow] The row that it is on its way to.
 */
function where(sight, newRow) {
  const { yard, crane, proof, isRead } = sight;

  // Where reports disagree, even the row may be wrong.
  const blocks = yard.terminal.rows.filter(({ id }) => id === (newRow ?? id)).flatMap(each => each.blocks);
  const block = (newRow ? crane.instruction : crane.position)?.block ?? (newRow ? '' : yard.rowOf(crane).blocks[0].id);
  const ready = isRead || !proof;
  const onsubmit = (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    const form = /** @type {HTMLFormElement} */ (event.target);
    const at = placeIn(new FormData(form));

    // A slip is told at once, since the dispatcher's own refusal may be long in coming.
    if (!blocks.some(({ id, slots }) => id === at.block && at.slot <= slots)) {
      form.bay.setCustomValidity(`Block ${at.block} has no ${bayWord()} ${form.bay.value}.`);
      form.reportValidity();
    } else if (ready) {
      standAt(sight, at);
      form.reset();
      closeSheet();
    }
  };
  const oninput = (/** @type {{ currentTarget: HTMLFormElement }} */ event) =>
    event.currentTarget.bay.setCustomValidity('');
  return h('form', { key: `${crane.id} ${crane.instruction?.number}`, class: 'answers', onsubmit, oninput },
    placeField(blocks.map(({ id }) => ({ id })), { block }),
    h('button', { class: 'primary', 'aria-disabled': !ready }, newRow ? 'I have arrived' : 'I have stopped here'));
}
