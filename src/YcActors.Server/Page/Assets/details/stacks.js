/** @import { Container, Job, Place } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
import { placeContainer, removeContainer } from '../live/controls.js';
import { containerNamed, stacksAt, stockedBlocks } from '../live/stock.js';
import { addressOf } from '../kit/address.js';
import { bayDrawing } from '../kit/bay.js';
import { ask } from '../kit/confirm.js';
import { h, submitting } from '../kit/dom.js';
import { button, facts, jobLink, note } from '../kit/parts.js';
import { bayOf, place, spot } from '../kit/places.js';
import { counted, sentence } from '../kit/words.js';
import { panel, part } from './panel.js';

const DAY_AND_TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** @param {Place} at */
export const bayAddress = ({ block, slot }) => addressOf('bay', `${block}/${slot}`);

/** @param {string} id */
export const containerLink = id => h('a', { href: addressOf('container', id) }, id);

/**
 * @param {Yard} yard
 * @param {Place} at
 * @param {string | null} chosen
 * @param {Job} [job]
 */
export function bayPart(yard, at, chosen, job) {
  const bay = stacksAt(yard, at);
  const astray = bay?.boxes.filter(box => !box.stack) ?? [];
  return bay && part(`Bay ${place(at)}`,
    h('a', { href: bayAddress(at) }, `${bay.boxes.length} of ${bay.stacks * bay.tiers} places`),
    bayDrawing(bay, chosen, job),
    astray.length > 0 && note('In no known stack: ', astray.flatMap(box => [containerLink(box.id), ' '])));
}

/**
 * How full each bay of a block is, with one of them drawn.
 * @param {Yard} yard
 * @param {string} name Such as A1/12.
 */
export function bayDetails(yard, name) {
  const at = { block: name.slice(0, name.lastIndexOf('/')), slot: Number(name.slice(name.lastIndexOf('/') + 1)) };
  const fill = stockedBlocks(yard).find(({ id }) => id === at.block);
  if (!fill) return panel(`Block ${at.block}`, [], note('It has no inventory.'));

  const room = fill.stacks * fill.tiers;
  const full = fill.containers.reduce((sum, boxes) => sum + boxes, 0) / (room * fill.containers.length);
  return panel(`Block ${at.block}`, [`${Math.round(100 * full)}% full`],
    h('nav', { class: 'fills', 'aria-label': 'Bays' }, fill.containers.map((boxes, index) => {
      const bay = { block: at.block, slot: index + 1 };
      const title = `${place(bay)}: ${counted(boxes, 'container')} of ${room}`;
      const style = { '--full': `${100 * boxes / room}%` };
      const link = { href: bayAddress(bay), title, 'aria-label': title, 'aria-current': bay.slot === at.slot, style };
      return h('a', link, bayOf(bay));
    })),
    bayPart(yard, at, null));
}

/**
 * @param {Yard} yard
 * @param {string} id
 * @param {boolean} mayControl
 */
export function containerDetails(yard, id, mayControl) {
  const answer = containerNamed(yard, id);
  const box = answer?.value;
  if (!box) return panel(`Container ${id}`, [], note(sentence(answer?.fault ?? 'Looking it up…')));

  const jobs = [...yard.jobs.values()].filter(job => job.containerId === id);
  return panel(`Container ${id}`, [],
    h('div', { class: 'part' }, facts({
      Place: box.stack ? spot(box) : `${place(box)}, in no known stack`,
      Size: `${box.size} feet`,
      Leaves: typeof box.leaves === 'string'
        ? DAY_AND_TIME.format(new Date(box.leaves))
        : box.leaves !== null && `With rank ${box.leaves}`,
      Jobs: jobs.length > 0 && jobs.flatMap(job => [jobLink(job.id), ' ']),
    })),
    bayPart(yard, box, id),
    mayControl && controls(yard, box));
}

/**
 * @param {Yard} yard
 * @param {Container} box
 */
function controls(yard, box) {
  const onsubmit = submitting(fields => placeContainer(box.id, {
    block: String(fields.get('block')),
    slot: Number(fields.get('slot')),
    stack: String(fields.get('stack')).trim(),
    tier: Number(fields.get('tier')),
  }));
  const field = (/** @type {'slot' | 'stack' | 'tier'} */ name) => h('label', {}, `${sentence(name)} `,
    h('input',
        { name, type: name === 'stack' ? 'text' : 'number', min: 1, size: 3, required: true, value: box[name] }));
  return part('Correct its place', null,
    h('form', { key: spot(box), class: 'buttons position', onsubmit },
      h('select', { name: 'block', 'aria-label': 'Block' },
        stockedBlocks(yard).map(({ id }) => h('option', { value: id, selected: id === box.block }, id))),
      field('slot'), field('stack'), field('tier'),
      h('button', {}, 'It is here'),
      button('It has left…', () => ask(`Has ${box.id} left the yard?`, 'It has left', () => removeContainer(box.id)))));
}
