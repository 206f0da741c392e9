/** @import { Outlook, OutlookHour } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
import { Answer } from '../live/answer.js';
import { LONG_WAIT } from '../live/yard.js';
import { h } from '../kit/dom.js';
import { badge, note, table } from '../kit/parts.js';
import { dayAndTime } from '../kit/times.js';
import { counted, duration } from '../kit/words.js';
import { panel } from './panel.js';

const REFRESH_MS = 30_000;

/** @type {Answer<Outlook>} */
const outlook = new Answer(2000);

/**
 * Each row's next hours, for the shift manager.
 * @param {Yard} yard
 * @param {number} now
 */
export function outlookDetails(yard, now) {
  const answer = outlook.read('outlook', `${Math.floor(now / REFRESH_MS)} ${yard.planner?.transfers[0]?.state}`);
  const rows = answer?.value?.rows;
  if (!rows) return panel('Outlook', [], note(answer?.fault ?? 'Looking ahead…'));

  return panel('Outlook', [],
    h('div', { class: 'outlook' }, table(
      ['Row', ...rows[0].hours.map(({ from }) => `From ${dayAndTime(from, now)}`)],
      rows.map(({ row, hours }) => [row, h('strong', {}, row), ...hours.map(hour)]))),
    note('Each hour shows the expected mean wait if you accept the moves that the planner proposes, and below it what '
      + 'would happen without them. Its jobs are those announced, and the last hour\'s trucks again.'));
}

/** @param {OutlookHour} expected */
function hour(expected) {
  const { plannedWaitSeconds: wait, expectedWaitSeconds: unaided } = expected;
  const jobs = Math.round(expected.announcedJobs + expected.forecastJobs);
  const load = [h('small', {}, counted(jobs, 'job')), h('small', {}, counted(expected.plannedCranes, 'crane'))];
  if (jobs === 0) return ['–', ...load];
  if (wait !== null && (unaided === null || (unaided >= LONG_WAIT && unaided > wait)))
    load.push(h('small', { class: 'unaided' }, `No moves: ${unaided === null ? 'no crane' : duration(unaided)}`));
  if (wait === null) return [badge('bad', 'stopped', 'No crane'), ...load];
  return [wait >= LONG_WAIT ? badge('slow', 'warning', duration(wait)) : duration(wait), ...load];
}
