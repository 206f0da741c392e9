/** @import { Container, Job, Place } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
import { placeContainer, removeContainer } from '../live/controls.js';
import { containerNamed, stacksAt, stockedBlocks } from '../live/stock.js';
import { addressOf } from '../kit/address.js';
import { bayDrawing } from '../kit/bay.js';
import { asking } from '../kit/confirm.js';
import { h, submitting } from '../kit/dom.js';
import { refuse } from '../kit/notice.js';
import { button, facts, jobLink, note } from '../kit/parts.js';
import { placeField, placeIn, suitsSize } from '../kit/place-field.js';
import { bayOf, place, slotOf, spot, stackName } from '../kit/places.js';
import { dayAndTime } from '../kit/times.js';
import { counted, sentence } from '../kit/words.js';
import { panel, part } from './panel.js';

/** @param {Place} at */
export const bayAddress = ({ block, slot }) => addressOf('bay', `${block}/${bayOf({ slot })}`);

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
 * @param {string} name A block and a bay, such as A1/12.
 */
export function bayDetails(yard, name) {
  const cut = name.lastIndexOf('/');
  const at = { block: name.slice(0, cut), slot: slotOf(Number(name.slice(cut + 1))) };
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

  const jobs = [...yard.jobs.values()].filter(job => job.containerId === box.id);
  return panel(`Container ${box.id}`, [],
    h('div', { class: 'part' }, facts({
      Place: box.stack ? spot(box) : `${place(box)}, in no known stack`,
      Size: `${box.size} feet`,
      'Take care': sentence(box.care ?? ''),
      Leaves: typeof box.leaves === 'string'
        ? dayAndTime(box.leaves, yard.clock.now())
        : box.leaves !== null && `With rank ${box.leaves}`,
      Jobs: jobs.length > 0 && jobs.flatMap(job => [jobLink(job.id), ' ']),
    })),
    bayPart(yard, box, box.id),
    mayControl && controls(yard, box));
}

/**
 * @param {Yard} yard
 * @param {Container} box
 */
function controls(yard, box) {
  const onsubmit = submitting(fields => (suitsSize(fields, box.size)
    ? placeContainer(box.id,
      { ...placeIn(fields), stack: String(fields.get('stack')).trim(), tier: Number(fields.get('tier')) })
    : refuse(`${box.id} is ${box.size} feet long, so it stands in an ${box.size > 20 ? 'even' : 'odd'} bay.`)));
  const stocked = new Set(stockedBlocks(yard).map(({ id }) => id));
  const blocks = yard.terminal.rows.flatMap(row => row.blocks).filter(({ id }) => stocked.has(id) || id === box.block);
  return part('Correct its place', null,
    h('form', { key: spot(box), class: 'buttons position', onsubmit },
      placeField(blocks, box),
      h('label', {}, 'Stack ', h('input', { name: 'stack', required: true, value: box.stack && stackName(box.stack) })),
      h('label', {}, 'Tier ', h('input', { name: 'tier', type: 'number', min: 1, required: true, value: box.tier })),
      h('button', {}, 'It is here'),
      button('It has left…', asking(removeContainer(box.id), spot(box)))));
}
