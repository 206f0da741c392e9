/** @import { Yard } from '../live/yard.js' */
import { LONG_WAIT, waitOf } from '../live/yard.js';
import { h } from '../kit/dom.js';
import { icon } from '../kit/parts.js';
import { counted, duration } from '../kit/words.js';

/**
 * @param {Yard} yard
 * @param {number} now
 */
export function figures(yard, now) {
  const { waits, nodes } = yard.status ?? {};
  const waiting = yard.waiting();
  const blocked = yard.blocked().length;
  const stopped = [...yard.cranes.values()].filter(crane => crane.state === 'stopped' || crane.parked).length;
  const longest = waiting.length > 0 ? `longest ${duration(waitOf(waiting[0], now))}` : 'no queue';
  return h('dl', { class: 'figures' },
    figure('Mean wait', waits ? duration(waits.meanSeconds) : '–', `${counted(waits?.vehicles ?? 0, 'truck')}, last hour`),
    figure('Worst wait', waits ? duration(waits.worstSeconds) : '–', 'last hour', waits && waits.worstSeconds >= LONG_WAIT && 'slow'),
    figure('Trucks waiting', waiting.length, blocked > 0 ? `${counted(blocked, 'job')} blocked` : longest, blocked > 0 && 'bad'),
    figure('Cranes out of service', stopped, `of ${yard.cranes.size}`, stopped > 0 && 'bad'),
    figure('Nodes up', nodes?.up ?? '–', nodes ? `of ${nodes.known}` : '', nodes && nodes.up < nodes.known && 'bad'));
}

/**
 * @param {string} name
 * @param {string | number} value
 * @param {string} remark
 * @param {'slow' | 'bad' | false | null} [alarm]
 */
export const figure = (name, value, remark, alarm) => h('div', { class: `card figure ${alarm || ''}` },
  h('dt', {}, name),
  h('dd', {}, h('strong', {}, alarm && icon('warning'), value), ' ', h('small', {}, remark)));
