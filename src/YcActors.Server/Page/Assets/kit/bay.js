/** @import { Container, Job } from '../live/types.js' */
import { h } from './dom.js';
import { cell, stackName } from './places.js';

const [WIDE, HIGH, GAP, MARGIN, SKY] = [60, 40, 4, 20, 34];

/**
 * A bay from the side. The box to lift is filled in, those on top of it are marked, and a dashed outline shows where
 * a box is to be set down.
 * @param {{ stacks: number, tiers: number, boxes: Container[] }} bay
 * @param {string | null} chosen The box to fill in.
 * @param {Job} [job]
 */
export function bayDrawing({ stacks, tiers, boxes }, chosen, job) {
  const lifted = boxes.find(box => box.id === chosen && box.stack);
  const isHere = job?.to && job.to.block === job.block && job.to.slot === job.slot;
  const target = job?.kind === 'drop' ? job : isHere ? job.to : null;
  const highest = Math.max(tiers, target?.tier ?? 0, ...boxes.map(box => box.tier ?? 0));
  const x = (/** @type {number | null} */ stack) => MARGIN + (((stack ?? 1) - 0.5) * (WIDE + GAP));
  const y = (/** @type {number | null} */ tier) => SKY + ((highest - (tier ?? 1) + 0.5) * (HIGH + GAP));
  const isOnTop = (/** @type {Container} */ box) =>
    lifted && box.stack === lifted.stack && (box.tier ?? 0) > (lifted.tier ?? 0);

  /**
   * A container number is too long for a box, so its last characters stand for it.
   * @param {string} look
   * @param {{ stack: number | null, tier: number | null }} at
   * @param {string} id
   */
  const box = (look, at, id) => h('g', { key: `${look} ${id}`, class: `box ${look}` },
    h('title', {}, id),
    h('rect', { x: x(at.stack) - (WIDE / 2), y: y(at.tier) - (HIGH / 2), width: WIDE, height: HIGH, rx: 3 }),
    h('text', { x: x(at.stack), y: y(at.tier) }, id.length > 5 ? `…${id.slice(-4)}` : id));

  // The spreader's way: up from the box or in from the truck, and down to the stack or out to the truck.
  const [from, to] = [job?.kind === 'drop' ? null : lifted, target?.stack ? target : null];
  const start = from ? `M${x(from.stack)} ${y(from.tier) - (HIGH / 2)}V${SKY / 2}` : `M2 ${SKY / 2}`;
  const end = to ? `H${x(to.stack)}V${y(to.tier) - (HIGH / 2) - 2}m-7-9 7 9 7-9` : 'H4m9-7-9 7 9 7';

  const said = [
    lifted && `${lifted.id} is in ${cell(lifted)}, under ${boxes.filter(isOnTop).length} more`,
    to && `It goes to ${cell(to)}`,
  ];
  return h('svg', {
    class: 'bay',
    role: 'img',
    viewBox: `0 0 ${x(stacks + 0.5) + GAP} ${y(0) + 6}`,
    'aria-label': `The bay from the side, with ${boxes.length} containers. ${said.filter(Boolean).join('. ')}`,
  },
  h('path', { class: 'floor', d: `M${MARGIN} ${y(0.5) + 1}H${x(stacks + 0.5)}` }),
  Array.from({ length: highest }, (_, at) => h('text', { class: 'axis', x: MARGIN / 2, y: y(at + 1) }, at + 1)),
  Array.from({ length: stacks }, (_, at) => h('text', { class: 'axis', x: x(at + 1), y: y(0.1) }, stackName(at + 1))),
  boxes.filter(one => one.stack).map(one => box(one === lifted ? 'lifted' : isOnTop(one) ? 'above' : '', one, one.id)),
  to && box('goal', to, 'Here'),
  job && (job.kind === 'shift' ? to : from || to) && h('path', { class: 'way', d: start + end }));
}
