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
    note('Each hour shows the expected mean wait if no more cranes are sent. Its jobs are those announced, and a '
      + 'forecast that the recent work goes on.'));
}

/** @param {OutlookHour} expected */
function hour({ announcedJobs, forecastJobs, cranes, expectedWaitSeconds: wait }) {
  const jobs = Math.round(announcedJobs + forecastJobs);
  const load = [h('small', {}, counted(jobs, 'job')), h('small', {}, counted(cranes, 'crane'))];
  if (jobs === 0) return ['–', ...load];
  if (wait === null) return [badge('bad', 'stopped', 'No crane'), ...load];
  return [wait >= LONG_WAIT ? badge('slow', 'warning', duration(wait)) : duration(wait), ...load];
}
