/** @import { Yard } from '../live/yard.js' */
import { setPosition } from '../live/controls.js';
import { h, submitting } from '../kit/dom.js';

/**
 * Lets an operator say where a crane is, in any row. It starts at the place that the dispatcher believes.
 * @param {Yard} yard
 * @param {string} id
 */
export function positionForm(yard, id) {
  const at = yard.cranes.get(id)?.position;
  const blocks = yard.terminal.rows.flatMap(row => row.blocks);
  const onsubmit = submitting(fields => setPosition(id, String(fields.get('block')), Number(fields.get('slot'))));
  return h('form', { key: `position ${id}`, class: 'buttons position', onsubmit },
    h('select', { name: 'block', 'aria-label': `Block of ${id}` },
      blocks.map(block => h('option', { value: block.id, selected: block.id === at?.block }, block.id))),
    h('input',
      { name: 'slot', type: 'number', min: 1, required: true, value: at?.slot, 'aria-label': `Slot of ${id}` }),
    h('button', { class: 'small' }, `${id} is here`));
}
