/** @import { Container, Job } from '../live/types.js' */
/** @import { Yard } from '../live/yard.js' */
/** @typedef {{ names: string[], address: string | (() => Promise<string>), remark: string }} Found */
import { call, path } from '../live/api.js';
import { stockedBlocks } from '../live/stock.js';
import { soonestFirst } from '../live/yard.js';
import { addressOf } from '../kit/address.js';
import { h, submitting } from '../kit/dom.js';
import { redraw } from '../kit/frames.js';
import { icon } from '../kit/parts.js';
import { place } from '../kit/places.js';
import { JOB_STATES } from '../kit/words.js';

const MOST_FOUND = 8;

let typed = '';
let chosen = 0;

const input = () => /** @type {HTMLInputElement | null} */ (document.getElementById('search'));

addEventListener('keydown', event => {
  if (event.key !== '/' || event.target instanceof HTMLInputElement || !input()) return;
  event.preventDefault();
  input()?.focus();
});

/**
 * Container numbers and plates are written with and without spaces, dashes and the like.
 * @param {string} text
 */
const plain = text => text.toLowerCase().replace(/[\s\p{Pd}./_()[\]]/gu, '');

/** @param {Job} job */
const namesOf = job => [job.id, job.vehicleId, job.containerId, job.vessel].filter(name => name !== null);

/** @param {Job} job */
const foundJob = job =>
  ({ names: namesOf(job), address: addressOf('job', job.id), remark: `${JOB_STATES[job.state]} at ${place(job)}` });

/**
 * Whole matches come first, and of jobs the soonest. The page holds only the open jobs, so the last resort is to ask
 * the dispatcher for that id.
 * @param {Yard} yard
 * @returns {Found[]}
 */
function find(yard) {
  const sought = plain(typed);
  if (!sought) return [];

  const cranes = yard.cranesByName().map(({ id, row }) => ({ names: [id], address: addressOf('crane', id), remark: `Crane in row ${row}` }));
  const quay = yard.quay.map(({ id, vessel }) =>
    ({ names: [id, vessel].filter(name => name !== null), address: addressOf('quay', id), remark: 'Quay crane' }));
  const jobs = [...yard.jobs.values()];

  /** @param {(name: string) => boolean} fits */
  const matches = fits => [
    ...quay.filter(({ names }) => names.some(fits)),
    ...jobs.filter(job => namesOf(job).some(fits)).sort(soonestFirst).slice(0, MOST_FOUND).map(foundJob),
    ...cranes.filter(({ names }) => names.some(fits)),
  ];
  const wholly = matches(name => plain(name) === sought);
  const partly = matches(name => plain(name).includes(sought))
    .filter(({ address }) => !wholly.some(whole => whole.address === address));
  const finished = { names: [typed.trim()], address: addressOf('job', typed.trim()), remark: 'Look for a finished job with this id' };
  const number = /^[a-z]{4}\d{6,7}$/.test(sought) ? sought.toUpperCase() : typed.trim();
  const stocked = stockedBlocks(yard).length > 0
    ? [{ names: [number], address: () => containerAddress(number), remark: 'Look for this container in the stacks' }]
    : [];
  const open = [...wholly, ...partly].slice(0, MOST_FOUND);
  return [...open, ...stocked, ...(wholly.length > 0 ? [] : [finished])];
}

/**
 * The dispatcher knows a standard number in any spelling, but any other id only as it was given.
 * @param {string} text
 */
async function containerAddress(text) {
  for (const id of new Set([text, text.toUpperCase(), plain(text).toUpperCase(), text.toLowerCase(), plain(text)])) {
    const box = /** @type {Container | null} */ (await call('GET', path`containers/${id}`).catch(() => null));
    if (box) return addressOf('container', box.id);
  }
  return addressOf('container', text);
}

/** @param {string} text */
function type(text) {
  [typed, chosen] = [text, 0];
  redraw();
}

/** @param {Found['address']} [address] */
async function finish(address) {
  input()?.form?.reset();
  type('');
  if (address) location.hash = typeof address === 'string' ? address : await address();
}

/** @param {Yard} yard */
export function searchBox(yard) {
  const found = find(yard);
  chosen = Math.min(chosen, Math.max(0, found.length - 1));

  /** @param {KeyboardEvent} event */
  function onkeydown(event) {
    if (event.key === 'Escape' && typed) {
      event.stopPropagation();
      void finish();
    }
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || found.length === 0) return;
    event.preventDefault();
    chosen = (chosen + step + found.length) % found.length;
    redraw();
  }

  return h('form', { class: 'search', role: 'search', onsubmit: submitting(() => finish(find(yard)[chosen]?.address)) },
    icon('search'),
    h('input', {
      id: 'search', role: 'combobox', autocomplete: 'off', placeholder: 'Job, truck or container',
      'aria-label': 'Search by job, truck or container', 'aria-keyshortcuts': '/', 'aria-controls': 'found',
      'aria-expanded': found.length > 0, 'aria-activedescendant': found.length > 0 ? `found-${chosen}` : null,
      oninput: () => type(input()?.value ?? ''), onkeydown,
    }),
    h('ul', { id: 'found', role: 'listbox', 'aria-label': 'Found', hidden: found.length === 0 }, found.map(({ names, address, remark }, index) =>
      h('li', { id: `found-${index}`, role: 'option', 'aria-selected': index === chosen, onmousedown: () => finish(address) },
        h('strong', {}, names.join(' · ')), h('small', {}, remark)))));
}
