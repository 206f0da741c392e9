/** @import { Connection } from '../live/connection.js' */
/** @import { Yard } from '../live/yard.js' */
/** @import { Child } from '../kit/dom.js' */
/** @import { Figures, PastEvent, PastJob } from './types.js' */
/** @typedef {ReturnType<typeof rangeShown>} Range */
import { Answer } from '../live/answer.js';
import { download } from '../live/api.js';
import { LONG_WAIT } from '../live/yard.js';
import { bar } from '../kit/bar.js';
import { h } from '../kit/dom.js';
import { report } from '../kit/notice.js';
import { button, card, icon, note, table } from '../kit/parts.js';
import { place } from '../kit/places.js';
import { clockTime, day, exactTime, stamp, whichOfTwo } from '../kit/times.js';
import { counted, duration, sentence } from '../kit/words.js';
import { alertsStrip } from '../room/alerts.js';
import { figure } from '../room/figures.js';
import { HOUR_MS, addressOfRange, addressWith, chosen, rangeForm, rangeShown } from './range.js';
import { storyCard } from './story.js';

const MOST_LISTED = 200;

/** @type {Record<string, Answer<Figures[]>>} */
const summaries = Object.fromEntries(
  ['all', 'hour', 'crane', 'block', 'work', 'vessel', 'quayCrane'].map(by => [by, new Answer()]));

/** @type {Answer<PastJob[] & { next?: string }>} */
const lifts = new Answer();

/** @type {Answer<PastEvent[] & { next?: string }>} */
const events = new Answer();

/**
 * @param {Connection} connection
 * @param {Yard} yard
 */
export function historyView(connection, yard) {
  const now = yard.clock.now();
  const [range, story] = [rangeShown(now), chosen().get('story')];
  const { value, fault } = summary('all', range);
  return h('div', { key: 'history', class: 'history' },
    bar(connection, `${yard.terminal.name}: history`, now, h('a', { class: 'button', href: '#' }, 'Control room')),
    alertsStrip(yard),
    h('main', {},
      rangeForm(range),
      fault && h('p', { class: 'banner bad', role: 'alert' }, icon('warning'), sentence(fault)),
      story && storyCard(story, range.version),
      value && totals(value[0]),
      workCards(range),
      h('div', { class: 'groups' },
        groupCard('hour', range, hourLink),
        groupCard('crane', range, key => key || 'None named'),
        groupCard('block', range, key => key)),
      h('div', { class: 'groups' }, liftsCard(range), eventsCard(range))));
}

/**
 * @param {string} by
 * @param {Range} range
 */
const summary = (by, { query, version }) =>
  summaries[by].read(`history/summary?by=${by}&${query}`, version) ?? { value: null, fault: null };

/** @param {number | null} seconds */
const wait = seconds => (seconds === null ? '–' : duration(seconds));

/** @param {number} metres */
const distance = metres => (metres < 10_000 ? `${Math.round(metres)} m` : `${(metres / 1000).toFixed(1)} km`);

/** @param {number | null} [number] */
const tenths = number => number?.toFixed(1) ?? '–';

/** @param {Figures} all */
const totals = all => h('dl', { class: 'figures' },
  figure('Lifts', all.lifts, `${counted(all.rehandles, 'rehandle')}, ${all.cancelled} cancelled`),
  figure('Mean wait', wait(all.meanWaitSeconds), counted(all.trucks, 'truck')),
  figure('19 in 20 waited at most', wait(all.p95WaitSeconds), `worst ${wait(all.worstWaitSeconds)}`),
  all.quay && figure('Gross moves an hour', tenths(all.quay.movesPerHour),
    `${counted(all.quay.moves, 'move')} in ${tenths(all.quay.craneHours)} crane hours`),
  all.gateTrucks > 0 && figure('Road trucks, gate to lift', wait(all.meanGateToLiftSeconds),
    `19 in 20 at most ${wait(all.p95GateToLiftSeconds)}`),
  figure('Gantry travel', distance(all.gantryMetres), 'as the cranes reported it'),
  figure('Time lifting', duration(all.busySeconds), 'all cranes together'));

/** @param {NonNullable<Figures['quay']>} quay */
const pace = ({ moves, craneHours, movesPerHour }) =>
  h('span', {}, tenths(movesPerHour), ' ', h('small', {}, `(${moves} in ${tenths(craneHours)} h)`));

/** @param {string} time */
const minute = time => `${day(time)} ${clockTime(time)}${whichOfTwo(time)}`;

/** @param {string} key */
function hourLink(key) {
  const href = addressOfRange({ from: stamp(Date.parse(key)), to: stamp(Date.parse(key) + HOUR_MS) });
  return h('a', { href }, minute(key));
}

/**
 * Each shows only where some job has named its work, vessel or quay crane.
 * @param {Range} range
 */
function workCards(range) {
  const named = ['work', 'vessel', 'quayCrane'].filter(by => summary(by, range).value?.some(group => group.key));
  return named.length > 0 && h('div', { key: 'work', class: 'groups wide' },
    named.map(by => groupCard(by, range, key => (by === 'work' ? sentence(key) : key) || 'None named')));
}

/**
 * @param {string} by
 * @param {Range} range
 * @param {(key: string) => Child} nameOf
 */
function groupCard(by, range, nameOf) {
  const groups = summary(by, range).value;
  const longest = (groups ?? []).reduce((most, group) => Math.max(most, group.meanWaitSeconds ?? 0), 1);
  const [title, hasQuay] = [by === 'quayCrane' ? 'quay crane' : by, groups?.some(group => group.quay)];
  return card(`Waits by ${title}`, null, groups?.length === 0 ? note('No job finished in this time.') : table(
    [sentence(title), 'Mean wait', 'Worst', 'Lifts', ...(hasQuay ? ['Moves an hour'] : [])],
    (groups ?? []).map(({ key, meanWaitSeconds: mean, worstWaitSeconds, lifts: count, quay }) => [
      key,
      nameOf(key),
      h('span', { class: `meter ${(mean ?? 0) >= LONG_WAIT ? 'slow' : 'busy'}` },
        h('span', {}, wait(mean)), h('i', { style: { '--share': (mean ?? 0) / longest } })),
      wait(worstWaitSeconds),
      count,
      ...(hasQuay ? [quay ? pace(quay) : '–'] : []),
    ])));
}

/**
 * The route of a list's page on show. The address says where that begins, so Back leads to the page before.
 * @param {'lifts' | 'events'} list
 * @param {URLSearchParams} query
 */
function pageOf(list, query) {
  const after = chosen().get(list);
  return `history/${list}?limit=${MOST_LISTED}&${query}${after ? `&${new URLSearchParams({ after })}` : ''}`;
}

/**
 * @param {'lifts' | 'events'} list
 * @param {string} [next]
 */
const pager = (list, next) => [
  chosen().has(list) && button(`First ${list}`, () => (location.hash = addressWith({ [list]: '' })), 'small'),
  next && button(`Next ${list}`, () => (location.hash = addressWith({ [list]: next })), 'small'),
];

/** @param {Range} range */
function liftsCard({ query, version }) {
  const listed = lifts.read(pageOf('lifts', query), version)?.value;
  const save = () => report(download(`history/lifts?format=csv&${query}`, 'lifts.csv'));
  const tools = h('span', { class: 'pager' },
    pager('lifts', listed?.next), button('Save as a job list', save, 'small'));
  return card('Lifts', tools,
    table(['Finished', 'Job', 'Truck', 'Place', 'Crane', 'Wait'], (listed ?? []).map(lift => [
      `${lift.id} ${lift.finish}`,
      `${day(lift.finish)} ${exactTime(lift.finish)}${whichOfTwo(lift.finish)}`,
      h('a', { href: addressWith({ story: lift.id }), onclick: () => scrollTo(0, 0) }, lift.id),
      lift.vehicleId,
      place(lift),
      lift.crane,
      wait(lift.waitSeconds),
    ])));
}

/** @param {Range} range */
function eventsCard({ query, version }) {
  const listed = events.read(pageOf('events', query), version)?.value;
  return card('Stops, row changes and actions', h('span', { class: 'pager' }, pager('events', listed?.next)),
    listed?.length === 0 && note('There were none.'),
    h('ul', { class: 'items' }, listed?.map(({ time, kind, what, by }) => h('li', {},
      kind === 'action' ? h('span', {}, h('strong', {}, by), ` ${what}`) : h('span', {}, sentence(what)),
      h('time', {}, minute(time)))) ?? []));
}
