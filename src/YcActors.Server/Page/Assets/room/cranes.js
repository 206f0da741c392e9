/** @import { Yard } from '../live/yard.js' */
import { shown } from '../kit/address.js';
import { h } from '../kit/dom.js';
import { card, craneBadge, craneLink, icon, jobLink, table } from '../kit/parts.js';
import { whereabouts } from '../kit/words.js';

/** @param {Yard} yard */
export function cranesCard(yard) {
  /** @type {Map<string | null, number>} */
  const queues = new Map();
  for (const { crane } of yard.waiting()) queues.set(crane, (queues.get(crane) ?? 0) + 1);

  return card('Cranes', null, table(['Crane', 'State', 'At', 'Next', 'Queue', 'Jobs'], yard.cranesByName().map(crane => {
    const ahead = yard.ahead(crane);
    return [
      crane.id,
      craneLink(crane.id),
      craneBadge(yard.conditionOf(crane)),
      [whereabouts(crane), crane.boundFor && ` → ${crane.boundFor}`],
      [ahead.length > 0 ? jobLink(ahead[0].id) : '–', crane.pin !== null && h('span', { role: 'img', 'aria-label': 'pinned', title: 'Pinned' }, icon('pin'))],
      queues.get(crane.id) ?? 0,
      ahead.length,
    ];
  }), shown('crane')));
}
