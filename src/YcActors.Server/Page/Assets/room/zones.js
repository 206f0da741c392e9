/** @import { Transfer, ZoneDecision } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
import { accept, decline, replan } from '../live/controls.js';
import { h } from '../kit/dom.js';
import { button, card, craneLink, note } from '../kit/parts.js';
import { Settling } from '../kit/settling.js';
import { dayAndTime } from '../kit/times.js';
import { duration } from '../kit/words.js';

const CLOSED_LISTED = 3;
const CAUSES = { window: 'Reviewed on schedule.', request: 'Reviewed on request.', cranes: 'Reviewed as cranes changed.', drift: 'Reviewed as the work shifted.' };

const settling = new Settling();

/**
 * Transfers that await an answer, each row's last decision, and the last transfers that were settled.
 * @param {Yard} yard
 * @param {boolean} mayControl
 */
export function zonesCard({ planner, terminal, cranes, clock }, mayControl) {
  const { decisions = [], transfers = [] } = planner ?? {};
  const latest = terminal.rows.flatMap(({ id }) => decisions.find(({ row }) => row === id) ?? []);
  const now = clock.now();
  const open = [
    ...transfers.filter(({ state }) => state === 'proposed'),
    ...[...cranes.values()].filter(({ boundFor }) => boundFor)
      .flatMap(({ id }) => transfers.find(({ craneId, state }) => craneId === id && state === 'accepted') ?? []),
  ];
  const unsettled = settling.firstUnsettled(open.map(({ id, state }) => `${id} ${state}`));
  return card('Zones', mayControl && button('Replan now', replan, 'small'),
    h('div', {}, open.map((transfer, index) => h('div', { key: transfer.id, class: 'proposal' },
      transfer.state === 'proposed' ? proposal(transfer, now) : leaving(transfer),
      mayControl && answers(transfer, index >= unsettled)))),
    latest.length === 0 && note(planner ? 'The zones have not been planned yet.' : 'The zone planner has not answered yet.'),
    h('ul', { class: 'items' },
      latest.map(last => decision(last, decisions.find(({ row, adopted }) => adopted && row === last.row), now)),
      transfers.filter(({ state }) => state !== 'proposed').slice(0, CLOSED_LISTED).map(each => settled(each, now))));
}

/**
 * @param {Transfer} transfer
 * @param {number} now
 */
const proposal = ({ craneId, fromRow, toRow, savingSeconds, leaveAt }, now) => h('p', {},
  'Send ', craneLink(craneId), ` from row ${fromRow} to row ${toRow}?`,
  ' Predicted saving: ', h('strong', {}, duration(savingSeconds)), '.',
  ` It should leave ${Date.parse(leaveAt) > now ? `at ${dayAndTime(leaveAt, now)}` : 'now'}.`);

/** @param {Transfer} transfer */
const leaving = ({ craneId, toRow }) => h('p', {}, craneLink(craneId), ` is about to leave for row ${toRow}.`);

/**
 * @param {Transfer} transfer
 * @param {boolean} disabled
 */
const answers = (transfer, disabled) => h('div', { class: 'buttons' },
  transfer.state === 'proposed' && button('Accept', () => accept(transfer), 'primary', { disabled }),
  button(transfer.state === 'proposed' ? 'Decline' : 'Call off', () => decline(transfer), '', { disabled }));

/**
 * @param {ZoneDecision} last
 * @param {ZoneDecision | undefined} inForce
 * @param {number} now
 */
const decision = (last, inForce, now) => h('li', { key: `row ${last.row}` },
  h('span', {}, h('strong', {}, `Row ${last.row}`), last.adopted ? ' redrawn' : ' kept its zones'),
  h('time', {}, dayAndTime(last.at, now)),
  h('small', {},
    last.by ? `Asked for by ${last.by}.` : CAUSES[last.cause],
    inForce && (inForce === last ? ' Predicted saving:' : ` Drawn at ${dayAndTime(inForce.at, now)} to save`),
    inForce && ` ${duration(inForce.savingSeconds)}.`));

/**
 * @param {Transfer} transfer
 * @param {number} now
 */
const settled = ({ id, craneId, toRow, state, by, decidedAt, reason }, now) => h('li', { key: `transfer ${id}` },
  h('span', {}, craneLink(craneId), ` to row ${toRow}: ${state}`, by && ` by ${by}`, reason && `, as ${reason}`),
  decidedAt && h('time', {}, dayAndTime(decidedAt, now)));
