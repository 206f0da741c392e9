/** @import { Yard } from '../live/yard.js' */
import { setPosition } from '../live/controls.js';
import { h, submitting } from '../kit/dom.js';
import { placeField, placeIn } from '../kit/place-field.js';

/**
 * Lets an operator say where a crane is, in any row. It starts at the place that the dispatcher believes.
 * @param {Yard} yard
 * @param {string} id
 * @param {boolean} [disabled]
 */
export function positionForm(yard, id, disabled = false) {
  const onsubmit = submitting(fields => setPosition(id, placeIn(fields)));
  return h('form', { key: `position ${id}`, class: 'buttons position', onsubmit },
    placeField(yard.terminal.rows.flatMap(row => row.blocks), yard.cranes.get(id)?.position),
    h('button', { class: 'small', disabled, onclick: refuseDoubleClick }, `${id} is here`));
}

/** @param {MouseEvent} click The second of two may have been meant for a button that has just gone. */
const refuseDoubleClick = click => click.detail > 1 && click.preventDefault();
