/** @import { Source, SourceProblem } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
import { Answer } from '../live/answer.js';
import { addressOf } from '../kit/address.js';
import { h } from '../kit/dom.js';
import { badge, icon, note } from '../kit/parts.js';
import { dayAndTime } from '../kit/times.js';
import { counted, duration } from '../kit/words.js';
import { panel, part } from './panel.js';

const LONG_LAG_SECONDS = 60;
const LATELY_MS = 15 * 60 * 1000;

/** @type {Answer<Source[]>} */
const whole = new Answer(2000);

/**
 * What is wrong with a source, if anything.
 * @param {Source} source
 * @param {number} now
 */
function complaint({ trouble, lagSeconds, problems }, now) {
  const refusal = problems.find(({ rejected, time }) => rejected && now - Date.parse(time) < LATELY_MS);
  if (trouble) return trouble;
  if (lagSeconds >= LONG_LAG_SECONDS) return `It is ${duration(lagSeconds)} behind.`;
  return refusal && `A message was refused at ${dayAndTime(refusal.time, now)}: ${refusal.reason}`;
}

/**
 * One line for all sources, since a broker that is away troubles several at once.
 * @param {Source[]} sources
 * @param {number} now
 */
export function sourceWarning(sources, now) {
  const ailing = sources.filter(source => complaint(source, now));
  const worst = ailing.find(source => source.trouble) ?? ailing[0];
  return worst && h('p', { key: 'sources', class: `banner ${worst.trouble ? 'bad' : 'slow'}` }, icon('warning'),
    h('span', {}, h('a', { href: addressOf('sources', '') }, `Source ${worst.id}`),
      ailing.length > 1 && ` and ${ailing.length - 1} more`, `: ${complaint(worst, now)}`));
}

/**
 * @param {Yard} yard
 * @param {number} now
 */
export function sourceDetails({ status }, now) {
  const sources = status?.sources ?? [];
  const known = whole.read('sources', sources.map(source => source.lastHeard).join())?.value ?? [];
  const problems = sources
    .flatMap(source => (known.find(({ id }) => id === source.id) ?? source).problems.map(each => ({ source, each })))
    .sort((a, b) => Number(b.each.rejected) - Number(a.each.rejected) || b.each.time.localeCompare(a.each.time));
  return panel('Sources', [],
    sources.length === 0 && note('The dispatcher was started with no sources file, and without Kafka.'),
    h('ul', { class: 'items' }, sources.map(source => h('li', { key: source.id },
      h('span', {}, h('strong', {}, source.id), ` by ${source.transport}`),
      state(source),
      h('small', {}, source.trouble ?? counts(source, now))))),
    problems.length > 0 && part('The latest refusals and warnings', null,
      h('ul', { class: 'items problems' }, problems.map(({ source, each }) => item(source.id, each, now)))));
}

/** @param {Source} source */
function state({ trouble, waiting, lagSeconds }) {
  if (trouble) return badge('bad', 'warning', 'Not working');
  return waiting > 0 && lagSeconds >= 1
    ? badge(lagSeconds >= LONG_LAG_SECONDS ? 'slow' : 'plain', 'waiting', `${waiting} waiting, ${duration(lagSeconds)}`)
    : badge('good', 'done', 'Up to date');
}

/**
 * @param {Source} source
 * @param {number} now
 */
const counts = ({ lastHeard, accepted, duplicates, rejected, unmatched }, now) => (lastHeard
  ? `Last heard at ${dayAndTime(lastHeard, now)}. ${counted(accepted, 'event')} accepted, ${rejected} refused, `
    + `${duplicates} repeated. ${counted(unmatched, 'message')} gave no event.`
  : 'Nothing has come since the dispatcher started.');

/**
 * @param {string} source
 * @param {SourceProblem} problem
 * @param {number} now
 */
const item = (source, { time, rejected, where, reason }, now) => h('li', {},
  h('span', {}, h('strong', {}, `${source} ${rejected ? 'refused' : 'warns of'} `), where),
  h('time', {}, dayAndTime(time, now)),
  h('small', {}, reason));
