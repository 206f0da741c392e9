/** @import { Transfer, ZoneDecision } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
import { accept, decline, replan } from '../live/controls.js';
import { h } from '../kit/dom.js';
import { button, card, craneLink, note } from '../kit/parts.js';
import { clockTime } from '../kit/times.js';
import { duration } from '../kit/words.js';

const CLOSED_LISTED = 3;
const CAUSES = { window: 'Reviewed on schedule.', request: 'Reviewed on request.', cranes: 'Reviewed as cranes changed.', drift: 'Reviewed as the work shifted.' };

/**
 * Transfers that await an answer, each row's last decision, and the last transfers that were settled.
 * @param {Yard} yard
 * @param {boolean} mayControl
 */
export function zonesCard({ planner, terminal, cranes, clock }, mayControl) {
  const { decisions = [], transfers = [] } = planner ?? {};
  const latest = terminal.rows.flatMap(({ id }) => decisions.find(({ row }) => row === id) ?? []);
  return card('Zones', mayControl && button('Replan now', replan, 'small'),
    h('div', {}, transfers.filter(({ state }) => state === 'proposed')
      .map(transfer => proposal(transfer, clock.now(), mayControl))),
    h('div', {}, [...cranes.values()].map(({ id, boundFor }) => {
      const sent = boundFor && transfers.find(({ craneId, state }) => craneId === id && state === 'accepted');
      return sent && leaving(sent, mayControl);
    })),
    latest.length === 0 && note(planner ? 'The zones have not been planned yet.' : 'The zone planner has not answered yet.'),
    h('ul', { class: 'items' },
      latest.map(last => decision(last, decisions.find(({ row, adopted }) => adopted && row === last.row))),
      transfers.filter(({ state }) => state !== 'proposed').slice(0, CLOSED_LISTED).map(settled)));
}

/**
 * @param {Transfer} transfer
 * @param {number} now
 * @param {boolean} mayControl
 */
const proposal = (transfer, now, mayControl) => h('div', { key: transfer.id, class: 'proposal' },
  h('p', {}, 'Send ', craneLink(transfer.craneId), ` from row ${transfer.fromRow} to row ${transfer.toRow}?`,
    ' Predicted saving: ', h('strong', {}, duration(transfer.savingSeconds)), '.',
    Date.parse(transfer.leaveAt) > now
      ? ` It should leave at ${clockTime(transfer.leaveAt)}.`
      : ' It should leave now.'),
  mayControl && h('div', { class: 'buttons' }, button('Accept', () => accept(transfer), 'primary'), button('Decline', () => decline(transfer))));

/**
 * @param {Transfer} transfer
 * @param {boolean} mayControl
 */
const leaving = (transfer, mayControl) => h('div', { key: transfer.id, class: 'proposal' },
  h('p', {}, craneLink(transfer.craneId), ` is about to leave for row ${transfer.toRow}.`),
  mayControl && h('div', { class: 'buttons' }, button('Call off', () => decline(transfer))));

/**
 * @param {ZoneDecision} last
 * @param {ZoneDecision | undefined} inForce
 */
const decision = (last, inForce) => h('li', { key: `row ${last.row}` },
  h('span', {}, h('strong', {}, `Row ${last.row}`), last.adopted ? ' redrawn' : ' kept its zones'),
  h('time', {}, clockTime(last.at)),
  h('small', {},
    last.by ? `Asked for by ${last.by}.` : CAUSES[last.cause],
    inForce && ` ${inForce === last ? 'Predicted saving:' : `Drawn at ${clockTime(inForce.at)} to save`} ${duration(inForce.savingSeconds)}.`));

/** @param {Transfer} transfer */
const settled = ({ id, craneId, toRow, state, by, decidedAt, reason }) => h('li', { key: `transfer ${id}` },
  h('span', {}, craneLink(craneId), ` to row ${toRow}: ${state}`, by && ` by ${by}`, reason && `, as ${reason}`),
  decidedAt && h('time', {}, clockTime(decidedAt)));
